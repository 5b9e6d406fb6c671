// A program that has @types/node gets Buffers.
import { base64 } from 'sevenbit';
import bufferCrc32 from 'sevenbit/compat/buffer-crc32';
import * as python from 'sevenbit/compat/python';
import { decodeBody } from 'sevenbit/mail';

export const results: Buffer[] = [
  base64.decode('Y2F0'),
  decodeBody('Y2F0', 'base64'),
  python.base64.b64decode('Y2F0'),
  bufferCrc32('cat', Buffer.from(new SharedArrayBuffer(4))),
];

export const blob = new Blob([base64.decode('Y2F0')]);

// Any Buffer will do in a mock.
export const mock: typeof python.base64.b64decode = () => results[0];

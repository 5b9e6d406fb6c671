// A program for browsers, which has no @types/node.
import { base64, binhex, crc32, dataUrl, hex, pem, uu } from 'sevenbit';
import bufferCrc32 from 'sevenbit/compat/buffer-crc32';
import * as python from 'sevenbit/compat/python';
import { decodeBody } from 'sevenbit/mail';

export const blob = new Blob([
  base64.decode('Y2F0'),
  hex.encodeToBytes('cat'),
  hex.createDecoder().update('63'),
  crc32.toBytes(7),
  dataUrl.decode('data:,cat').data,
  pem.decode('')[0].data,
  uu.decodeFiles('')[0].data,
  binhex.decodeFile('').data,
  decodeBody('Y2F0', 'base64'),
  python.base64.b64decode('Y2F0'),
  bufferCrc32('cat'),
]);

export const response = base64.decodeAsync('Y2F0').then((bytes) => new Response(bytes));
export const digest = crypto.subtle.digest('SHA-256', base64.decode('Y2F0'));

// @ts-expect-error A plain array has none of the methods of a Buffer.
base64.decode('Y2F0').readUInt8(0);
// @ts-expect-error Nothing has brought Node's types in.
Buffer.alloc(1);

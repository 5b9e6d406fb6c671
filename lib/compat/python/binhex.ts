// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { lstat } from 'node:fs/promises';
import { basename } from 'node:path';
import { describe } from '../../base/misuse.js';
import { radixEncoder } from '../../codecs/radix.js';
import { crcHqx } from '../../crc/crc.js';
import { OneShot } from '../../driver/one-shot.js';
import { binhex as binhexFiles } from '../../files/binhex/binhex.js';
import { writeHeader } from '../../files/binhex/header.js';
import { SIX_BITS } from '../../files/binhex/stages.js';
import { rlecode_hqx } from './binascii/hqx.js';
import { type InputFile, type OutputFile, pathOf, readAll, writeAll } from './files.js';
import { refuseKeywords } from './keywords.js';
import { fail, lazy, raising } from './support.js';

export { BinasciiError as Error } from './support.js';

// CPython reads this much at a time, and codes what it holds once that reaches the second size. No run crosses there.
const READ_LENGTH = 128_000;
const CODED_FROM = 32_768;

const lines = lazy(() => new OneShot(radixEncoder('binhex', SIX_BITS, { lineLength: 64, newline: '\r' }, 1)));

function codeRuns(parts: Uint8Array[]): Buffer {
  const coded: Buffer[] = [];
  let held = Buffer.alloc(0);
  for (const part of parts) {
    held = Buffer.concat([held, part]);
    if (held.length < CODED_FROM) continue;
    coded.push(rlecode_hqx(held));
    held = Buffer.alloc(0);
  }
  return Buffer.concat([...coded, rlecode_hqx(held)]);
}

/** Encodes a file as BinHex, with CR line ends and no resource fork. A stream is named `-`. */
export async function binhex(inp: InputFile, out: OutputFile): Promise<void> {
  refuseKeywords(arguments, 2);
  const data = await readAll(inp);
  const name = basename(pathOf(inp) ?? '-').replace(':', '-');
  if ([...name.normalize()].length > 63) throw fail('ERR_FORMAT', 'binhex', 0, 'Filename too long');
  const header = writeHeader({ name, type: data.subarray(0, 512).includes(0) ? '????' : 'TEXT' }, data.length, 0);
  const parts = [header, crcHqx.toBytes(crcHqx(header))];
  for (let at = 0; at < data.length; at += READ_LENGTH) parts.push(data.subarray(at, at + READ_LENGTH));
  const coded = codeRuns([...parts, crcHqx.toBytes(crcHqx(data)), Buffer.alloc(2)]);
  const closing = (1 + Math.ceil((coded.length * 4) / 3)) % 64 === 0 ? '\r:\r' : ':\r';
  const opening = '(This file must be converted with BinHex 4.0)\r\r:';
  await writeAll(out, Buffer.concat([Buffer.from(opening), lines().toBytes(coded), Buffer.from(closing)]));
}

/** Decodes the data fork of a BinHex file. With no `out` it goes to its own name, which must be new and in this folder. */
export async function hexbin(inp: InputFile, out?: OutputFile | null): Promise<void> {
  refuseKeywords(arguments, 2);
  const text = await readAll(inp);
  const { name, data } = raising(() => binhexFiles.decodeFile(text, { maxOutputLength: Number.POSITIVE_INFINITY }));
  if (!out && (/^$|[/\\:\p{Cc}]/u.test(name) || (await lstat(name).catch(() => false)))) {
    throw fail('ERR_FORMAT', 'binhex', 0, `refusing to write to ${describe(name)}`);
  }
  await writeAll(out || name, data);
}

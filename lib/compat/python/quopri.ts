// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { a2b_qp, b2a_qp } from './binascii/binascii.js';
import { type InputFile, type OutputFile, readAll, writeAll } from './files.js';
import { refuseKeywords } from './keywords.js';
import type { AsciiLike, BytesLike } from './support.js';

/** Encodes quoted-printable. */
export function encodestring(s: BytesLike, quotetabs: boolean | null = false, header: boolean | null = false): Buffer {
  refuseKeywords(arguments, 3);
  return b2a_qp(s, quotetabs, true, header);
}

/** Decodes quoted-printable. */
export function decodestring(s: AsciiLike, header: boolean | null = false): Buffer {
  refuseKeywords(arguments, 2);
  return a2b_qp(s, header);
}

/** Encodes a file. */
export async function encode(
  input: InputFile,
  output: OutputFile,
  quotetabs: boolean | null,
  header: boolean | null = false,
): Promise<void> {
  refuseKeywords(arguments, 4);
  await writeAll(output, encodestring(await readAll(input), quotetabs, header));
}

/** Decodes a file. */
export async function decode(input: InputFile, output: OutputFile, header: boolean | null = false): Promise<void> {
  refuseKeywords(arguments, 3);
  await writeAll(output, decodestring(await readAll(input), header));
}

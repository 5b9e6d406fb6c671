// The older functions of `base64`, which work in lines and on files.
// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { CR, LF } from '../../../base/ascii.js';
import { argumentTypeError } from '../../../base/misuse.js';
import { base64 } from '../../../codecs/base64.js';
import { type InputFile, Joiner, linesOf, type OutputFile, readAll, writeAll } from '../files.js';
import { refuseKeywords } from '../keywords.js';
import { decodeBase64 } from '../rules/base64.js';
import { type BytesLike, bytesOf } from '../support.js';

const NOTHING = Buffer.alloc(0);

function singleBytesOf(s: BytesLike): Buffer {
  if (ArrayBuffer.isView(s) && (s as Uint16Array).BYTES_PER_ELEMENT > 1)
    throw argumentTypeError('s', 'made of single bytes', s);
  return bytesOf(s);
}

/** Encodes base64 in lines of 76 characters, each with its LF. */
export function encodebytes(s: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return base64.encodeToBytes(singleBytesOf(s), { lineLength: 76, finalNewline: true });
}

/** Decodes base64 that is given as bytes. */
export function decodebytes(s: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return decodeBase64(singleBytesOf(s), 'skipping');
}

export { decodebytes as decodestring, encodebytes as encodestring };

/** Encodes a file as `encodebytes` does. */
export async function encode(input: InputFile, output: OutputFile): Promise<void> {
  refuseKeywords(arguments, 2);
  await writeAll(output, encodebytes(await readAll(input)));
}

/** Decodes at once the leading lines that are alike and hold only whole groups, and tells where they end. */
function decodeEvenLines(text: Buffer): [bytes: Buffer, end: number] {
  const step = text.indexOf(LF) + 1;
  const isCrlf = text[step - 2] === CR;
  const digits = step - (isCrlf ? 2 : 1);
  if (digits <= 0 || digits % 4 !== 0) return [NOTHING, 0];
  let end = 0;
  while (text[end + step - 1] === LF && (!isCrlf || text[end + step - 2] === CR)) end += step;
  // The last of them may be padded.
  end -= step;
  const bytes = base64.decode(text.subarray(0, end), { mode: 'lenient' });
  // Anything but a digit in those lines would have made the result shorter.
  return bytes.length === (end / step) * (digits / 4) * 3 ? [bytes, end] : [NOTHING, 0];
}

/** Decodes a file, each line by itself. */
export async function decode(input: InputFile, output: OutputFile): Promise<void> {
  refuseKeywords(arguments, 2);
  const text = await readAll(input);
  const [even, end] = decodeEvenLines(text);
  const decoded = new Joiner(even);
  for (const line of linesOf(text.subarray(end))) decoded.add(decodebytes(line));
  await writeAll(output, decoded.bytes());
}

// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { CR, EQUALS, LF } from '../../base/ascii.js';
import { argumentRangeError, argumentTypeError } from '../../base/misuse.js';
import { base32 } from '../../codecs/base32.js';
import { base64 } from '../../codecs/base64.js';
import { base85 } from '../../codecs/base85.js';
import { hex } from '../../codecs/hex.js';
import { OneShot } from '../../driver/one-shot.js';
import { alphabetWith, decodeBase64, URL_SAFE } from './base64-rules.js';
import { decodeBase85, padded } from './base85-rules.js';
import { type InputFile, linesOf, type OutputFile, readAll, writeAll } from './files.js';
import { checkKeywords, refuseKeywords } from './keywords.js';
import {
  type AsciiLike,
  asciiOf,
  type BytesLike,
  bytesOf,
  fail,
  lazy,
  plainDecoder,
  raising,
  translate,
} from './support.js';

const USUAL_PAIR = Buffer.from('+/');
const NOTHING = Buffer.alloc(0);

function ofLength(bytes: Buffer, length: number, name: string): Buffer {
  if (bytes.length !== length) throw argumentRangeError(`the length of ${name}`, String(length), bytes.length);
  return bytes;
}

/** Encodes base64, with `altchars` in place of `+` and `/`. */
export function b64encode(s: BytesLike, altchars?: BytesLike | null): Buffer {
  refuseKeywords(arguments, 2);
  if (altchars == null) return base64.encodeToBytes(bytesOf(s));
  const pair = ofLength(bytesOf(altchars, 'altchars'), 2, 'altchars');
  const alphabet = alphabetWith(pair);
  const text = base64.encodeToBytes(bytesOf(s), { alphabet });
  return alphabet ? text : translate(text, USUAL_PAIR, pair);
}

/** Decodes base64. Without `validate` it skips foreign characters. */
export function b64decode(s: AsciiLike, altchars?: AsciiLike | null, validate: boolean | null = false): Buffer {
  refuseKeywords(arguments, 3);
  const text = asciiOf(s);
  const kind = validate ? 'strict' : 'skipping';
  if (altchars == null) return decodeBase64(text, kind);
  const pair = ofLength(asciiOf(altchars, 'altchars'), 2, 'altchars');
  const alphabet = alphabetWith(pair);
  return decodeBase64(alphabet ? text : translate(text, pair, USUAL_PAIR), kind, alphabet);
}

/** Encodes base64 in the standard alphabet. */
export function standard_b64encode(s: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return b64encode(s);
}

/** Decodes base64 in the standard alphabet. */
export function standard_b64decode(s: AsciiLike): Buffer {
  refuseKeywords(arguments, 1);
  return b64decode(s);
}

/** Encodes base64 with `-` and `_`, and with padding. */
export function urlsafe_b64encode(s: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return base64.encodeToBytes(bytesOf(s), { alphabet: 'url' });
}

/** Decodes base64 in either alphabet. */
export function urlsafe_b64decode(s: AsciiLike): Buffer {
  refuseKeywords(arguments, 1);
  return decodeBase64(asciiOf(s), 'skipping', URL_SAFE);
}

/** The decoders of an upper-case alphabet, without and with folding. */
function decodersOf(codec: string, alphabet: string): (text: Buffer, casefold: unknown) => Buffer {
  const [exact, folding] = [[], [alphabet.toLowerCase()]].map((equals) =>
    lazy(() => new OneShot(plainDecoder(codec, { alphabet, equals, padding: undefined }))),
  );
  return (text, casefold) => raising(() => (casefold ? folding : exact)().toBytes(text));
}

const decodeStandard32 = decodersOf('base32', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567');
const decodeHex32 = decodersOf('base32', '0123456789ABCDEFGHIJKLMNOPQRSTUV');
const decode16 = decodersOf('hex', '0123456789ABCDEF');

function withoutPadding(text: Buffer): Buffer {
  let end = text.length;
  while (text[end - 1] === EQUALS) end--;
  if (text.length % 8 !== 0 || text.length - end > 6) throw fail('ERR_PADDING', 'base32', end, 'Incorrect padding');
  return text.subarray(0, end);
}

/** Encodes base32. */
export function b32encode(s: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return base32.encodeToBytes(bytesOf(s));
}

/** Decodes base32. With `map01`, 0 is read as O, and 1 as that letter. */
export function b32decode(s: AsciiLike, casefold: boolean | null = false, map01?: AsciiLike | null): Buffer {
  refuseKeywords(arguments, 3);
  let text = asciiOf(s);
  if (map01 != null)
    text = translate(text, Buffer.from('01'), Buffer.of(0x4f, ofLength(asciiOf(map01, 'map01'), 1, 'map01')[0]));
  return decodeStandard32(withoutPadding(text), casefold);
}

/** Encodes base32 in the extended hex alphabet. */
export function b32hexencode(s: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return base32.encodeToBytes(bytesOf(s), { alphabet: 'hex' });
}

/** Decodes base32 in the extended hex alphabet. */
export function b32hexdecode(s: AsciiLike, casefold: boolean | null = false): Buffer {
  refuseKeywords(arguments, 2);
  return decodeHex32(withoutPadding(asciiOf(s)), casefold);
}

/** Encodes upper-case hex. */
export function b16encode(s: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return hex.encodeToBytes(bytesOf(s), { case: 'upper' });
}

/** Decodes upper-case hex, or with `casefold` either case. */
export function b16decode(s: AsciiLike, casefold: boolean | null = false): Buffer {
  refuseKeywords(arguments, 2);
  return decode16(asciiOf(s), casefold);
}

/** Encodes Ascii85. */
export function a85encode(
  b: BytesLike,
  keywords: { foldspaces?: boolean; wrapcol?: number; pad?: boolean; adobe?: boolean } = {},
): Buffer {
  checkKeywords(arguments, 1, ['foldspaces', 'wrapcol', 'pad', 'adobe']);
  const { foldspaces, wrapcol, pad, adobe } = keywords;
  const lineLength = wrapcol ? Math.max(wrapcol, adobe ? 2 : 1) : 0;
  return base85.encodeToBytes(padded(bytesOf(b), pad), {
    foldSpaces: Boolean(foldspaces),
    adobe: Boolean(adobe),
    lineLength,
  });
}

/** Decodes Ascii85. */
export function a85decode(
  b: AsciiLike,
  keywords: { foldspaces?: boolean; adobe?: boolean; ignorechars?: AsciiLike } = {},
): Buffer {
  checkKeywords(arguments, 1, ['foldspaces', 'adobe', 'ignorechars']);
  const { foldspaces, adobe, ignorechars = ' \t\n\r\v' } = keywords;
  let text = asciiOf(b);
  if (adobe) {
    if (text.toString('latin1', text.length - 2) !== '~>')
      throw fail('ERR_INCOMPLETE', 'base85', text.length, "the input ends without '~>'");
    text = text.subarray(text.toString('latin1', 0, 2) === '<~' ? 2 : 0, -2);
  }
  return decodeBase85(text, { foldSpaces: Boolean(foldspaces) }, asciiOf(ignorechars, 'ignorechars'));
}

/** Encodes base85 in the alphabet of Git. */
export function b85encode(b: BytesLike, pad: boolean | null = false): Buffer {
  refuseKeywords(arguments, 2);
  return base85.encodeToBytes(padded(bytesOf(b), pad), { alphabet: 'rfc1924' });
}

/** Decodes base85 in the alphabet of Git. */
export function b85decode(b: AsciiLike): Buffer {
  refuseKeywords(arguments, 1);
  return decodeBase85(asciiOf(b), { alphabet: 'rfc1924' }, NOTHING);
}

/** Encodes Z85. */
export function z85encode(s: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return base85.encodeToBytes(bytesOf(s), { alphabet: 'z85' });
}

/** Decodes Z85. */
export function z85decode(s: AsciiLike): Buffer {
  refuseKeywords(arguments, 1);
  return decodeBase85(asciiOf(s), { alphabet: 'z85' }, NOTHING);
}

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
  return b64decode(singleBytesOf(s));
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
  await writeAll(output, Buffer.concat([even, ...Array.from(linesOf(text.subarray(end)), decodebytes)]));
}

// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { BASE32, BASE32_HEX, BASE64, BASE64_URL, HEX_UPPER, LETTERS_AND_NUMBERS } from '../../../base/alphabets.js';
import { EQUALS } from '../../../base/ascii.js';
import { base32 } from '../../../codecs/base32.js';
import { base64 } from '../../../codecs/base64.js';
import { hex } from '../../../codecs/hex.js';
import { OneShot } from '../../../driver/one-shot.js';
import { asksFor315, checkAddedKeywords, isOn, type Keywords, lineLengthOf, refuseKeywords } from '../keywords.js';
import { alphabetWith, decodeBase64 } from '../rules/base64.js';
import { decodeRadix, encodeRadix } from '../rules/radix.js';
import {
  type AsciiLike,
  asciiOf,
  type BytesLike,
  bytesOf,
  constant,
  fail,
  lazy,
  ofLength,
  plainDecoder,
  raising,
  translate,
} from '../support.js';

export * from './base85.js';
export * from './lines.js';

const USUAL_PAIR = constant('+/');

/** Encodes base64, with `altchars` in place of `+` and `/`. */
export function b64encode(s: BytesLike, altchars?: BytesLike | null): Buffer;
export function b64encode(
  s: BytesLike,
  altchars?: BytesLike | null,
  keywords?: Pick<Keywords, 'padded' | 'wrapcol'>,
): Buffer;
export function b64encode(
  s: BytesLike,
  altchars?: BytesLike | null,
  keywords?: Pick<Keywords, 'padded' | 'wrapcol'>,
): Buffer {
  checkAddedKeywords(arguments, 2, ['padded', 'wrapcol']);
  const bytes = bytesOf(s);
  if (altchars == null && keywords == null) return base64.encodeToBytes(bytes);
  const pair = altchars == null ? undefined : ofLength(bytesOf(altchars, 'altchars'), 2, 'altchars');
  return encodeRadix(bytes, pair ? LETTERS_AND_NUMBERS + pair.toString('latin1') : BASE64, keywords);
}

/** Decodes base64. It skips foreign characters unless `validate` is true, which is the default with `ignorechars`. */
export function b64decode(s: AsciiLike, altchars?: AsciiLike | null, validate?: boolean | null): Buffer;
export function b64decode(
  s: AsciiLike,
  altchars?: AsciiLike | null,
  validate?: boolean | null,
  keywords?: Pick<Keywords, 'padded' | 'ignorechars' | 'canonical'>,
): Buffer;
export function b64decode(
  s: AsciiLike,
  altchars?: AsciiLike | null,
  validate?: boolean | null,
  keywords?: Pick<Keywords, 'padded' | 'ignorechars' | 'canonical'>,
): Buffer {
  checkAddedKeywords(arguments, 3, ['padded', 'ignorechars', 'canonical']);
  let text = asciiOf(s);
  const pair = altchars == null ? undefined : ofLength(asciiOf(altchars, 'altchars'), 2, 'altchars');
  if (keywords?.ignorechars != null) {
    // Only here do `altchars` take the meaning away from `+` and `/`.
    const alphabet = pair ? LETTERS_AND_NUMBERS + pair.toString('latin1') : BASE64;
    return decodeRadix(text, { alphabet, skipsForeign: !(validate ?? true) }, keywords);
  }
  const alias = pair && alphabetWith(pair);
  if (pair && !alias) text = translate(text, pair, USUAL_PAIR);
  if (asksFor315(keywords)) return decodeRadix(text, { alphabet: BASE64, alias, skipsForeign: !validate }, keywords);
  return decodeBase64(text, validate ? 'strict' : 'skipping', alias);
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

/** Encodes base64 with `-` and `_`, and by default with padding. */
export function urlsafe_b64encode(s: BytesLike): Buffer;
export function urlsafe_b64encode(s: BytesLike, keywords?: Pick<Keywords, 'padded'>): Buffer;
export function urlsafe_b64encode(s: BytesLike, keywords?: Pick<Keywords, 'padded'>): Buffer {
  checkAddedKeywords(arguments, 1, ['padded']);
  return base64.encodeToBytes(bytesOf(s), { alphabet: 'url', padding: isOn(keywords?.padded) });
}

/** Decodes base64 in either alphabet. As in Python 3.13, it needs the padding unless `padded` is false. */
export function urlsafe_b64decode(s: AsciiLike): Buffer;
export function urlsafe_b64decode(s: AsciiLike, keywords?: Pick<Keywords, 'padded'>): Buffer;
export function urlsafe_b64decode(s: AsciiLike, keywords?: Pick<Keywords, 'padded'>): Buffer {
  checkAddedKeywords(arguments, 1, ['padded']);
  const text = asciiOf(s);
  if (!asksFor315(keywords)) return decodeBase64(text, 'skipping', BASE64_URL);
  return decodeRadix(text, { alphabet: BASE64_URL, alias: BASE64, skipsForeign: true }, keywords);
}

function withoutPadding(text: Buffer): Buffer {
  let end = text.length;
  while (text[end - 1] === EQUALS) end--;
  if (text.length % 8 !== 0 || text.length - end > 6) throw fail('ERR_PADDING', 'base32', end, 'Incorrect padding');
  return text.subarray(0, end);
}

/** The decoder of an upper-case alphabet. */
function decoderOf(
  codec: 'base32' | 'hex',
  alphabet: string,
): (text: Buffer, casefold: unknown, keywords?: Keywords) => Buffer {
  const lower = alphabet.toLowerCase();
  const [exact, folding] = [[], [lower]].map((equals) =>
    lazy(() => new OneShot(plainDecoder(codec, { alphabet, equals, padding: undefined }))),
  );
  return (text, casefold, keywords) => {
    if (asksFor315(keywords)) return decodeRadix(text, { alphabet, alias: casefold ? lower : undefined }, keywords);
    const digits = codec === 'base32' ? withoutPadding(text) : text;
    return raising(() => (casefold ? folding : exact)().toBytes(digits));
  };
}

const decodeStandard32 = decoderOf('base32', BASE32);
const decodeHex32 = decoderOf('base32', BASE32_HEX);
const decode16 = decoderOf('hex', HEX_UPPER);

/** Encodes base32. */
export function b32encode(s: BytesLike): Buffer;
export function b32encode(s: BytesLike, keywords?: Pick<Keywords, 'padded' | 'wrapcol'>): Buffer;
export function b32encode(s: BytesLike, keywords?: Pick<Keywords, 'padded' | 'wrapcol'>): Buffer {
  checkAddedKeywords(arguments, 1, ['padded', 'wrapcol']);
  return keywords == null ? base32.encodeToBytes(bytesOf(s)) : encodeRadix(bytesOf(s), BASE32, keywords);
}

/** Decodes base32. With `map01`, 0 is read as O, and 1 as that letter. */
export function b32decode(s: AsciiLike, casefold?: boolean | null, map01?: AsciiLike | null): Buffer;
export function b32decode(
  s: AsciiLike,
  casefold?: boolean | null,
  map01?: AsciiLike | null,
  keywords?: Pick<Keywords, 'padded' | 'ignorechars' | 'canonical'>,
): Buffer;
export function b32decode(
  s: AsciiLike,
  casefold: boolean | null = false,
  map01?: AsciiLike | null,
  keywords?: Pick<Keywords, 'padded' | 'ignorechars' | 'canonical'>,
): Buffer {
  checkAddedKeywords(arguments, 3, ['padded', 'ignorechars', 'canonical']);
  let text = asciiOf(s);
  if (map01 != null)
    text = translate(text, Buffer.from('01'), Buffer.of(0x4f, ofLength(asciiOf(map01, 'map01'), 1, 'map01')[0]));
  return decodeStandard32(text, casefold, keywords);
}

/** Encodes base32 in the extended hex alphabet. */
export function b32hexencode(s: BytesLike): Buffer;
export function b32hexencode(s: BytesLike, keywords?: Pick<Keywords, 'padded' | 'wrapcol'>): Buffer;
export function b32hexencode(s: BytesLike, keywords?: Pick<Keywords, 'padded' | 'wrapcol'>): Buffer {
  checkAddedKeywords(arguments, 1, ['padded', 'wrapcol']);
  return encodeRadix(bytesOf(s), BASE32_HEX, keywords);
}

/** Decodes base32 in the extended hex alphabet. */
export function b32hexdecode(s: AsciiLike, casefold?: boolean | null): Buffer;
export function b32hexdecode(
  s: AsciiLike,
  casefold?: boolean | null,
  keywords?: Pick<Keywords, 'padded' | 'ignorechars' | 'canonical'>,
): Buffer;
export function b32hexdecode(
  s: AsciiLike,
  casefold: boolean | null = false,
  keywords?: Pick<Keywords, 'padded' | 'ignorechars' | 'canonical'>,
): Buffer {
  checkAddedKeywords(arguments, 2, ['padded', 'ignorechars', 'canonical']);
  return decodeHex32(asciiOf(s), casefold, keywords);
}

/** Encodes upper-case hex. */
export function b16encode(s: BytesLike): Buffer;
export function b16encode(s: BytesLike, keywords?: Pick<Keywords, 'wrapcol'>): Buffer;
export function b16encode(s: BytesLike, keywords?: Pick<Keywords, 'wrapcol'>): Buffer {
  checkAddedKeywords(arguments, 1, ['wrapcol']);
  return hex.encodeToBytes(bytesOf(s), { case: 'upper', lineLength: lineLengthOf(keywords, 2) });
}

/** Decodes upper-case hex, or with `casefold` either case. */
export function b16decode(s: AsciiLike, casefold?: boolean | null): Buffer;
export function b16decode(s: AsciiLike, casefold?: boolean | null, keywords?: Pick<Keywords, 'ignorechars'>): Buffer;
export function b16decode(
  s: AsciiLike,
  casefold: boolean | null = false,
  keywords?: Pick<Keywords, 'ignorechars'>,
): Buffer {
  checkAddedKeywords(arguments, 2, ['ignorechars']);
  return decode16(asciiOf(s), casefold, keywords);
}

// The functions of `binascii` for base64, base32, base85 and Ascii85.
// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { BASE32, BASE64, RFC_1924 } from '../../../base/alphabets.js';
import { checkLength } from '../../../base/misuse.js';
import { alphabetOf } from '../alphabets.js';
import { asksFor315, checkKeywords, ignoredOf, isOn, type Keywords } from '../keywords.js';
import { decodeBase64 } from '../rules/base64.js';
import { decodeAscii85, decodeBase85, encodeAscii85, encodeBase85 } from '../rules/base85.js';
import { decodeRadix, encodeRadix } from '../rules/radix.js';
import { type AsciiLike, asciiOf, type BytesLike, bytesOf } from '../support.js';

/** Decodes base64. Without `strict_mode` or `ignorechars` it skips foreign characters. */
export function a2b_base64(
  string: AsciiLike,
  keywords: Pick<Keywords, 'strict_mode' | 'padded' | 'alphabet' | 'ignorechars' | 'canonical'> = {},
): Buffer {
  checkKeywords(arguments, 1, ['strict_mode', 'padded', 'alphabet', 'ignorechars', 'canonical']);
  const text = asciiOf(string);
  const isStrict = keywords.strict_mode ?? keywords.ignorechars != null;
  if (!asksFor315(keywords)) return decodeBase64(text, isStrict ? 'strict' : 'skipping');
  return decodeRadix(text, { alphabet: alphabetOf(keywords.alphabet, BASE64), skipsForeign: !isStrict }, keywords);
}

/** Encodes base64, by default as one line with its LF. */
export function b2a_base64(
  data: BytesLike,
  keywords: Pick<Keywords, 'newline' | 'padded' | 'alphabet' | 'wrapcol'> = {},
): Buffer {
  checkKeywords(arguments, 1, ['newline', 'padded', 'alphabet', 'wrapcol']);
  return encodeRadix(bytesOf(data), alphabetOf(keywords.alphabet, BASE64), keywords, isOn(keywords.newline));
}

/** Decodes base32, in the case of its alphabet only. */
export function a2b_base32(
  string: AsciiLike,
  keywords: Pick<Keywords, 'padded' | 'alphabet' | 'ignorechars' | 'canonical'> = {},
): Buffer {
  checkKeywords(arguments, 1, ['padded', 'alphabet', 'ignorechars', 'canonical']);
  return decodeRadix(asciiOf(string), { alphabet: alphabetOf(keywords.alphabet, BASE32) }, keywords);
}

/** Encodes base32. */
export function b2a_base32(data: BytesLike, keywords: Pick<Keywords, 'padded' | 'alphabet' | 'wrapcol'> = {}): Buffer {
  checkKeywords(arguments, 1, ['padded', 'alphabet', 'wrapcol']);
  return encodeRadix(bytesOf(data), alphabetOf(keywords.alphabet, BASE32), keywords);
}

/** Decodes base85, by default in the alphabet of Git. */
export function a2b_base85(
  string: AsciiLike,
  keywords: Pick<Keywords, 'alphabet' | 'ignorechars' | 'canonical'> = {},
): Buffer {
  checkKeywords(arguments, 1, ['alphabet', 'ignorechars', 'canonical']);
  return decodeBase85(asciiOf(string), alphabetOf(keywords.alphabet, RFC_1924), keywords, '3.15');
}

/** Encodes base85, by default in the alphabet of Git. */
export function b2a_base85(data: BytesLike, keywords: Pick<Keywords, 'alphabet' | 'wrapcol' | 'pad'> = {}): Buffer {
  checkKeywords(arguments, 1, ['alphabet', 'wrapcol', 'pad']);
  return encodeBase85(bytesOf(data), alphabetOf(keywords.alphabet, RFC_1924), keywords.pad, keywords);
}

/** Decodes Ascii85. Unlike `base64.a85decode`, it skips no whitespace unless asked. */
export function a2b_ascii85(
  string: AsciiLike,
  keywords: Pick<Keywords, 'foldspaces' | 'adobe' | 'ignorechars' | 'canonical'> = {},
): Buffer {
  checkKeywords(arguments, 1, ['foldspaces', 'adobe', 'ignorechars', 'canonical']);
  return decodeAscii85(asciiOf(string), keywords, ignoredOf(keywords), '3.15');
}

/** Encodes Ascii85. */
export function b2a_ascii85(
  data: BytesLike,
  keywords: Pick<Keywords, 'foldspaces' | 'wrapcol' | 'pad' | 'adobe'> = {},
): Buffer {
  checkKeywords(arguments, 1, ['foldspaces', 'wrapcol', 'pad', 'adobe']);
  checkLength('wrapcol', keywords.wrapcol ?? 0);
  return encodeAscii85(bytesOf(data), keywords);
}

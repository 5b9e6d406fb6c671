// The functions of `base64` for Ascii85, base85 and Z85.
// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { RFC_1924, Z85 } from '../../../base/alphabets.js';
import { asksFor315, checkAddedKeywords, checkKeywords, type Keywords } from '../keywords.js';
import { decodeAscii85, decodeBase85, encodeAscii85, encodeBase85 } from '../rules/base85.js';
import { type AsciiLike, asciiOf, type BytesLike, bytesOf } from '../support.js';

/** Encodes Ascii85. */
export function a85encode(
  b: BytesLike,
  keywords: Pick<Keywords, 'foldspaces' | 'wrapcol' | 'pad' | 'adobe'> = {},
): Buffer {
  checkKeywords(arguments, 1, ['foldspaces', 'wrapcol', 'pad', 'adobe']);
  return encodeAscii85(bytesOf(b), keywords);
}

/** Decodes Ascii85. By default it skips whitespace. */
export function a85decode(
  b: AsciiLike,
  keywords: Pick<Keywords, 'foldspaces' | 'adobe' | 'canonical'> & { ignorechars?: AsciiLike | undefined } = {},
): Buffer {
  checkKeywords(arguments, 1, ['foldspaces', 'adobe', 'ignorechars', 'canonical']);
  const { ignorechars = ' \t\n\r\v', foldspaces, adobe, canonical } = keywords;
  const ignored = asciiOf(ignorechars, 'ignorechars').toString('latin1');
  return decodeAscii85(
    asciiOf(b),
    { foldspaces, adobe, canonical },
    ignored,
    canonical === undefined ? '3.13' : '3.15',
  );
}

/** Encodes base85 in the alphabet of Git. */
export function b85encode(b: BytesLike, pad?: boolean | null): Buffer;
export function b85encode(b: BytesLike, pad?: boolean | null, keywords?: Pick<Keywords, 'wrapcol'>): Buffer;
export function b85encode(b: BytesLike, pad: boolean | null = false, keywords?: Pick<Keywords, 'wrapcol'>): Buffer {
  checkAddedKeywords(arguments, 2, ['wrapcol']);
  return encodeBase85(bytesOf(b), RFC_1924, pad, keywords);
}

/** Decodes base85 in the alphabet of Git. */
export function b85decode(b: AsciiLike): Buffer;
export function b85decode(b: AsciiLike, keywords?: Pick<Keywords, 'ignorechars' | 'canonical'>): Buffer;
export function b85decode(b: AsciiLike, keywords?: Pick<Keywords, 'ignorechars' | 'canonical'>): Buffer {
  checkAddedKeywords(arguments, 1, ['ignorechars', 'canonical']);
  return decodeBase85(asciiOf(b), RFC_1924, keywords, asksFor315(keywords) ? '3.15' : '3.13');
}

/** Encodes Z85. Only `true` sets `pad`, because `Array#map` puts an index there. */
export function z85encode(s: BytesLike): Buffer;
export function z85encode(s: BytesLike, pad?: boolean | null, keywords?: Pick<Keywords, 'wrapcol'>): Buffer;
export function z85encode(s: BytesLike, pad: boolean | null = false, keywords?: Pick<Keywords, 'wrapcol'>): Buffer {
  checkAddedKeywords(arguments, 2, ['wrapcol']);
  return encodeBase85(bytesOf(s), Z85, pad === true, keywords);
}

/** Decodes Z85. */
export function z85decode(s: AsciiLike): Buffer;
export function z85decode(s: AsciiLike, keywords?: Pick<Keywords, 'ignorechars' | 'canonical'>): Buffer;
export function z85decode(s: AsciiLike, keywords?: Pick<Keywords, 'ignorechars' | 'canonical'>): Buffer {
  checkAddedKeywords(arguments, 1, ['ignorechars', 'canonical']);
  return decodeBase85(asciiOf(s), Z85, keywords, asksFor315(keywords) ? '3.15' : '3.13');
}

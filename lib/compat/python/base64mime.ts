// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { argumentRangeError } from '../../base/misuse.js';
import { copyOfText } from '../../base/text.js';
import { base64 } from '../../codecs/base64.js';
import { a2b_base64 } from './binascii/bases.js';
import { refuseKeywords } from './keywords.js';
import { type BytesLike, bytesOf } from './support.js';

/** CR and LF. */
export const CRLF = '\r\n';
/** LF. */
export const NL = '\n';
/** The empty string. */
export const EMPTYSTRING = '';
/** The characters of a header word that are neither its charset nor its text. */
export const MISC_LEN = 7;

function countCharacters(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

/** The length of the base64 of this many bytes, or of a string of this many characters. */
export function header_length(bytearray: BytesLike | string): number {
  refuseKeywords(arguments, 1);
  return base64.maxEncodedLength(
    typeof bytearray === 'string' ? countCharacters(bytearray) : bytesOf(bytearray).length,
  );
}

function encodeText(text: string, charset: string): Buffer {
  const name = charset.toLowerCase().replace(/[-_ ]/g, '');
  const encoding = name === 'utf8' ? 'utf8' : /^(iso88591|latin1)$/.test(name) ? 'latin1' : 'ascii';
  const bytes = copyOfText(text, encoding);
  const keepsAscii = !/^(utf(7|16|32)|ucs|cp0?37$|cp500$)/.test(name);
  if (keepsAscii && bytes.toString(encoding) === text) return bytes;
  throw argumentRangeError(
    'header_bytes',
    `bytes, or text that ${charset} holds as UTF-8, Latin-1 or ASCII would`,
    text,
  );
}

/** One header word, however long. */
export function header_encode(header_bytes: BytesLike | string, charset = 'iso-8859-1'): string {
  refuseKeywords(arguments, 2);
  const bytes = typeof header_bytes === 'string' ? encodeText(header_bytes, charset) : bytesOf(header_bytes);
  return bytes.length === 0 ? '' : `=?${charset}?b?${base64.encode(bytes)}?=`;
}

/** Base64 in lines that each end with `eol`. Every line is encoded by itself, so each may be padded. */
export function body_encode(s: BytesLike, maxlinelen = 76, eol = NL): string {
  refuseKeywords(arguments, 3);
  const bytes = bytesOf(s);
  const step = Math.floor((maxlinelen * 3) / 4);
  if (bytes.length === 0 || step < 0) return '';
  if (step === 0) throw argumentRangeError('maxlinelen', 'at least 2', maxlinelen);
  if (step % 3 === 0 && (eol === NL || eol === CRLF)) {
    return base64.encode(bytes, { lineLength: (step / 3) * 4, newline: eol, finalNewline: true });
  }
  let text = '';
  for (let at = 0; at < bytes.length; at += step) text += base64.encode(bytes.subarray(at, at + step)) + eol;
  return text;
}

/** Decodes base64, and skips what is foreign. */
export function decode(string: BytesLike | string): Buffer {
  refuseKeywords(arguments, 1);
  // CPython spells a character past Latin-1 as `\u0159`, and decodes those digits. Here it is skipped.
  return a2b_base64(typeof string === 'string' ? copyOfText(string) : string);
}

export { decode as body_decode, decode as decodestring };

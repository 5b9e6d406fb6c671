// The encodings of `hash.update`. The codecs are not used here, so that a bundle of one CRC need not hold them. `Buffer`
// is not used either, because it drops or misreads bad text without a word.
import { BASE64, BASE64_URL } from '../base/alphabets.js';
import { EQUALS, hexValue, isBlank, isLineEnd } from '../base/ascii.js';
import { allocateCopy, type Source, slice } from '../base/bytes.js';
import { IncompleteError, InvalidCharacterError, PaddingError } from '../base/errors.js';
import { argumentRangeError, describe } from '../base/misuse.js';
import { utf8Bytes } from '../base/text.js';

/** The names that `Buffer` knows. */
export type TextEncoding =
  | 'utf8'
  | 'utf-8'
  | 'hex'
  | 'base64'
  | 'base64url'
  | 'latin1'
  | 'binary'
  | 'ascii'
  | 'utf16le'
  | 'utf-16le'
  | 'ucs2'
  | 'ucs-2';

function invalidCharacter(codec: string, text: string, at: number): InvalidCharacterError {
  const offset = utf8Bytes(text.slice(0, at)).length;
  return new InvalidCharacterError({ codec, offset, reason: `invalid character ${describe(text[at])}` });
}

let base64Values: Int8Array | undefined;

/** Either alphabet, as `Buffer` reads both. */
function base64Value(code: number): number {
  base64Values ??= Int8Array.from({ length: 128 }, (_, ascii) =>
    Math.max(BASE64.indexOf(String.fromCharCode(ascii)), BASE64_URL.indexOf(String.fromCharCode(ascii))),
  );
  return code < 128 ? base64Values[code] : -1;
}

/** White space is skipped, except inside a byte of hex. */
function fromDigits(codec: 'hex' | 'base64', text: string): Uint8Array {
  const isHex = codec === 'hex';
  const bits = isHex ? 4 : 6;
  const bytes = allocateCopy(Math.floor((text.length * bits) / 8));
  let written = 0;
  let held = 0;
  let heldBits = 0;
  let isPadded = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const value = isHex ? hexValue(code) : base64Value(code);
    if (value >= 0) {
      if (isPadded) throw new PaddingError({ codec, offset: at, reason: 'data after the padding' });
      held = (held << bits) | value;
      heldBits += bits;
      if (heldBits < 8) continue;
      heldBits -= 8;
      bytes[written++] = held >> heldBits;
    } else if (code === EQUALS && !isHex) isPadded = true;
    else if (!(isBlank(code) || isLineEnd(code)) || (isHex && heldBits > 0)) throw invalidCharacter(codec, text, at);
  }
  if (heldBits >= bits)
    throw new IncompleteError({ codec, offset: text.length, reason: 'the text ends inside a byte' });
  return slice(bytes, 0, written);
}

/** Each code unit as one byte or two, the low one first. */
function fromUnits(text: string, size: 1 | 2): Uint8Array {
  const bytes = allocateCopy(text.length * size);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    bytes[at * size] = unit;
    if (size === 2) bytes[at * 2 + 1] = unit >> 8;
    else if (unit > 0xff) throw invalidCharacter('latin1', text, at);
  }
  return bytes;
}

/** The bytes that `text` stands for. UTF-8 stays a string, which always means those. */
export function decodeAs(text: string, encoding: string): Source {
  const name = encoding.toLowerCase();
  if (/^(utf-?8)?$/.test(name)) return text;
  if (name === 'hex') return fromDigits(name, text);
  if (/^base64(url)?$/.test(name)) return fromDigits('base64', text);
  if (/^(latin1|binary|ascii)$/.test(name)) return fromUnits(text, 1);
  if (/^(utf-?16le|ucs-?2)$/.test(name)) return fromUnits(text, 2);
  throw argumentRangeError('encoding', "one of Buffer's, such as 'utf8', 'hex' or 'base64'", encoding);
}

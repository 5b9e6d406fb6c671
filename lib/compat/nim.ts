// Nim's std/base64.
import type { Bytes, Input } from '../base/bytes.js';
import { argumentRangeError, argumentTypeError } from '../base/misuse.js';
import { base64 } from '../codecs/base64.js';

/** A string, bytes, or an array of byte values or of single characters. */
export type NimInput = Input | readonly (number | string)[];

function toInput(s: NimInput): Input {
  if (!Array.isArray(s)) return s as Input;
  return Uint8Array.from(s, (item: unknown) => {
    const code = typeof item === 'string' && item.length === 1 ? item.charCodeAt(0) : item;
    if (typeof code === 'number' && (code & 255) === code) return code;
    throw argumentRangeError('an element', 'a byte value or one character below U+0100', item);
  });
}

/** Encodes base64. `safe` writes `-` and `_`, and keeps the padding. */
export function encode(s: NimInput, safe = false): string {
  return base64.encode(toInput(s), safe ? { alphabet: 'url' } : undefined);
}

/** Encodes base64 in lines of `lineLen` characters, with no newline at the end. */
export function encodeMime(s: NimInput, lineLen = 75, newLine = '\r\n', safe = false): string {
  if (typeof newLine !== 'string') throw argumentTypeError('newLine', 'a string', newLine);
  if (!Number.isSafeInteger(lineLen) || lineLen < 1)
    throw argumentRangeError('lineLen', 'a whole number from 1 up', lineLen);
  const options = { alphabet: safe ? 'url' : 'standard', lineLength: lineLen };
  if (newLine === '\r\n') return base64.encode(toInput(s), { ...options, newline: newLine });
  return base64.encode(toInput(s), options).split('\n').join(newLine);
}

/** Decodes base64 in either alphabet, and skips whitespace. Anything else is a `CodecError`. */
export function decode(s: Input): Bytes {
  return base64.decode(s, { alphabet: 'either' });
}

/** For each of the 256 bytes, its value as a digit of either alphabet, or 255. */
export function initDecodeTable(): Uint8Array {
  const table = new Uint8Array(256).fill(255);
  for (let value = 0; value < 64; value++) {
    for (const safe of [false, true]) table[encode([value << 2], safe).charCodeAt(0)] = value;
  }
  return table;
}

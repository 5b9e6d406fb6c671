// Alphabets as Latin-1 strings, which no program can change and which can be keys.
import { argumentRangeError } from '../../base/misuse.js';
import { bytesOf, ofLength } from './support.js';

const NUMBERS = '0123456789';
const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const LOWER = 'abcdefghijklmnopqrstuvwxyz';

function run(first: number, length: number): string {
  return String.fromCharCode(...Array.from({ length }, (_, value) => first + value));
}

export const LETTERS_AND_NUMBERS = `${UPPER}${LOWER}${NUMBERS}`;
export const BASE64 = `${LETTERS_AND_NUMBERS}+/`;
export const URL_SAFE = `${LETTERS_AND_NUMBERS}-_`;
export const CRYPT = `./${NUMBERS}${UPPER}${LOWER}`;
export const UU = /* @__PURE__ */ run(0x20, 64);
export const BASE32 = `${UPPER}234567`;
export const BASE32_HEX = '0123456789ABCDEFGHIJKLMNOPQRSTUV';
export const BASE16 = '0123456789ABCDEF';
export const ASCII85 = /* @__PURE__ */ run(0x21, 85);
export const BASE85 = `${NUMBERS}${UPPER}${LOWER}!#$%&()*+-;<=>?@^_\`{|}~`;
export const Z85 = `${NUMBERS}${LOWER}${UPPER}.-:+=^!/*?&<>()[]{}@%$#`;

/** The value of the keyword `alphabet`, which must be as long as `usual`. */
export function alphabetOf(given: unknown, usual: string): string {
  return given == null ? usual : ofLength(bytesOf(given, 'alphabet'), usual.length, 'alphabet').toString('latin1');
}

/** Puts the digits of an alphabet into a decoder's table. Text in which a character has two values cannot be read. */
export function addDigits(values: Uint8Array, alphabet: string): void {
  if (new Set(alphabet).size < alphabet.length) throw argumentRangeError('alphabet', 'free of repeats', alphabet);
  for (let value = 0; value < alphabet.length; value++) values[alphabet.charCodeAt(value)] = value;
}

// Alphabets that a program gives, as Latin-1 strings, which it cannot change afterwards and which can be keys.
import { argumentRangeError } from '../../base/misuse.js';
import { bytesOf, ofLength } from './support.js';

/** The value of the keyword `alphabet`, which must be as long as `usual`. */
export function alphabetOf(given: unknown, usual: string): string {
  return given == null ? usual : ofLength(bytesOf(given, 'alphabet'), usual.length, 'alphabet').toString('latin1');
}

/** Puts the digits of an alphabet into a decoder's table. Text in which a character has two values cannot be read. */
export function addDigits(values: Uint8Array, alphabet: string): void {
  if (new Set(alphabet).size < alphabet.length) throw argumentRangeError('alphabet', 'free of repeats', alphabet);
  for (let value = 0; value < alphabet.length; value++) values[alphabet.charCodeAt(value)] = value;
}

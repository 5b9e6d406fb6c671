import { BASE64, HEX_LOWER, HEX_UPPER } from '../base/alphabets.js';

/** The value of each byte as a digit, or -1. */
function digitValues(...alphabets: string[]): Int8Array {
  const values = new Int8Array(256).fill(-1);
  for (const digits of alphabets) for (let i = 0; i < digits.length; i++) values[digits.charCodeAt(i)] = i;
  return values;
}

export const BASE64_VALUES = digitValues(BASE64);
export const HEX_VALUES = digitValues(HEX_UPPER, HEX_LOWER);

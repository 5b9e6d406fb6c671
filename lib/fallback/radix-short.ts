// Short hex, base32 and base64 on one line. For a token or a digest, a call into the addon and the driver around it
// cost several times what the work does, so every back end uses these.
import { EQUALS } from '../base/ascii.js';
import { allocate, type Bytes, viewOf } from '../base/bytes.js';
import { groupOf, Meaning, Mode, type RadixDecoderPlan, type RadixEncoderPlan } from '../base/plans.js';
import { asciiText, writeUtf8 } from '../base/text.js';
import { encodeDigits, fourDigits, pairValuesOf } from './radix-groups.js';

// Where these take as long as the addon does.
const MOST_BYTES = 96;
const MOST_DIGITS = 224;

/** Up to here, base64 is read faster from the string itself than from the runtime's copy of it. */
const TOKEN_DIGITS = 44;

const digitsOut = allocate(2 * MOST_BYTES);
const digitsIn = allocate(3 * MOST_DIGITS);
const wordsIn = viewOf(digitsIn);

/** Gives `undefined` for an input that is not short. */
export function shortEncoder({ bits, digits, padding }: RadixEncoderPlan): (bytes: Uint8Array) => string | undefined {
  const groupDigits = padding ? groupOf(bits).digits : 1;
  return (bytes) => {
    if (bytes.length > MOST_BYTES) return undefined;
    let end = encodeDigits(bits, digits, bytes, 0, bytes.length, digitsOut, 0);
    while (end % groupDigits !== 0) digitsOut[end++] = EQUALS;
    return asciiText(digitsOut, end);
  };
}

/** Gives `undefined` unless the text is short, and nothing but digits and the padding that the mode accepts. */
export function shortDecoder({ bits, values, mode, padding }: RadixDecoderPlan): (text: string) => Bytes | undefined {
  const groupMask = groupOf(bits).digits - 1;
  const mayPad = values[EQUALS] === Meaning.Padding && (padding || mode !== Mode.Strict);
  const mustPad = padding && mode === Mode.Strict;
  let pairs: Int16Array | undefined;
  return (text) => {
    const { length } = text;
    if (length > MOST_DIGITS) return undefined;
    let count = length;
    while (mayPad && count > 0 && text.charCodeAt(count - 1) === EQUALS) count--;
    const pads = length - count;
    if (((count * bits) & 7) >= bits || ((pads > 0 || mustPad) && pads !== (-count & groupMask))) return undefined;
    if (bits === 6 && count <= TOKEN_DIGITS) return decodeToken(values, text, count);
    if (writeUtf8(text, digitsIn) !== length) return undefined;
    pairs ??= pairValuesOf(values, bits);
    return bits === 4 ? decodeHex(pairs, count) : decodeDigits(bits, values, pairs, count);
  };
}

/** A digit's value. Anything else, whatever its code, has a bit from 0x80 up. */
function valueAt(values: Uint8Array, text: string, at: number): number {
  const code = text.charCodeAt(at);
  return values[code & 0xff] | (code & ~0x7f);
}

function decodeToken(values: Uint8Array, text: string, count: number): Bytes | undefined {
  const bytes = allocate((count * 6) >> 3);
  let all = 0;
  let i = 0;
  let o = 0;
  for (; i + 4 <= count; i += 4, o += 3) {
    const a = valueAt(values, text, i);
    const b = valueAt(values, text, i + 1);
    const c = valueAt(values, text, i + 2);
    const d = valueAt(values, text, i + 3);
    all |= a | b | c | d;
    bytes[o] = (a << 2) | (b >> 4);
    bytes[o + 1] = (b << 4) | (c >> 2);
    bytes[o + 2] = (c << 6) | d;
  }
  let held = 0;
  for (let shift = 18; i < count; i++, shift -= 6) {
    const value = valueAt(values, text, i);
    all |= value;
    held |= value << shift;
  }
  for (; o < bytes.length; o++, held = (held & 0xffff) << 8) bytes[o] = held >> 16;
  // What is still held are the spare bits.
  return all < 0x80 && held === 0 ? bytes : undefined;
}

function decodeHex(pairs: Int16Array, count: number): Bytes | undefined {
  const bytes = allocate(count >> 1);
  let all = 0;
  for (let i = 0; i < count; i += 2) {
    const pair = wordsIn.getInt16(i, true);
    const value = pairs[pair & 0x7fff];
    all |= pair | value;
    bytes[i >> 1] = value;
  }
  return all >= 0 ? bytes : undefined;
}

function decodeDigits(bits: number, values: Uint8Array, pairs: Int16Array, count: number): Bytes | undefined {
  const bytes = allocate((count * bits) >> 3);
  // Every value is ORed in, and one test at the end finds any that was not a digit's.
  let all = 0;
  let i = 0;
  let o = 0;
  for (; i + 8 <= count; i += 8, o += bits) {
    const a = fourDigits(pairs, bits, wordsIn.getInt32(i, true));
    const b = fourDigits(pairs, bits, wordsIn.getInt32(i + 4, true));
    all |= a | b;
    // Eight digits are `bits` bytes: a word, and one or two more.
    const word = (a << (32 - 4 * bits)) | (b >> (8 * bits - 32));
    bytes[o] = word >> 24;
    bytes[o + 1] = word >> 16;
    bytes[o + 2] = word >> 8;
    bytes[o + 3] = word;
    bytes[o + bits - 1] = b;
    if (bits === 6) bytes[o + 4] = b >> 8;
  }
  let held = 0;
  let heldBits = 0;
  for (; i < count; i++) {
    const value = values[digitsIn[i]];
    all |= value << 24;
    held = (held << bits) | value;
    heldBits += bits;
    if (heldBits >= 8) {
      heldBits -= 8;
      bytes[o++] = held >> heldBits;
    }
  }
  return all >= 0 && (held & ((1 << heldBits) - 1)) === 0 ? bytes : undefined;
}

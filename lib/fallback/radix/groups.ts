// The inner loops of hex, base32 and base64, over whole groups.
import { viewOf } from '../../base/bytes.js';

const pairTables = new WeakMap<Uint8Array, Uint16Array>();

/** Two characters for every two digits, the first in the low byte. It halves the look-ups. */
export function pairsOf(digits: Uint8Array, bits: number): Uint16Array {
  let pairs = pairTables.get(digits);
  if (pairs === undefined) {
    pairs = new Uint16Array(1 << (2 * bits));
    for (let i = 0; i < pairs.length; i++) pairs[i] = digits[i >> bits] | (digits[i & 63] << 8);
    pairTables.set(digits, pairs);
  }
  return pairs;
}

/** Encodes as many bytes as it can take in whole words, from `read` to `end`, and returns how many that was. */
export function encodeWords(
  bits: number,
  pairs: Uint16Array,
  input: DataView,
  read: number,
  end: number,
  output: DataView,
  written: number,
): number {
  let i = read;
  let o = written;
  if (bits === 6) {
    for (; i + 12 <= end; i += 12, o += 16) {
      const a = input.getInt32(i);
      const b = input.getInt32(i + 4);
      const c = input.getInt32(i + 8);
      output.setInt32(o, pairs[a >>> 20] | (pairs[(a >>> 8) & 4095] << 16), true);
      output.setInt32(o + 4, pairs[((a << 4) | (b >>> 28)) & 4095] | (pairs[(b >>> 16) & 4095] << 16), true);
      output.setInt32(o + 8, pairs[(b >>> 4) & 4095] | (pairs[((b << 8) | (c >>> 24)) & 4095] << 16), true);
      output.setInt32(o + 12, pairs[(c >>> 12) & 4095] | (pairs[c & 4095] << 16), true);
    }
  } else if (bits === 5) {
    for (; i + 5 <= end; i += 5, o += 8) {
      const a = input.getInt32(i);
      const b = input.getInt32(i + 1);
      output.setInt32(o, pairs[a >>> 22] | (pairs[(a >>> 12) & 1023] << 16), true);
      output.setInt32(o + 4, pairs[(b >>> 10) & 1023] | (pairs[b & 1023] << 16), true);
    }
  } else {
    for (; i + 4 <= end; i += 4, o += 8) {
      const a = input.getInt32(i);
      output.setInt32(o, pairs[a >>> 24] | (pairs[(a >>> 16) & 255] << 16), true);
      output.setInt32(o + 4, pairs[(a >>> 8) & 255] | (pairs[a & 255] << 16), true);
    }
  }
  return i - read;
}

/** Below this many bytes, making the views costs more than the word loop saves. */
const FEW_BYTES = 96;

/** Encodes the bytes from `read` to `end`, filling the last digit with zeros, and returns the end of the output. */
export function encodeDigits(
  bits: number,
  digits: Uint8Array,
  input: Uint8Array,
  read: number,
  end: number,
  output: Uint8Array,
  written: number,
): number {
  let i = read;
  let o = written;
  if (end - i >= FEW_BYTES) {
    const taken = encodeWords(bits, pairsOf(digits, bits), viewOf(input), i, end, viewOf(output), o);
    i += taken;
    o += (taken * 8) / bits;
  }
  let held = 0;
  let heldBits = 0;
  for (; i < end; i++) {
    held = (held << 8) | input[i];
    for (heldBits += 8; heldBits >= bits; ) {
      heldBits -= bits;
      output[o++] = digits[(held >> heldBits) & 63];
    }
  }
  if (heldBits > 0) output[o++] = digits[(held << (bits - heldBits)) & 63];
  return o;
}

const pairValueTables = new WeakMap<Uint8Array, Int16Array>();

/** For two ASCII characters, the first in the low byte: the value of both as digits, or -1. */
export function pairValuesOf(values: Uint8Array, bits: number): Int16Array {
  let pairs = pairValueTables.get(values);
  if (pairs === undefined) {
    pairs = new Int16Array(0x8000).fill(-1);
    const digits = [...values.keys()].filter((byte) => byte < 0x80 && values[byte] < 0x80);
    for (const first of digits) {
      for (const second of digits) pairs[first | (second << 8)] = (values[first] << bits) | values[second];
    }
    pairValueTables.set(values, pairs);
  }
  return pairs;
}

/** The value of the four digits in a little-endian word; negative if they are not all digits. */
export function fourDigits(pairs: Int16Array, bits: number, word: number): number {
  return (pairs[word & 0x7fff] << (2 * bits)) | pairs[(word >> 16) & 0x7fff] | (word & 0x80008000 ? -1 : 0);
}

/** Decodes groups from `read` until near `end` or anything but a digit, and returns how many digits that was. */
export function decodeWords(
  bits: number,
  pairs: Int16Array,
  input: DataView,
  read: number,
  end: number,
  output: DataView,
  written: number,
): number {
  let i = read;
  let o = written;
  if (bits === 6) {
    for (; i + 16 <= end; i += 16, o += 12) {
      const a = fourDigits(pairs, 6, input.getInt32(i, true));
      const b = fourDigits(pairs, 6, input.getInt32(i + 4, true));
      const c = fourDigits(pairs, 6, input.getInt32(i + 8, true));
      const d = fourDigits(pairs, 6, input.getInt32(i + 12, true));
      if ((a | b | c | d) < 0) break;
      output.setInt32(o, (a << 8) | (b >> 16));
      output.setInt32(o + 4, (b << 16) | (c >> 8));
      output.setInt32(o + 8, (c << 24) | d);
    }
    for (; i + 4 <= end; i += 4, o += 3) {
      const a = fourDigits(pairs, 6, input.getInt32(i, true));
      if (a < 0) break;
      output.setInt16(o, a >> 8);
      output.setInt8(o + 2, a);
    }
  } else if (bits === 5) {
    for (; i + 8 <= end; i += 8, o += 5) {
      const a = fourDigits(pairs, 5, input.getInt32(i, true));
      const b = fourDigits(pairs, 5, input.getInt32(i + 4, true));
      if ((a | b) < 0) break;
      output.setInt32(o, (a << 12) | (b >> 8));
      output.setInt8(o + 4, b);
    }
  } else {
    for (; i + 8 <= end; i += 8, o += 4) {
      const a = fourDigits(pairs, 4, input.getInt32(i, true));
      const b = fourDigits(pairs, 4, input.getInt32(i + 4, true));
      if ((a | b) < 0) break;
      output.setInt32(o, (a << 16) | b);
    }
  }
  return i - read;
}

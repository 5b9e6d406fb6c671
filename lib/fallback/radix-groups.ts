// The inner loops of hex, base32 and base64, over whole groups.
import { viewOf } from '../base/bytes.js';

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
const FEW_BYTES = 48;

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

/** Decodes whole groups from `read` until `end` or anything but a digit, and returns how many digits that was. */
export function decodeGroups(
  bits: number,
  values: Uint8Array,
  input: Uint8Array,
  read: number,
  end: number,
  output: Uint8Array,
  written: number,
): number {
  let i = read;
  let o = written;
  if (bits === 6) {
    for (; i + 4 <= end; i += 4, o += 3) {
      const a = values[input[i]];
      const b = values[input[i + 1]];
      const c = values[input[i + 2]];
      const d = values[input[i + 3]];
      if ((a | b | c | d) > 127) break;
      output[o] = (a << 2) | (b >> 4);
      output[o + 1] = (b << 4) | (c >> 2);
      output[o + 2] = (c << 6) | d;
    }
  } else if (bits === 5) {
    for (; i + 8 <= end; i += 8, o += 5) {
      const a = values[input[i]];
      const b = values[input[i + 1]];
      const c = values[input[i + 2]];
      const d = values[input[i + 3]];
      const e = values[input[i + 4]];
      const f = values[input[i + 5]];
      const g = values[input[i + 6]];
      const h = values[input[i + 7]];
      if ((a | b | c | d | e | f | g | h) > 127) break;
      output[o] = (a << 3) | (b >> 2);
      output[o + 1] = (b << 6) | (c << 1) | (d >> 4);
      output[o + 2] = (d << 4) | (e >> 1);
      output[o + 3] = (e << 7) | (f << 2) | (g >> 3);
      output[o + 4] = (g << 5) | h;
    }
  } else {
    for (; i + 2 <= end; i += 2, o++) {
      const a = values[input[i]];
      const b = values[input[i + 1]];
      if ((a | b) > 127) break;
      output[o] = (a << 4) | b;
    }
  }
  return i - read;
}

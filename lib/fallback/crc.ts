// Table-driven CRCs, several bytes a step ("slicing"). `CrcPlan` explains the form of the register.
import { reverseBits, swapBytes } from '../base/bits.js';
import { viewOf } from '../base/bytes.js';
import type { CrcPlan } from '../base/plans.js';
import { type CrcRoutine, routineOfZlib } from './runtime/buffer.js';

/** Moves a CRC register over the first `length` bytes. */
export type CrcKernel<Register> = (register: Register, bytes: Uint8Array, length: number) => Register;

/**
 * The low and high halves of `slices` tables. Entry `256 * k + byte` is the register after that byte and `k` zero
 * bytes.
 */
export function buildTables({ polynomial, reflected }: CrcPlan, slices: number): [Int32Array, Int32Array] {
  const low = new Int32Array(256 * slices);
  const high = new Int32Array(256 * slices);
  // A CRC is linear, so the eight bytes with one bit give all the others. The last bit of a byte leaves x^64.
  let remainder = polynomial;
  for (let bit = 0; bit < 8; bit++) {
    const register = reflected ? reverseBits(remainder, 64) : swapBytes(remainder);
    const byte = reflected ? 0x80 >> bit : 1 << bit;
    low[byte] = Number(BigInt.asIntN(32, register));
    high[byte] = Number(BigInt.asIntN(32, register >> 32n));
    remainder = BigInt.asUintN(64, remainder << 1n) ^ (remainder >> 63n ? polynomial : 0n);
  }
  for (let byte = 1; byte < 256; byte++) {
    const lowest = byte & -byte;
    if (lowest === byte) continue;
    low[byte] = low[lowest] ^ low[byte ^ lowest];
    high[byte] = high[lowest] ^ high[byte ^ lowest];
  }
  for (let i = 256; i < low.length; i++) {
    const index = low[i - 256] & 255;
    low[i] = low[index] ^ ((low[i - 256] >>> 8) | (high[i - 256] << 24));
    high[i] = high[index] ^ (high[i - 256] >>> 8);
  }
  return [low, high];
}

/** What the four bytes of `word` add to the register, when `after` more bytes follow them. */
function lookUp(table: Int32Array, word: number, after: number): number {
  const at = after * 256;
  return (
    table[at + 768 + (word & 255)] ^
    table[at + 512 + ((word >>> 8) & 255)] ^
    table[at + 256 + ((word >>> 16) & 255)] ^
    table[at + (word >>> 24)]
  );
}

/** Below this many bytes, making a view costs more than reading words through it saves. */
const FEW_BYTES = 256;

/** Reads byte by byte. The table is a constant of the closure: V8 then drops its bounds checks, which saves a fifth. */
export function createShortCrc(
  given: Int32Array,
): (register: number, bytes: Uint8Array, end: number, start?: number) => number {
  const table = given;
  return (register, bytes, end, start = 0) => {
    let crc = register | 0;
    let i = start;
    for (; i + 16 <= end; i += 16) {
      crc =
        table[bytes[i + 15]] ^
        table[256 + bytes[i + 14]] ^
        table[512 + bytes[i + 13]] ^
        table[768 + bytes[i + 12]] ^
        table[1024 + bytes[i + 11]] ^
        table[1280 + bytes[i + 10]] ^
        table[1536 + bytes[i + 9]] ^
        table[1792 + bytes[i + 8]] ^
        table[2048 + bytes[i + 7]] ^
        table[2304 + bytes[i + 6]] ^
        table[2560 + bytes[i + 5]] ^
        table[2816 + bytes[i + 4]] ^
        table[3072 + (bytes[i + 3] ^ (crc >>> 24))] ^
        table[3328 + (bytes[i + 2] ^ ((crc >>> 16) & 255))] ^
        table[3584 + (bytes[i + 1] ^ ((crc >>> 8) & 255))] ^
        table[3840 + (bytes[i] ^ (crc & 255))];
    }
    for (; i < end; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
    return crc;
  };
}

export function createNarrowCrc(plan: CrcPlan): CrcKernel<number> {
  let zlibCrc: CrcRoutine | undefined | null = null;
  const [table] = buildTables(plan, 16);
  const updateShort = createShortCrc(table);

  function updateLong(register: number, bytes: Uint8Array, length: number): number {
    if (zlibCrc === null) zlibCrc = routineOfZlib(plan, updateShort);
    const sum = zlibCrc?.(register, bytes, length);
    if (sum !== undefined) return sum;
    const view = viewOf(bytes);
    let crc = register | 0;
    let i = 0;
    for (; i + 16 <= length; i += 16) {
      crc =
        lookUp(table, view.getInt32(i + 12, true), 0) ^
        lookUp(table, view.getInt32(i + 8, true), 4) ^
        lookUp(table, view.getInt32(i + 4, true), 8) ^
        lookUp(table, view.getInt32(i, true) ^ crc, 12);
    }
    return updateShort(crc, bytes, length, i);
  }

  return (register, bytes, length) =>
    length < FEW_BYTES ? updateShort(register, bytes, length) : updateLong(register, bytes, length);
}

export function createWideCrc(plan: CrcPlan): CrcKernel<bigint> {
  const [lows, highs] = buildTables(plan, 8);
  return (register, bytes, length) => {
    const view = viewOf(bytes);
    let low = Number(BigInt.asIntN(32, register));
    let high = Number(BigInt.asIntN(32, register >> 32n));
    let i = 0;
    for (; i + 8 <= length; i += 8) {
      const first = view.getInt32(i, true) ^ low;
      const second = view.getInt32(i + 4, true) ^ high;
      low = lookUp(lows, first, 4) ^ lookUp(lows, second, 0);
      high = lookUp(highs, first, 4) ^ lookUp(highs, second, 0);
    }
    for (; i < length; i++) {
      const index = (low ^ bytes[i]) & 255;
      low = lows[index] ^ ((low >>> 8) | (high << 24));
      high = highs[index] ^ (high >>> 8);
    }
    return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
  };
}

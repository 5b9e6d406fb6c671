// The package crc-32, whose results are signed.
import { crc32 } from '../../crc/crc.js';

/** The version of crc-32 that this stands in for. */
export const version = '1.2.2';

/** The table for one byte at a time. */
export const table: Int32Array = Int32Array.from({ length: 256 }, (_, byte) => ~crc32(Uint8Array.of(byte), 0xffffffff));

/** The CRC-32 of bytes, or of an array of byte values. `seed` is the result for the bytes before. */
export function buf(data: ArrayLike<number>, seed = 0): number {
  // Not `instanceof`, which under Jest would have every Buffer copied.
  const isBytes = (data as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
  return crc32(isBytes ? (data as Uint8Array) : Uint8Array.from(data), seed >>> 0) | 0;
}

/** The CRC-32 of a string of one byte a character. */
export function bstr(data: string, seed = 0): number {
  return buf(globalThis.Buffer?.from(data, 'latin1') ?? data.split('').map((unit) => unit.charCodeAt(0)), seed);
}

/** The CRC-32 of a string as UTF-8. */
export function str(data: string, seed = 0): number {
  return crc32(data, seed >>> 0) | 0;
}

/** All the exports, as one object. */
const CRC32 = { version, table, bstr, buf, str };

export default CRC32;

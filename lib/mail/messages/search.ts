// Searches in bytes, by Node's `Buffer` where there is one, which is many times faster than a loop.
import { CR, LF } from '../../base/ascii.js';
import { asBytes, type Bytes, IS_NODE, slice } from '../../base/bytes.js';
import { latin1Text } from '../bytes.js';

/** Node 20's `Buffer#indexOf` takes and gives 32-bit offsets. */
const isForBuffer = (bytes: Bytes): boolean => IS_NODE && bytes.length < 2 ** 31;

/** Where the next `byte` is, or -1. */
export function findByte(bytes: Bytes, byte: number, from: number): number {
  return isForBuffer(bytes) ? bytes.indexOf(byte, from) : Uint8Array.prototype.indexOf.call(bytes, byte, from);
}

export function hasAt(bytes: Uint8Array, at: number, needle: Uint8Array): boolean {
  for (let i = 0; i < needle.length; i++) if (bytes[at + i] !== needle[i]) return false;
  return true;
}

/**
 * Where the next `needle` is, or -1. Its last byte must be one that base64 lacks, so that one quick search for that
 * byte passes over a whole attachment.
 */
export function find(bytes: Bytes, needle: Uint8Array, from: number): number {
  const last = needle.length - 1;
  for (let at = from + last; ; at++) {
    at = findByte(bytes, needle[last], at);
    if (at < 0) return -1;
    if (hasAt(bytes, at - last, needle)) return at - last;
    if (isForBuffer(bytes)) return bytes.indexOf(needle, at - last);
  }
}

/** Where the line after the one at `at` starts, or the length of `bytes`. */
export function nextLine(bytes: Bytes, at: number): number {
  return findByte(bytes, LF, at) + 1 || bytes.length;
}

/** `end`, less a line end just before it that starts at or after `start`. */
export function beforeLineEnd(bytes: Uint8Array, start: number, end: number): number {
  if (end <= start || bytes[end - 1] !== LF) return end;
  return end - 2 >= start && bytes[end - 2] === CR ? end - 2 : end - 1;
}

export function view(bytes: Bytes, start: number, end: number): Bytes {
  return IS_NODE ? bytes.subarray(start, end) : asBytes(slice(bytes, start, end));
}

/** As `latin1Text`, for a range. */
export function textAt(bytes: Bytes, start: number, end: number): string {
  return IS_NODE ? bytes.toString('latin1', start, end) : latin1Text(slice(bytes, start, end));
}

// What the plans of all formats share. Each format's own plan stands beside its coder in lib/fallback.
import type { Coder } from './coder.js';

/** A set of options compiled to numbers and tables. Every back end runs the same plan, which must not change once run. */
export interface Plan {
  /** The format's name in native/core/compiled.cc. The addon reads the other fields by their names. */
  kind: string;
  /** The coder that runs it where there is no addon. */
  Fallback: new (
    plan: never,
  ) => Coder;
  /** Only a decoder has one. */
  mode?: Mode;
}

export enum Mode {
  Strict,
  Normal,
  Lenient,
}

/** What a byte means to a decoder, where it is not a digit's value. Each has the high bit set. */
export enum Meaning {
  Skip = 0x80,
  Separator = 0x81,
  Padding = 0x82,
  /** Ascii85's `z` and `y`. */
  FourZeros = 0x83,
  FourSpaces = 0x84,
  /** Ascii85's `~`. */
  Frame = 0x85,
  Invalid = 0xff,
}

/** The longest newline or separator: one 16-byte store writes it. */
export const MAX_MARK_LENGTH = 16;

/** Puts `mark` between every `width` characters; nowhere if `width` is 0. */
export interface Wrap {
  width: number;
  mark: Uint8Array;
}

/**
 * A CRC of any width, as a 64-bit one: multiplying the polynomial by x^(64 - width) only shifts the remainder.
 *
 * Engines keep the register in message order: its low byte is the one that meets the next byte of the message. That is
 * the usual form of a reflected CRC, and the byte-swapped form of any other. One loop then serves both, and a CRC of up
 * to 32 bits stays in the low half.
 */
export interface CrcPlan {
  /** The coefficients of x^63 (bit 63) down to x^0. */
  polynomial: bigint;
  reflected: boolean;
}

/** The smallest whole number of bytes that is a whole number of digits, and that number of digits. */
export function groupOf(bits: number): { bytes: number; digits: number } {
  const digits = bits === 6 ? 4 : bits === 5 ? 8 : 2;
  return { bytes: (digits * bits) / 8, digits };
}

/** The length of `count` characters once wrapped, from `column`. A mark is written only when a character follows. */
export function wrappedLength({ width, mark }: Wrap, column: number, count: number): number {
  return width === 0 || count === 0 ? count : count + Math.floor((column + count - 1) / width) * mark.length;
}

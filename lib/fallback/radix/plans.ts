import type { Mode, Plan, Wrap } from '../../base/plans.js';

/** Hex, base32 and base64: the input as a stream of bits, `bits` to a digit. */
export interface RadixEncoderPlan extends Plan {
  kind: 'radixEncoder';
  bits: number;
  /** 64 characters; a shorter alphabet repeats, so that the bits above a digit do not matter. */
  digits: Uint8Array;
  padding: boolean;
  groups: Wrap;
  lines: Wrap;
  /** How many characters already stand on the first line. */
  indent: number;
  finalNewline: boolean;
}

/**
 * Two more `Meaning`s, for a separator that is white space. Both are skipped between bytes. Inside a byte a blank is a
 * fault, unless a line end stands there too: a text may be wrapped anywhere, and then indented.
 */
export enum Spacing {
  Blank = 0x86,
  LineEnd = 0x87,
}

export interface RadixDecoderPlan extends Plan {
  kind: 'radixDecoder';
  bits: number;
  /** For each of the 256 bytes, a digit's value, a `Meaning` or a `Spacing`. The kernels take only bytes below 0x80. */
  values: Uint8Array;
  mode: Mode;
  /** What strict mode demands: padding, and separators in their exact places. */
  padding: boolean;
  groups: Wrap;
}

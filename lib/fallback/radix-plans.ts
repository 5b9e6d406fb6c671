import type { Mode, Plan, Wrap } from '../base/plans.js';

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

export interface RadixDecoderPlan extends Plan {
  kind: 'radixDecoder';
  bits: number;
  /** For each of the 256 bytes, a digit's value or a `Meaning`. The kernels leave bytes from 0x80 up to the scalar code. */
  values: Uint8Array;
  mode: Mode;
  /** What strict mode demands: padding, and separators in their exact places. */
  padding: boolean;
  groups: Wrap;
}

// A plan is a set of options compiled to numbers and tables. Both engines run the same plans.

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

/** Quoted-printable strips at most this many blanks from a line's end, which bounds what a stream holds back. */
export const MAX_STRIPPED_BLANKS = 1024;

/** Puts `mark` between every `width` characters; nowhere if `width` is 0. */
export interface Wrap {
  width: number;
  mark: Uint8Array;
}

/** Hex, base32 and base64: the input as a stream of bits, `bits` to a digit. */
export interface RadixEncoderPlan {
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

export interface RadixDecoderPlan {
  kind: 'radixDecoder';
  bits: number;
  /** For each of the 256 bytes, a digit's value or a `Meaning`. All bytes from 0x80 up mean the same. */
  values: Uint8Array;
  mode: Mode;
  /** What strict mode demands: padding, and separators in their exact places. */
  padding: boolean;
  groups: Wrap;
}

export interface Base85EncoderPlan {
  kind: 'base85Encoder';
  digits: Uint8Array;
  foldZeros: boolean;
  foldSpaces: boolean;
  adobe: boolean;
  lines: Wrap;
  finalNewline: boolean;
}

export interface Base85DecoderPlan {
  kind: 'base85Decoder';
  values: Uint8Array;
  mode: Mode;
  adobe: boolean;
}

export interface QpEncoderPlan {
  kind: 'qpEncoder';
  /** For each of the 256 bytes, its character, or 0 to escape it. Only a space may become another character. */
  literals: Uint8Array;
  lines: Wrap;
  binary: boolean;
  escapeLeadingDot: boolean;
}

export interface QpDecoderPlan {
  kind: 'qpDecoder';
  mode: Mode;
  header: boolean;
  /** What strict mode demands. The mark is LF or CRLF. */
  lines: Wrap;
}

export interface UuEncoderPlan {
  kind: 'uuEncoder';
  digits: Uint8Array;
  newline: Uint8Array;
}

export interface UuDecoderPlan {
  kind: 'uuDecoder';
  mode: Mode;
  /** What strict mode demands. The newline is CR, LF or CRLF. */
  backtick: boolean;
  newline: Uint8Array;
}

/** BinHex's run-length coding, which has no options. */
export interface RunLengthEncoderPlan {
  kind: 'runLengthEncoder';
}

export interface RunLengthDecoderPlan {
  kind: 'runLengthDecoder';
}

/** Quoted-printable as CPython writes it, which breaks lines in other places than `QpEncoderPlan` does. */
export interface PythonQpEncoderPlan {
  kind: 'pythonQpEncoder';
  /** For each of the 256 bytes, its character, or 0 to escape it. */
  literals: Uint8Array;
  /** Whether LF and CRLF end a line. */
  isText: boolean;
  /** Whether it writes CRLF or LF. */
  isCrlf: boolean;
}

export type Plan =
  | RadixEncoderPlan
  | RadixDecoderPlan
  | Base85EncoderPlan
  | Base85DecoderPlan
  | QpEncoderPlan
  | QpDecoderPlan
  | UuEncoderPlan
  | UuDecoderPlan
  | RunLengthEncoderPlan
  | RunLengthDecoderPlan
  | PythonQpEncoderPlan;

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

export const TAB = 0x09;
export const LF = 0x0a;
export const FF = 0x0c;
export const CR = 0x0d;
export const SPACE = 0x20;
export const DOT = 0x2e;
export const EQUALS = 0x3d;
export const UNDERSCORE = 0x5f;
export const BACKTICK = 0x60;
export const TILDE = 0x7e;

/** ASCII whitespace as WHATWG defines it, which leaves out the vertical tab. */
export const WHITESPACE: readonly number[] = [TAB, LF, FF, CR, SPACE];

export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** The value of a hex digit in either case, or -1. */
export function hexValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = byte | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -1;
}

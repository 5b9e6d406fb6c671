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

// What can be seen in one line of uuencode by itself. native/uu/reading.h mirrors it.
import { DOT, SPACE } from '../../base/ascii.js';

export const LINE_BYTES = 45;
/** The length and 60 digits. */
export const FULL_LINE = 61;
export const DASH = 0x2d;

export function digitsFor(byteCount: number): number {
  return Math.ceil(byteCount / 3) * 4;
}

/** The digits that hold bits of these bytes. The rest of the last group is filler. */
export function fewestDigitsFor(byteCount: number): number {
  return Math.ceil((byteCount * 4) / 3);
}

/** `*+-.=_`, which rules are drawn with. Both escapes start with one of them too. */
export function isRuleCharacter(byte: number): boolean {
  return byte === 0x2a || byte === 0x2b || byte === DASH || byte === DOT || byte === 0x3d || byte === 0x5f;
}

/** The characters of a line that are digits, the length among them. */
export interface Line {
  text: Uint8Array;
  size: number;
  /** Whether a check character that is no digit followed them. */
  hasLetter: boolean;
  hasBacktick: boolean;
}

/** A line, read from after its first `skipped` characters. */
export class Reading {
  readonly length: number;
  readonly whole: number;
  readonly fewest: number;
  /** The digits that are there, with and without the spaces at the end. */
  readonly written: number;
  readonly used: number;
  /** The digits that are used, past those that the length calls for. */
  readonly surplus: number;

  constructor(
    readonly line: Line,
    readonly skipped: number,
  ) {
    this.length = (line.text[skipped] - SPACE) & 63;
    this.whole = digitsFor(this.length);
    this.fewest = fewestDigitsFor(this.length);
    this.written = line.size - skipped - 1;
    let used = this.written;
    while (used > 0 && line.text[skipped + used] === SPACE) used--;
    this.used = used;
    this.surplus = Math.max(0, used - this.whole);
  }

  /** A digit that is missing was a space. */
  private character(index: number): number {
    return index < this.written ? this.line.text[this.skipped + 1 + index] : SPACE;
  }

  /** How many characters from `start` to `end` lie between `lowest` and `highest`. */
  private count(start: number, end: number, lowest: number, highest: number): number {
    let count = 0;
    for (let index = start; index < end; index++) {
      if (this.character(index) >= lowest && this.character(index) <= highest) count++;
    }
    return count;
  }

  digit(index: number): number {
    return (this.character(index) - SPACE) & 63;
  }

  byte(index: number): number {
    const place = index % 3;
    const first = ((index - place) / 3) * 4 + place;
    return (((this.digit(first) << 6) | this.digit(first + 1)) >> (4 - 2 * place)) & 0xff;
  }

  /** Whether the filler after `length` bytes is zero. */
  private endsCleanly(length: number): boolean {
    for (let index = length; index % 3 !== 0; index++) if (this.byte(index) !== 0) return false;
    return true;
  }

  get hasZeroFiller(): boolean {
    return this.endsCleanly(this.length);
  }

  get isExact(): boolean {
    return this.written === this.whole && this.hasZeroFiller;
  }

  /** Whether it has one digit too many, and its zero filler lies one place too far right. */
  get isShifted(): boolean {
    return (
      this.surplus === 1 && !this.hasZeroFiller && new Reading(this.line, this.skipped + 1).endsCleanly(this.length)
    );
  }

  /** Whether the digit after the data is one of the two sums in use: of the digits, or of the bytes. */
  get sumHolds(): boolean {
    let [digits, bytes] = [0, 0];
    for (let index = 0; index < this.whole; index++) digits += this.digit(index);
    for (let index = 0; index < this.length; index++) bytes += this.byte(index);
    return digits % 64 === this.digit(this.whole) || bytes % 64 === this.digit(this.whole);
  }

  get endsInZeros(): boolean {
    for (let index = this.whole; index < this.used; index++) if (this.digit(index) !== 0) return false;
    return true;
  }

  /** Whether it is short, and yet ends where a full line would, with the digits of these three bytes. */
  endsInGroup(group: number): boolean {
    const last = (this.byte(LINE_BYTES - 3) << 16) | (this.byte(LINE_BYTES - 2) << 8) | this.byte(LINE_BYTES - 1);
    return this.used <= digitsFor(LINE_BYTES) && last === group;
  }

  /** Whether the surplus is blanks and a decimal number of several digits, the first of them 1. */
  get endsInRoundNumber(): boolean {
    const start = this.used - this.markLength;
    return (
      this.markLength > 1 &&
      this.character(start) === 0x31 &&
      this.count(start, this.used, 0x30, 0x39) === this.markLength
    );
  }

  /** The surplus without its blanks. */
  get markLength(): number {
    return this.surplus - this.count(this.whole, this.used, SPACE, SPACE);
  }

  /** Whether two thirds of it are capitals. In data, two fifths are. */
  get isShouted(): boolean {
    return 3 * this.count(0, this.used, 0x41, 0x5a) > 2 * this.used;
  }

  /** As `----`, `-=-=` and `> > ` do. */
  get startsLikeRule(): boolean {
    return this.length === this.digit(1) && this.character(0) === this.character(2) && this.length !== LINE_BYTES;
  }

  get isRule(): boolean {
    const first = this.line.text[this.skipped];
    const { used } = this;
    if (!isRuleCharacter(first) || this.isExact) return false;
    if (this.count(0, used, first, first) < used) return this.surplus > 0 && this.count(0, 3, first, first) === 3;
    // The mark before a signature is two dashes and a space.
    return used >= 2 || (used === 1 && this.written === 2 && first === DASH);
  }
}

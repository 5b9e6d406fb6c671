// Decides what one line of uuencode means outside strict mode. native/uu/line.h mirrors it, and
// docs/uuencode-and-binhex.md gives the rules.
import { DOT, SPACE } from '../base/ascii.js';
import { Status } from '../base/coder.js';

const DASH = 0x2d;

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

/** This much evidence settles whether an encoder writes check characters. */
const SETTLED = 2;

/** What the first lines have shown of their encoder. */
export class Habits {
  /** The evidence that it writes no check character, and that it writes one. */
  plain = 0;
  checked = 0;
  backticks = false;
  /** Whether blanks were added to some line on the way. */
  padded = false;

  get isSettled(): boolean {
    return this.plain >= SETTLED || this.checked >= SETTLED;
  }
}

/** What follows the digits that a line's length calls for, apart from blanks. */
enum Surplus {
  None,
  Check,
  Zeros,
  Unexplained,
}

/** A line, read from after its first `skipped` characters. */
export class Reading {
  readonly length: number;
  readonly whole: number;
  readonly fewest: number;
  /** The digits that are there, with and without the spaces at the end. */
  readonly written: number;
  readonly used: number;

  constructor(
    private readonly line: Line,
    readonly skipped: number,
  ) {
    this.length = (line.text[skipped] - SPACE) & 63;
    this.whole = digitsFor(this.length);
    this.fewest = fewestDigitsFor(this.length);
    this.written = line.size - skipped - 1;
    let used = this.written;
    while (used > 0 && line.text[skipped + used] === SPACE) used--;
    this.used = used;
  }

  /** A digit that is missing was a space. */
  digit(index: number): number {
    return index < this.written ? (this.line.text[this.skipped + 1 + index] - SPACE) & 63 : 0;
  }

  byte(index: number): number {
    const place = index % 3;
    const first = ((index - place) / 3) * 4 + place;
    return (((this.digit(first) << 6) | this.digit(first + 1)) >> (4 - 2 * place)) & 0xff;
  }

  get hasZeroFiller(): boolean {
    for (let index = this.length; index % 3 !== 0; index++) if (this.byte(index) !== 0) return false;
    return true;
  }

  get isExact(): boolean {
    return this.written === this.whole && this.hasZeroFiller;
  }

  /** Whether the digit after the data is one of the two sums in use: of the digits, or of the bytes. */
  get sumHolds(): boolean {
    let [digits, bytes] = [0, 0];
    for (let index = 0; index < this.whole; index++) digits += this.digit(index);
    for (let index = 0; index < this.length; index++) bytes += this.byte(index);
    return digits % 64 === this.digit(this.whole) || bytes % 64 === this.digit(this.whole);
  }

  get isRule(): boolean {
    const { text } = this.line;
    const { skipped, used } = this;
    if (!isRuleCharacter(text[skipped]) || this.isExact) return false;
    for (let index = 1; index <= used; index++) if (text[skipped + index] !== text[skipped]) return false;
    // The mark before a signature is two dashes and a space.
    return used >= 2 || (used === 1 && this.written === 2 && text[skipped] === DASH);
  }

  takesCheck({ plain, checked }: Habits): boolean {
    return !this.line.hasLetter && (checked > 0 || plain === 0 || (plain < SETTLED && this.sumHolds));
  }

  surplus(habits: Habits): Surplus {
    const count = this.used - this.whole;
    if (count <= 0) return Surplus.None;
    if (count === 1 && (this.length === 0 || this.takesCheck(habits))) return Surplus.Check;
    for (let index = this.whole; index < this.used; index++) if (this.digit(index) !== 0) return Surplus.Unexplained;
    // Most last lines end in a zero anyway, so one more may be a character that was put in further left.
    const isFirst = habits.plain + habits.checked === 0 && !this.line.hasLetter;
    const isFiller = this.length === 0 || count % 4 === 0 || isFirst;
    return isFiller ? Surplus.Zeros : Surplus.Unexplained;
  }
}

enum Escape {
  No,
  Yes,
  Perhaps,
}

/** Whether a line lost its meaning to an escape: `honest` reads it as it stands, and `mended` without the escape. */
function judgeEscape(line: Line, honest: Reading, mended: Reading, habits: Habits): Escape {
  if (honest.isExact || mended.surplus(habits) > Surplus.Check) return Escape.No;
  const isDash = mended.skipped === 2;
  const backticks = habits.backticks || line.hasBacktick;
  if (honest.surplus(habits) > Surplus.Check || (isDash && backticks)) return Escape.Yes;

  // Both readings fit. Where zero is a space, the digits that an escape pushed out may look like added blanks.
  const isPushedOut = !backticks && !habits.padded && mended.written >= mended.whole;
  if (habits.checked > 0) return isPushedOut && mended.written === mended.whole + 1 ? Escape.Yes : Escape.No;
  const fillerSaysMended = mended.hasZeroFiller && !honest.hasZeroFiller;
  if (honest.used > honest.whole || (isPushedOut && honest.written === honest.whole + 1 && honest.takesCheck(habits))) {
    // One character too many, before the block has shown whether it has check characters.
    if (fillerSaysMended) return Escape.Yes;
    const fillerSaysHonest = honest.hasZeroFiller && !mended.hasZeroFiller;
    if (fillerSaysHonest !== honest.sumHolds) return Escape.Perhaps;
    return fillerSaysHonest ? Escape.No : Escape.Yes;
  }
  if (isPushedOut && mended.written === mended.whole) return Escape.Yes;
  if (backticks || !fillerSaysMended) return Escape.No;
  // Stripped spaces made up for the escape, or else the encoder leaves stale bytes in its filler.
  return isDash || honest.written > honest.whole ? Escape.Yes : Escape.Perhaps;
}

export interface Verdict {
  reading: Reading;
  /** With a fault, the line is not data. */
  status: Status;
  /** Where in the line a `LongLine` lies. */
  index: number;
  isChecked: boolean;
}

/** `guesses` takes the likelier reading where neither is sure. */
export function judgeLine(line: Line, habits: Habits, guesses: boolean): Verdict {
  const { text, size } = line;
  let reading = new Reading(line, 0);
  const isDot = size > 1 && text[0] === DOT && text[1] === DOT;
  if (isDot || (size > 2 && text[0] === DASH && text[1] === SPACE && text[2] === DASH)) {
    const mended = new Reading(line, isDot ? 1 : 2);
    const escaped = judgeEscape(line, reading, mended, habits);
    if (escaped === Escape.Perhaps && !guesses)
      return { reading, status: Status.LongLine, index: size - 1, isChecked: false };
    if (escaped !== Escape.No) reading = mended;
  }
  const { skipped, whole, used } = reading;
  const surplus = reading.surplus(habits);
  let status = surplus === Surplus.Unexplained ? Status.LongLine : Status.Done;
  if (reading.isRule) status = used < reading.fewest ? Status.ShortLine : Status.LongLine;
  const index = status === Status.LongLine ? skipped + Math.min(used, whole + (reading.takesCheck(habits) ? 2 : 1)) : 0;
  return { reading, status, index, isChecked: surplus === Surplus.Check };
}

/** Takes note of a line of data. Returns false if it shows that the one check character so far was none. */
export function learn(habits: Habits, line: Line, { reading, isChecked }: Verdict): boolean {
  const { whole, written, used } = reading;
  if (reading.length === 0) return true;
  habits.padded ||= written > Math.max(used, whole + (habits.checked > 0 ? 1 : 0));
  if (habits.isSettled || line.hasLetter) return true;
  habits.backticks ||= line.hasBacktick;
  // After a line that seemed to have none, a check character is only taken if its sum holds.
  if (isChecked) habits.checked += habits.plain > 0 ? SETTLED : 1;
  else if (written >= reading.fewest && used <= whole) {
    // A check character that is a space may have been stripped, or look like an added blank.
    const mayHideCheck = !habits.backticks && (written === whole + 1 || reading.sumHolds);
    habits.plain += mayHideCheck ? 1 : SETTLED;
  }
  if (habits.plain < SETTLED || habits.checked === 0) return true;
  habits.checked = 0;
  return false;
}

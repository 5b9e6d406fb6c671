// Decides what one line of uuencode means outside strict mode. native/uu/line.h mirrors it, and
// docs/uuencode-and-binhex.md gives the rules.
import { DOT, SPACE } from '../../base/ascii.js';
import { Status } from '../../base/coder.js';
import { DASH, digitsFor, LINE_BYTES, type Line, Reading } from './reading.js';

/** This much evidence settles what surplus an encoder writes. */
const SETTLED = 2;
/** The most characters, apart from blanks, that an encoder adds to a line: a check or two, and a number. */
const LONGEST_MARK = 24;

/** What the lines so far have shown of their encoder. */
export class Habits {
  /** The widest surplus, and the column in which it ends. */
  surplus = 0;
  column = 0;
  /** The count of lines that have had that surplus, and the evidence from those that have had less. */
  shown = 0;
  lacked = 0;
  /** The surplus of the first line with its blanks, any of which may be a check character. */
  room = 0;
  /** Whether the widest surplus is a sum that holds. */
  isSum = false;
  backticks = false;
  /** Whether blanks were added to some line on the way. */
  padded = false;
  /** The last three bytes that were decoded. */
  lastGroup = 0;

  get isSettled(): boolean {
    return this.shown >= SETTLED;
  }

  /** No blank can be hiding a surplus. */
  get showsAll(): boolean {
    return this.backticks && !this.padded;
  }

  /** One line is longer than the sound ones around it. That is damage, unless it is the last. */
  get hasLoneSurplus(): boolean {
    return this.shown === 1 && this.lacked >= SETTLED;
  }
}

/** Whether a line has no surplus, or one that the lines before it had too. */
function isUsual({ surplus, used }: Reading, habits: Habits): boolean {
  return surplus <= habits.surplus || (habits.surplus > 0 && used === habits.column);
}

/** Whether it is too early to tell one more digit from a check character. */
function mayStartChecks(line: Line, { shown, padded }: Habits): boolean {
  return !line.hasLetter && (shown === 0 || (shown < SETTLED && padded));
}

function fits(reading: Reading, habits: Habits): boolean {
  return isUsual(reading, habits) || (reading.surplus === 1 && mayStartChecks(reading.line, habits));
}

enum Escape {
  No,
  Yes,
  Perhaps,
}

/** Whether a line lost its meaning to an escape: `honest` reads it as it stands, and `mended` without the escape. */
function judgeEscape(honest: Reading, mended: Reading, habits: Habits): Escape {
  if (honest.isExact) return Escape.No;
  const fillerSaysMended = mended.hasZeroFiller && !honest.hasZeroFiller;
  if (!fits(mended, habits)) return fillerSaysMended ? Escape.Yes : Escape.No;
  const isDash = mended.skipped === 2;
  const backticks = habits.backticks || honest.line.hasBacktick;
  if (!fits(honest, habits) || (isDash && backticks)) return Escape.Yes;

  // Both readings fit. Where zero is a space, the digits that an escape pushed out may look like added blanks.
  const isPushedOut = !backticks && !habits.padded && mended.written >= mended.whole;
  if (habits.surplus > 0) {
    const isYes = isPushedOut && mended.written === mended.whole + habits.surplus;
    return isYes || (fillerSaysMended && mended.written === mended.whole) ? Escape.Yes : Escape.No;
  }
  if (
    honest.surplus > 0 ||
    (isPushedOut && honest.written === honest.whole + 1 && mayStartChecks(honest.line, habits))
  ) {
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

/** What the digits past a line's stated length are. */
export enum Surplus {
  Usual,
  /** Filler, or the rest of the line before. It says nothing of the other lines. */
  Leftover,
  /** Wider than before, but no stranger: a line number that has gained a digit, or a check that was a blank. */
  Grown,
  /** More than any line before had. The lines that follow must bear it out. */
  New,
  Unexplained,
}

function judgeSurplus(reading: Reading, habits: Habits): Surplus {
  const { length, surplus } = reading;
  const isFirst = habits.shown === 0;
  if (isUsual(reading, habits)) return Surplus.Usual;
  // Most last lines end in a zero anyway, so one more may be a character that was put in further left.
  if (reading.endsInZeros && (length === 0 || surplus % 4 === 0 || (isFirst && surplus > 1))) return Surplus.Leftover;
  if (length === 0) return surplus === 1 ? Surplus.Leftover : Surplus.Unexplained;
  if (reading.startsLikeRule) return Surplus.Unexplained;
  // Some encoders do not clear their buffer before the short last line.
  const isAsWide = reading.written >= digitsFor(LINE_BYTES) || !habits.backticks;
  if (!isFirst && isAsWide && reading.endsInGroup(habits.lastGroup)) return Surplus.Leftover;
  if (isFirst) {
    const { used, markLength } = reading;
    const isJoinedLine = markLength > 1 && digitsFor(reading.digit(used - markLength)) === markLength - 1;
    return markLength <= LONGEST_MARK && !isJoinedLine && !reading.isShifted ? Surplus.New : Surplus.Unexplained;
  }
  if (surplus !== habits.surplus + 1) return Surplus.Unexplained;
  const fillsRoom = !habits.isSettled && surplus === habits.room && reading.written === reading.used;
  if (fillsRoom || reading.endsInRoundNumber) return Surplus.Grown;
  const hasFixedChecks = habits.surplus > 0 && (habits.isSettled || habits.showsAll);
  return hasFixedChecks || reading.isShifted ? Surplus.Unexplained : Surplus.New;
}

export interface Verdict {
  reading: Reading;
  surplus: Surplus;
  /** With a fault, the line is not data. */
  status: Status;
  /** Where in the line a `LongLine` lies. */
  index: number;
}

/** `guesses` takes the likelier reading where neither is sure, and keeps a full line whatever follows it. */
export function judgeLine(line: Line, habits: Habits, guesses: boolean): Verdict {
  const { text, size } = line;
  let reading = new Reading(line, 0);
  const isDot = size > 1 && text[0] === DOT && text[1] === DOT;
  if (isDot || (size > 2 && text[0] === DASH && text[1] === SPACE && text[2] === DASH)) {
    const mended = new Reading(line, isDot ? 1 : 2);
    const escaped = judgeEscape(reading, mended, habits);
    if (escaped === Escape.Perhaps && !guesses)
      return { reading, surplus: Surplus.Unexplained, status: Status.LongLine, index: size - 1 };
    if (escaped !== Escape.No) reading = mended;
  }
  const { skipped, whole, used } = reading;
  const surplus = judgeSurplus(reading, habits);
  const isKept = surplus !== Surplus.Unexplained || (guesses && reading.length === LINE_BYTES && !reading.isShouted);
  let status = isKept ? Status.Done : Status.LongLine;
  if (reading.isRule) status = used < reading.fewest ? Status.ShortLine : Status.LongLine;
  const allowed = Math.max(habits.surplus, mayStartChecks(line, habits) ? 1 : 0);
  return { reading, surplus, status, index: skipped + Math.min(used, whole + allowed + 1) };
}

/** Takes note of a line of data. Returns false if an earlier line now proves to have a lone surplus, and forgets that. */
export function learn(habits: Habits, { reading, surplus }: Verdict): boolean {
  const { length, whole, written, used } = reading;
  if (length === 0) return true;
  const wasLone = habits.hasLoneSurplus;
  habits.padded ||= written > Math.max(used, whole + habits.surplus);
  if (!habits.isSettled) habits.backticks ||= reading.line.hasBacktick;
  if (habits.shown === 0) habits.room = Math.max(0, written - whole);
  const weight = habits.showsAll && length === LINE_BYTES ? 2 : 1;

  if (surplus === Surplus.New) {
    habits.lacked += habits.shown * weight;
    habits.shown = 1;
    habits.isSum = reading.surplus === 1 && reading.sumHolds;
  }
  if (surplus === Surplus.New || surplus === Surplus.Grown) {
    habits.surplus = reading.surplus;
    habits.column = used;
  }
  const votes = surplus === Surplus.Usual || surplus === Surplus.Grown;
  if (votes && !habits.isSettled && written >= reading.fewest) {
    // A check character may be a space, which may have been stripped.
    const hasBlank = (written === whole + habits.surplus && !habits.padded) || (habits.isSum && reading.sumHolds);
    if (reading.surplus >= habits.surplus || hasBlank) habits.shown++;
    else habits.lacked += weight;
  }
  if (!wasLone && (!habits.hasLoneSurplus || surplus === Surplus.New)) return true;
  habits.surplus = habits.shown = habits.lacked = 0;
  return false;
}

import { BACKTICK, CR, FF, isLineEnd, LF, SPACE, TAB, TILDE } from '../../base/ascii.js';
import { viewOf } from '../../base/bytes.js';
import { type Coder, type Cursor, Status, stop } from '../../base/coder.js';
import { Meaning, Mode, type Plan } from '../../base/plans.js';
import { writeMark } from '../lines.js';
import { decodeWords, encodeDigits, encodeWords, pairsOf, pairValuesOf } from '../radix/groups.js';
import { Habits, judgeLine, learn, Surplus } from './line.js';
import { digitsFor, FULL_LINE, fewestDigitsFor, isRuleCharacter, LINE_BYTES, type Line } from './reading.js';

export interface UuEncoderPlan extends Plan {
  kind: 'uuEncoder';
  digits: Uint8Array;
  newline: Uint8Array;
}

export interface UuDecoderPlan extends Plan {
  kind: 'uuDecoder';
  mode: Mode;
  /** What strict mode demands. The newline is CR, LF or CRLF. */
  backtick: boolean;
  newline: Uint8Array;
}

/** The most bytes that a line can state. */
const MOST_LINE_BYTES = 63;
/** A line is judged by this many bytes: three times the longest that an encoder can write. */
const WINDOW = 256;

export class UuEncoder implements Coder {
  constructor(private readonly plan: UuEncoderPlan) {}

  reset(): void {}

  advance(cursor: Cursor, last: boolean): Status {
    const { digits, newline } = this.plan;
    const { input, inputEnd, output, outputEnd } = cursor;
    const [pairs, inputView, outputView] = [pairsOf(digits, 6), viewOf(input), viewOf(output)];
    let { read, written } = cursor;
    while (inputEnd - read >= (last ? 1 : LINE_BYTES)) {
      const count = Math.min(LINE_BYTES, inputEnd - read);
      const lineEnd = written + 1 + digitsFor(count);
      if (lineEnd + newline.length > outputEnd) return stop(cursor, read, written, Status.NeedRoom);
      output[written++] = digits[count];
      // The word loop takes 48 bytes; the next line overwrites the four digits too many.
      if (read + 48 <= inputEnd && written + 64 <= outputEnd) {
        encodeWords(6, pairs, inputView, read, read + 48, outputView, written);
      } else {
        output.fill(digits[0], encodeDigits(6, digits, input, read, read + count, output, written), lineEnd);
      }
      written = writeMark(newline, output, lineEnd);
      read += count;
    }
    return stop(cursor, read, written, Status.Done);
  }
}

const valueTables = new WeakMap<UuDecoderPlan, Uint8Array>();

function valuesOf(plan: UuDecoderPlan): Uint8Array {
  let values = valueTables.get(plan);
  if (values === undefined) {
    values = new Uint8Array(256).fill(Meaning.Invalid);
    for (let byte = SPACE; byte <= BACKTICK; byte++) values[byte] = (byte - SPACE) & 63;
    if (plan.mode === Mode.Strict) values[plan.backtick ? SPACE : BACKTICK] = Meaning.Invalid;
    valueTables.set(plan, values);
  }
  return values;
}

const isIndent = (byte: number): boolean => byte === TAB || byte === FF;

function fault(cursor: Cursor, at: number, status: Status): Status {
  return stop(cursor, at, cursor.written, status);
}

/** Decodes the whole groups from `start` to `end` of the cursor's input, and says whether all were digits. */
type DecodeGroups = (start: number, end: number) => boolean;

/** No line outlives the call that gathers it, so all decoders share this. */
let lineText: Uint8Array | undefined;

/** It works a line at a time. Each method that takes one leaves the cursor where it is if the line has not all come. */
export class UuDecoder implements Coder {
  private readonly values: Uint8Array;
  private habits = new Habits();
  /** How far back the first digit of the latest new surplus lies, until the habits are settled. */
  private sinceSurplus = 0;
  /** Whether the input goes on inside a line that has been judged by its start. */
  private inTail = false;

  constructor(private readonly plan: UuDecoderPlan) {
    this.values = valuesOf(plan);
  }

  reset(): void {
    this.habits = new Habits();
    this.inTail = false;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const strict = this.plan.mode === Mode.Strict;
    const [pairs, input, output] = [pairValuesOf(this.values, 6), viewOf(cursor.input), viewOf(cursor.output)];
    const decode: DecodeGroups = (start, end) =>
      decodeWords(6, pairs, input, start, end, output, cursor.written) === end - start;
    while (cursor.read < cursor.inputEnd) {
      const start = cursor.written;
      if (strict || (this.habits.isSettled && !this.inTail)) this.takeFullLines(cursor, pairs, input, output);
      this.noteOutput(cursor, start);
      if (cursor.outputEnd - cursor.written < MOST_LINE_BYTES) return Status.NeedRoom;
      const { read: before, written } = cursor;
      const status = strict ? this.takeStrictLine(cursor, last, decode) : this.takeNext(cursor, last, decode);
      if (status !== Status.Done || cursor.read === before) return status;
      this.noteOutput(cursor, written);
      this.sinceSurplus += cursor.read - before;
    }
    return Status.Done;
  }

  private noteOutput({ output, written }: Cursor, start: number): void {
    const { habits } = this;
    for (let at = Math.max(start, written - 3); at < written; at++) {
      habits.lastGroup = ((habits.lastGroup & 0xffff) << 8) | output[at];
    }
  }

  /** What the vector code does: full lines that all end alike. It leaves some input. */
  private takeFullLines(cursor: Cursor, pairs: Int16Array, input: DataView, output: DataView): void {
    const { input: text, inputEnd, outputEnd } = cursor;
    let { read, written } = cursor;
    if (inputEnd - read <= FULL_LINE + 2 || text[read] !== SPACE + LINE_BYTES) return;
    const { mode, newline } = this.plan;
    const strict = mode === Mode.Strict;
    const first = strict ? newline[0] : text[read + FULL_LINE] === CR ? CR : LF;
    const isPair = strict ? newline.length === 2 : first === CR && text[read + FULL_LINE + 1] === LF;
    for (; inputEnd - read > FULL_LINE + 2 && outputEnd - written >= LINE_BYTES; written += LINE_BYTES) {
      const end = read + FULL_LINE;
      if (text[read] !== SPACE + LINE_BYTES || text[end] !== first || (isPair && text[end + 1] !== LF)) break;
      if (decodeWords(6, pairs, input, read + 1, end, output, written) < FULL_LINE - 1) break;
      read = end + (isPair ? 2 : 1);
    }
    stop(cursor, read, written, Status.Done);
  }

  private takeStrictLine(cursor: Cursor, last: boolean, decode: DecodeGroups): Status {
    const { values } = this;
    const { newline } = this.plan;
    const { input, inputEnd, read } = cursor;
    const length = values[input[read]];
    if (length === Meaning.Invalid) return this.noDigit(cursor, read);
    if (length > LINE_BYTES) return Status.LongLine;
    const start = read + 1;
    const digits = digitsFor(length);
    const isWhole = start + digits <= inputEnd && decode(start, start + digits);
    for (let i = isWhole ? Math.floor(length / 3) * 4 : 0; i < digits; i++) {
      if (start + i === inputEnd) return last ? fault(cursor, inputEnd, Status.CutLine) : Status.Done;
      const value = values[input[start + i]];
      if (value === Meaning.Invalid) return this.noDigit(cursor, start + i);
      const spareBits = Math.max(0, Math.min(6, 6 * (i + 1) - 8 * length));
      if (value % (1 << spareBits) !== 0) return fault(cursor, start + i, Status.SpareBits);
    }
    // Only another thread can have mended the line meanwhile.
    if (!isWhole) return Status.BadCharacter;
    let at = start + digits;
    for (let i = 0; i < newline.length; i++, at++) {
      if (at === inputEnd) return last ? fault(cursor, at, Status.CutLine) : Status.Done;
      if (input[at] !== newline[i])
        return fault(cursor, at, i === 0 && values[input[at]] < 64 ? Status.LongLine : Status.BadCharacter);
    }
    return stop(cursor, at, cursor.written + length, Status.Done);
  }

  private noDigit(cursor: Cursor, at: number): Status {
    return fault(cursor, at, cursor.input[at] === this.plan.newline[0] ? Status.ShortLine : Status.BadCharacter);
  }

  /** Takes a line, or one byte that lies between lines or in the tail of a long one. */
  private takeNext(cursor: Cursor, last: boolean, decode: DecodeGroups): Status {
    const byte = cursor.input[cursor.read];
    const isDigit = this.values[byte] !== Meaning.Invalid;
    if (isDigit && !this.inTail) {
      if (this.habits.isSettled && this.takeUsualLine(cursor, byte, decode)) return Status.Done;
      return this.takeLine(cursor, byte, last, decode);
    }
    if (isLineEnd(byte)) this.inTail = false;
    else if (this.plan.mode === Mode.Normal && byte !== SPACE && !isIndent(byte))
      return isDigit ? Status.LongLine : Status.BadCharacter;
    cursor.read++;
    return Status.Done;
  }

  /** Takes a line that is just as long as the settled habits call for. It needs no judging and teaches nothing. */
  private takeUsualLine(cursor: Cursor, first: number, decode: DecodeGroups): boolean {
    const { input, read } = cursor;
    const length = this.values[first];
    const digitsEnd = read + 1 + digitsFor(length);
    const end = digitsEnd + Math.min(this.habits.surplus, 1);
    if (isRuleCharacter(first) || end >= cursor.inputEnd || !isLineEnd(input[end])) return false;
    if (this.values[input[end - 1]] === Meaning.Invalid || !decode(read + 1, digitsEnd)) return false;
    stop(cursor, end + 1, cursor.written + length, Status.Done);
    return true;
  }

  /** Adds the next digits to `line`, and moves the cursor to the line's end, to `limit` or to a fault. */
  private gather(cursor: Cursor, limit: number, line: Line): Status {
    const { values } = this;
    const { input } = cursor;
    const lenient = this.plan.mode === Mode.Lenient;
    const fewest = fewestDigitsFor(values[line.text[0]]);
    let at = cursor.read + 1;
    for (let isClosed = false; at < limit; at++) {
      const byte = input[at];
      if (isLineEnd(byte)) break;
      if (values[byte] !== Meaning.Invalid) {
        if (isClosed && byte === SPACE) continue;
        isClosed = false;
        if (lenient) line.hasLetter = false;
        line.hasBacktick ||= byte === BACKTICK;
        line.text[line.size++] = byte;
      } else if (line.size > fewest && (isIndent(byte) || (byte > BACKTICK && byte <= TILDE && !line.hasLetter))) {
        isClosed = true;
        line.hasLetter ||= !isIndent(byte);
      } else if (!lenient) return fault(cursor, at, Status.BadCharacter);
    }
    cursor.read = at;
    return Status.Done;
  }

  private takeLine(cursor: Cursor, first: number, last: boolean, decode: DecodeGroups): Status {
    const lenient = this.plan.mode === Mode.Lenient;
    const { read: start, inputEnd, output, written } = cursor;
    lineText ??= new Uint8Array(WINDOW);
    lineText[0] = first;
    const line: Line = { text: lineText, size: 1, hasLetter: false, hasBacktick: false };
    const gathered = this.gather(cursor, Math.min(inputEnd, start + WINDOW), line);
    if (gathered !== Status.Done) return gathered;
    this.inTail = cursor.read - start === WINDOW;
    const isCut = !this.inTail && cursor.read === inputEnd;
    if (isCut && !last) return stop(cursor, start, written, Status.Done);

    const verdict = judgeLine(line, this.habits, lenient);
    const { reading, status } = verdict;
    const isShort = reading.written < reading.fewest;
    if (!lenient) {
      if (isShort && isCut) return Status.CutLine;
      if (status === Status.LongLine) return fault(cursor, start + verdict.index, status);
      // The missing digits were spaces, stripped on the way: unless this line spells zero as a backtick.
      if (status === Status.ShortLine || (isShort && line.hasBacktick)) return Status.ShortLine;
    } else if (status !== Status.Done) return Status.Done;
    const usual = this.habits.surplus;
    if (!learn(this.habits, verdict) && !lenient) {
      cursor.back = this.sinceSurplus;
      return fault(cursor, start, Status.LongLine);
    }
    // It counts from the line's start, and the caller adds the line's length.
    if (verdict.surplus === Surplus.New) this.sinceSurplus = -(reading.skipped + 1 + reading.whole + usual);
    const count = isShort && isCut ? Math.floor((reading.written * 3) / 4) : reading.length;
    // In normal mode no digit of the data follows a skipped character, so they can be decoded where they lie.
    const digits = start + reading.skipped + 1;
    if (lenient || reading.written < reading.whole || !decode(digits, digits + reading.whole)) {
      for (let i = 0; i < count; i++) output[written + i] = reading.byte(i);
    }
    cursor.written += count;
    return Status.Done;
  }
}

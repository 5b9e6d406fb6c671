import { BACKTICK, CR, FF, LF, SPACE, TAB, TILDE } from '../base/ascii.js';
import { viewOf } from '../base/bytes.js';
import { type Coder, type Cursor, Status, stop } from '../base/coder.js';
import { Meaning, Mode, type Plan } from '../base/plans.js';
import { writeMark } from './lines.js';
import { decodeWords, encodeDigits, encodeWords, pairsOf, pairValuesOf } from './radix-groups.js';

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

const LINE_BYTES = 45;
const LINE_DIGITS = 60;

function digitsFor(byteCount: number): number {
  return Math.ceil(byteCount / 3) * 4;
}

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

enum Phase {
  LineStart,
  InLine,
  /** Strict mode, between the CR and the LF of a newline. */
  InNewline,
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

export class UuDecoder implements Coder {
  private readonly values: Uint8Array;
  private phase = Phase.LineStart;
  /** The line's stated length, and what it still owes in bytes and in digits. */
  private length = 0;
  private bytesLeft = 0;
  private digitsLeft = 0;
  private held = 0;
  private heldBits = 0;
  private sawBacktick = false;
  private sawCheck = false;

  constructor(private readonly plan: UuDecoderPlan) {
    this.values = valuesOf(plan);
  }

  reset(): void {
    this.phase = Phase.LineStart;
    this.length = this.bytesLeft = this.digitsLeft = this.held = this.heldBits = 0;
    this.sawBacktick = this.sawCheck = false;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { mode } = this.plan;
    const [pairs, input, output] = [pairValuesOf(this.values, 6), viewOf(cursor.input), viewOf(cursor.output)];
    for (; cursor.read < cursor.inputEnd; cursor.read++) {
      // A line end may stand for all the bytes that the line owes.
      if (cursor.outputEnd - cursor.written < 64) return Status.NeedRoom;
      if (this.phase === Phase.LineStart) this.takeFullLine(cursor, pairs, input, output);
      const byte = cursor.input[cursor.read];
      const endsLine = byte === LF || byte === CR || this.phase === Phase.InNewline;
      const status = endsLine ? this.endLine(byte, cursor) : this.take(byte, cursor);
      if (status !== Status.Done && mode !== Mode.Lenient) return status;
    }
    const cut = mode === Mode.Strict ? this.phase !== Phase.LineStart : mode === Mode.Normal && this.bytesLeft > 0;
    return last && cut ? Status.CutLine : Status.Done;
  }

  /** Takes the length and the digits of a full line, if they are all there with a byte after them. */
  private takeFullLine(cursor: Cursor, pairs: Int16Array, input: DataView, output: DataView): void {
    const { read, written } = cursor;
    const end = read + 1 + LINE_DIGITS;
    if (end >= cursor.inputEnd || input.getUint8(read) !== SPACE + LINE_BYTES) return;
    if (decodeWords(6, pairs, input, read + 1, end, output, written) < LINE_DIGITS) return;
    this.phase = Phase.InLine;
    this.length = LINE_BYTES;
    stop(cursor, end, written + LINE_BYTES, Status.Done);
  }

  private take(byte: number, cursor: Cursor): Status {
    const strict = this.plan.mode === Mode.Strict;
    const value = this.values[byte];
    if (this.phase === Phase.InLine && this.bytesLeft === 0) return this.takeFiller(byte);
    if (value === Meaning.Invalid) {
      const indents = this.phase === Phase.LineStart && (byte === TAB || byte === FF);
      return indents && !strict ? Status.Done : Status.BadCharacter;
    }
    if (this.phase === Phase.LineStart) {
      if (strict && value > LINE_BYTES) return Status.LongLine;
      this.phase = Phase.InLine;
      this.length = this.bytesLeft = value;
      this.digitsLeft = digitsFor(value);
      return Status.Done;
    }
    this.sawBacktick ||= byte === BACKTICK;
    this.digitsLeft--;
    this.held = (this.held << 6) | value;
    this.heldBits += 6;
    if (this.heldBits >= 8) {
      this.heldBits -= 8;
      cursor.output[cursor.written++] = this.held >> this.heldBits;
      this.held &= (1 << this.heldBits) - 1;
      this.bytesLeft--;
    }
    return strict && this.bytesLeft === 0 && this.held !== 0 ? Status.SpareBits : Status.Done;
  }

  /** Takes a character past the line's stated length. */
  private takeFiller(byte: number): Status {
    const value = this.values[byte];
    if (this.plan.mode === Mode.Strict) {
      if (value === Meaning.Invalid) return Status.BadCharacter;
      if (this.digitsLeft === 0) return Status.LongLine;
      this.digitsLeft--;
      return value === 0 ? Status.Done : Status.SpareBits;
    }
    // Digits after a length of zero are more likely an indented line of data than filler.
    if (value === 0 || byte === TAB || byte === FF || (value !== Meaning.Invalid && this.length > 0))
      return Status.Done;
    if (byte < SPACE || byte > TILDE) return Status.BadCharacter;
    if (this.sawCheck) return value === Meaning.Invalid ? Status.BadCharacter : Status.LongLine;
    this.sawCheck = true;
    return Status.Done;
  }

  private endLine(byte: number, cursor: Cursor): Status {
    const { mode, newline } = this.plan;
    if (mode === Mode.Strict) {
      const index = this.phase === Phase.InNewline ? 1 : 0;
      if (byte !== newline[index]) return Status.BadCharacter;
      if (this.phase === Phase.LineStart || this.digitsLeft > 0) return Status.ShortLine;
      this.reset();
      if (index + 1 < newline.length) this.phase = Phase.InNewline;
      return Status.Done;
    }
    // The missing digits were spaces, stripped on the way: unless this line spells zero as a backtick.
    if (this.bytesLeft > 0 && this.sawBacktick && mode === Mode.Normal) return Status.ShortLine;
    for (let next = this.held << (8 - this.heldBits); this.bytesLeft > 0; this.bytesLeft--, next = 0) {
      cursor.output[cursor.written++] = next;
    }
    this.reset();
    return Status.Done;
  }
}

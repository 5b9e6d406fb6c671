import { TILDE } from '../base/ascii.js';
import { type Coder, type Cursor, Status, stop } from '../base/coder.js';
import { Meaning, Mode, type Plan, type Wrap } from '../base/plans.js';
import { Wrapper, writeMark } from './lines.js';

export interface Base85EncoderPlan extends Plan {
  kind: 'base85Encoder';
  digits: Uint8Array;
  foldZeros: boolean;
  foldSpaces: boolean;
  adobe: boolean;
  lines: Wrap;
  finalNewline: boolean;
}

export interface Base85DecoderPlan extends Plan {
  kind: 'base85Decoder';
  values: Uint8Array;
  mode: Mode;
  adobe: boolean;
}

const LESS = 0x3c;
const GREATER = 0x3e;
const LETTER_Y = 0x79;
const LETTER_Z = 0x7a;
const FOUR_SPACES = 0x20202020;
const LARGEST_GROUP = 0xffffffff;
const POWERS = [1, 85, 85 ** 2, 85 ** 3, 85 ** 4];

export class Base85Encoder implements Coder {
  private readonly lines: Wrapper;

  constructor(private readonly plan: Base85EncoderPlan) {
    this.lines = new Wrapper(plan.lines);
  }

  reset(): void {
    this.lines.column = 0;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { plan, lines } = this;
    const { read, output, written } = cursor;
    const opens = plan.adobe && lines.column === 0;
    let status = Status.Done;
    let count = cursor.inputEnd - read;
    let ends = last;
    for (; ; ends = false) {
      if (!ends) count -= count % 4;
      if (written + this.mostFor(count, ends) <= cursor.outputEnd) break;
      if (count === 0) return Status.NeedRoom;
      count = Math.floor(count / 2);
      status = Status.NeedRoom;
    }

    let at = written;
    if (opens) at = writeMark(Uint8Array.of(LESS, TILDE), output, at);
    at = this.wrap(output, written, this.encodeGroups(cursor.input, read, read + count, output, at));
    if (ends && plan.adobe) {
      // Some readers need `~>` on one line.
      if (plan.lines.width > 1 && lines.column === plan.lines.width - 1) lines.column++;
      at = this.wrap(output, at, writeMark(Uint8Array.of(TILDE, GREATER), output, at));
    }
    if (ends && plan.finalNewline && lines.column > 0) at = writeMark(plan.lines.mark, output, at);
    return stop(cursor, read + count, at, status);
  }

  /** The most that `count` bytes can become. A frame adds four characters, and may end one line early. */
  private mostFor(count: number, ends: boolean): number {
    const { adobe, finalNewline, lines } = this.plan;
    const characters = count + Math.ceil(count / 4) + (adobe ? 5 : 0);
    const newline = ends && finalNewline && characters + this.lines.column > 0;
    return this.lines.lengthOf(characters) + (newline ? lines.mark.length : 0);
  }

  private wrap(output: Uint8Array, start: number, end: number): number {
    const count = end - start;
    const wrappedEnd = start + this.lines.lengthOf(count);
    if (wrappedEnd > end) output.copyWithin(wrappedEnd - count, start, end);
    this.lines.spread(output, wrappedEnd, count);
    return wrappedEnd;
  }

  private encodeGroups(input: Uint8Array, read: number, end: number, output: Uint8Array, written: number): number {
    const { digits, foldZeros, foldSpaces } = this.plan;
    let i = read;
    let o = written;
    for (; i + 4 <= end; i += 4) {
      const group = ((input[i] << 24) | (input[i + 1] << 16) | (input[i + 2] << 8) | input[i + 3]) >>> 0;
      if (group === 0 && foldZeros) output[o++] = LETTER_Z;
      else if (group === FOUR_SPACES && foldSpaces) output[o++] = LETTER_Y;
      else {
        // Both halves fit small integers, whose division is fast.
        const high = (group / 7225) | 0;
        const low = (group - high * 7225) | 0;
        output[o] = digits[(high / 7225) | 0];
        output[o + 1] = digits[((high / 85) | 0) % 85];
        output[o + 2] = digits[high % 85];
        output[o + 3] = digits[(low / 85) | 0];
        output[o + 4] = digits[low % 85];
        o += 5;
      }
    }
    if (i === end) return o;
    let group = 0;
    for (let k = 0; k < 4; k++) group = group * 256 + (i + k < end ? input[i + k] : 0);
    for (let k = 0; k <= end - i; k++) output[o++] = digits[Math.floor(group / POWERS[4 - k]) % 85];
    return o;
  }
}

/** Where the decoder stands in Adobe's frame, `<~` to `~>`. */
enum Frame {
  /** No whole group yet, so `<~` may still come. */
  Before,
  Inside,
  AfterTilde,
  Closed,
}

export class Base85Decoder implements Coder {
  private group = 0;
  private digits = 0;
  /** How far back the group's first digit lies. */
  private age = 0;
  private frame = Frame.Before;

  constructor(private readonly plan: Base85DecoderPlan) {}

  reset(): void {
    this.group = this.digits = this.age = 0;
    this.frame = Frame.Before;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { values, mode } = this.plan;
    for (; cursor.read < cursor.inputEnd; cursor.read++) {
      if (this.digits === 0 && this.frame === Frame.Inside && mode !== Mode.Strict) {
        this.decodeGroups(cursor);
        if (cursor.read === cursor.inputEnd) break;
      }
      if (cursor.outputEnd - cursor.written < 4) return Status.NeedRoom;
      const byte = cursor.input[cursor.read];
      const status = values[byte] === Meaning.Skip ? Status.Done : this.take(byte, cursor);
      if (status !== Status.Done && mode !== Mode.Lenient) return status;
      this.age = this.digits === 0 ? 0 : this.age + 1;
    }
    if (!last) return Status.Done;
    if (cursor.outputEnd - cursor.written < 4) return Status.NeedRoom;
    if (this.plan.adobe && mode !== Mode.Lenient && this.frame !== Frame.Closed) return Status.NoClosing;
    const status = this.endGroup(cursor);
    return mode === Mode.Lenient ? Status.Done : status;
  }

  private decodeGroups(cursor: Cursor): void {
    const { values } = this.plan;
    const { input, inputEnd, output, outputEnd } = cursor;
    let { read, written } = cursor;
    for (; read + 5 <= inputEnd && written + 4 <= outputEnd; read += 5, written += 4) {
      const a = values[input[read]];
      const b = values[input[read + 1]];
      const c = values[input[read + 2]];
      const d = values[input[read + 3]];
      const e = values[input[read + 4]];
      const group = (((a * 85 + b) * 85 + c) * 85 + d) * 85 + e;
      if ((a | b | c | d | e) > 127 || group > LARGEST_GROUP) break;
      output[written] = group >>> 24;
      output[written + 1] = group >>> 16;
      output[written + 2] = group >>> 8;
      output[written + 3] = group;
    }
    stop(cursor, read, written, Status.Done);
  }

  /** Takes one byte. After a fault the state is fit to go on, which lenient mode does. */
  private take(byte: number, cursor: Cursor): Status {
    const { values, mode, adobe } = this.plan;
    const value = values[byte];
    if (this.frame === Frame.Closed) return Status.DataAfterEnd;
    if (this.frame === Frame.AfterTilde) {
      this.frame = byte === GREATER ? Frame.Closed : Frame.Inside;
      if (byte === GREATER) return this.endFrame(cursor);
      if (mode !== Mode.Lenient) return Status.BadCharacter;
    }
    const opens = this.frame === Frame.Before && this.digits === 1 && this.group === values[LESS];
    if (mode === Mode.Strict && adobe && this.frame === Frame.Before && byte !== (opens ? TILDE : LESS)) {
      return Status.NoOpening;
    }
    if (value === Meaning.Frame) {
      if (opens) this.group = this.digits = 0;
      this.frame = opens ? Frame.Inside : Frame.AfterTilde;
      return Status.Done;
    }
    if (value < Meaning.Skip) {
      this.group = this.group * 85 + value;
      return ++this.digits === 5 ? this.endGroup(cursor) : Status.Done;
    }
    if ((value !== Meaning.FourZeros && value !== Meaning.FourSpaces) || this.digits > 0) return Status.BadCharacter;
    this.frame = Frame.Inside;
    write(cursor, value === Meaning.FourZeros ? 0 : FOUR_SPACES, 4);
    return Status.Done;
  }

  private endFrame(cursor: Cursor): Status {
    const status = this.endGroup(cursor);
    this.frame = Frame.Closed;
    // No more input can mend a lone digit once the frame is closed.
    if (status !== Status.CutGroup || this.plan.mode === Mode.Lenient) return status;
    cursor.back = this.age;
    return Status.LoneDigit;
  }

  private endGroup(cursor: Cursor): Status {
    const { values, mode } = this.plan;
    const { digits, group: given } = this;
    this.group = this.digits = 0;
    if (digits === 0) return Status.Done;
    if (digits === 1) return Status.CutGroup;
    this.frame = Frame.Inside;

    // The encoder cut the low digits off, so the largest ones put the bytes that it kept back in range.
    const scale = POWERS[5 - digits];
    const group = given * scale + scale - 1;
    const folds =
      (group === 0 && values[LETTER_Z] === Meaning.FourZeros) ||
      (group === FOUR_SPACES && digits === 5 && values[LETTER_Y] === Meaning.FourSpaces);
    let status = Status.Done;
    if (group > LARGEST_GROUP) status = Status.Overflow;
    else if (mode === Mode.Strict && folds) status = Status.LongForm;
    else if (mode === Mode.Strict && Math.floor((group - (group % 256 ** (5 - digits))) / scale) !== given) {
      status = Status.SpareBits;
    }
    if (status === Status.Done) write(cursor, group, digits - 1);
    else if (mode !== Mode.Lenient) cursor.back = this.age;
    return status;
  }
}

function write(cursor: Cursor, group: number, count: number): void {
  for (let i = 0; i < count; i++) cursor.output[cursor.written++] = group >>> (24 - 8 * i);
}

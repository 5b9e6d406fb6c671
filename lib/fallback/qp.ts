import { CR, DOT, EQUALS, hexValue, isBlank, LF, SPACE, TAB, TILDE, UNDERSCORE } from '../base/ascii.js';
import { type Coder, type Cursor, Status, stop } from '../base/coder.js';
import { Mode, type Plan, type Wrap } from '../base/plans.js';
import { writeMark } from './lines.js';

/** Quoted-printable strips at most this many blanks from a line's end, which bounds what a stream holds back. */
const MAX_STRIPPED_BLANKS = 1024;

export interface QpEncoderPlan extends Plan {
  kind: 'qpEncoder';
  /** For each of the 256 bytes, its character, or 0 to escape it. Only a space may become another character. */
  literals: Uint8Array;
  lines: Wrap;
  binary: boolean;
  escapeLeadingDot: boolean;
}

export interface QpDecoderPlan extends Plan {
  kind: 'qpDecoder';
  mode: Mode;
  header: boolean;
  /** Takes blanks at the end of a line for data, as CPython does. Not for strict mode. */
  keepsBlanks: boolean;
  /** What strict mode demands. The mark is LF or CRLF. */
  lines: Wrap;
}

/** What `lineEndAt` gives where only more input can tell. */
export const UNDECIDED = -2;
const NO_LINE_END = -1;

/** The length of the line end at `at`: 1 for LF, 2 for CRLF, and 0 for the end of all input. */
export function lineEndAt(input: Uint8Array, at: number, end: number, last: boolean): number {
  if (at === end) return last ? 0 : UNDECIDED;
  if (input[at] === LF) return 1;
  if (input[at] !== CR) return NO_LINE_END;
  if (at + 1 === end) return last ? NO_LINE_END : UNDECIDED;
  return input[at + 1] === LF ? 2 : NO_LINE_END;
}

export function hexDigit(value: number): number {
  return value + (value < 10 ? 0x30 : 0x37);
}

/** Copies until `end`, an escape, or a byte that a control character follows, and returns the count. */
function copyLiterals(
  literals: Uint8Array,
  input: Uint8Array,
  read: number,
  end: number,
  output: Uint8Array,
  written: number,
): number {
  let i = read;
  for (let o = written, byte = input[i]; i < end; i++) {
    const literal = literals[byte];
    byte = input[i + 1];
    if (literal === 0 || byte <= CR) break;
    output[o++] = literal;
  }
  return i - read;
}

export class QpEncoder implements Coder {
  private column = 0;

  constructor(private readonly plan: QpEncoderPlan) {}

  reset(): void {
    this.column = 0;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { literals, binary, escapeLeadingDot } = this.plan;
    const { width, mark } = this.plan.lines;
    const { input, inputEnd, output } = cursor;
    // The most that one byte adds: a soft break and an escape.
    const lastRoom = cursor.outputEnd - (1 + mark.length + 3);
    let { read, written } = cursor;
    let column = this.column;
    let status = Status.Done;
    for (; read < inputEnd; read++) {
      // Inside a line, a literal needs no thought unless a control character follows it.
      const clear = Math.min(inputEnd - read - 1, lastRoom - written, width > 0 ? width - 3 - column : inputEnd);
      if (clear > 0 && column > 0) {
        const copied = copyLiterals(literals, input, read, read + clear, output, written);
        read += copied;
        written += copied;
        column += copied;
      }
      if (written > lastRoom) {
        status = Status.NeedRoom;
        break;
      }
      const byte = input[read];
      let literal = literals[byte];
      if (literal === 0 && !binary) {
        const lineEnd = lineEndAt(input, read, inputEnd, last);
        if (lineEnd === UNDECIDED) break;
        if (lineEnd > 0) {
          read += lineEnd - 1;
          written = writeMark(mark, output, written);
          column = 0;
          continue;
        }
      }
      // Only a blank, or a byte near the limit, depends on whether the line ends after it.
      if (isBlank(byte) || (width > 0 && column + 3 >= width)) {
        const next = binary && read + 1 < inputEnd ? NO_LINE_END : lineEndAt(input, read + 1, inputEnd, last);
        if (next === UNDECIDED) break;
        const endsLine = next !== NO_LINE_END;
        if (endsLine && isBlank(byte)) literal = 0;
        const length = literal === 0 ? 3 : 1;
        if (width > 0 && column + length > (endsLine ? width : width - 1)) {
          output[written] = EQUALS;
          written = writeMark(mark, output, written + 1);
          column = 0;
        }
      }
      if (literal === 0 || (column === 0 && byte === DOT && escapeLeadingDot)) {
        output[written] = EQUALS;
        output[written + 1] = hexDigit(byte >> 4);
        output[written + 2] = hexDigit(byte & 15);
        written += 3;
        column += 3;
      } else {
        output[written++] = literal;
        column++;
      }
    }
    this.column = width > 0 ? column : Math.min(column, 1);
    return stop(cursor, read, written, status);
  }
}

export class QpDecoder implements Coder {
  /** Only strict mode counts columns. */
  private column = 0;

  constructor(private readonly plan: QpDecoderPlan) {}

  reset(): void {
    this.column = 0;
  }

  advance(cursor: Cursor, last: boolean): Status {
    // No byte of input makes more than one of output.
    const end = Math.min(cursor.inputEnd, cursor.read + cursor.outputEnd - cursor.written);
    const whole = end === cursor.inputEnd;
    const strict = this.plan.mode === Mode.Strict;
    const status = strict ? this.decodeStrictly(cursor, end, last && whole) : this.decode(cursor, end, last && whole);
    return status === Status.Done && !whole ? Status.NeedRoom : status;
  }

  private decode(cursor: Cursor, end: number, last: boolean): Status {
    const { input, output } = cursor;
    const { header, mode } = this.plan;
    const mostStripped = this.plan.keepsBlanks ? 0 : MAX_STRIPPED_BLANKS;
    let { read, written } = cursor;
    while (read < end) {
      const byte = input[read];
      if (byte === EQUALS) {
        const high = read + 1 < end ? hexValue(input[read + 1]) : -1;
        const low = high >= 0 && read + 2 < end ? hexValue(input[read + 2]) : -1;
        if (low >= 0) {
          output[written++] = (high << 4) | low;
          read += 3;
          continue;
        }
        const cut = high >= 0 && read + 2 === end;
        const after = skipBlanks(input, read + 1, Math.min(end, read + 1 + mostStripped));
        const lineEnd = lineEndAt(input, after, end, last);
        if (lineEnd === UNDECIDED || (cut && !last)) break;
        if (lineEnd !== NO_LINE_END) read = after + lineEnd;
        else if (mode === Mode.Lenient) output[written++] = input[read++];
        else if (cut) return stop(cursor, end, written, Status.CutEscape);
        else return stop(cursor, read, written, Status.BrokenEscape);
      } else if ((read + 1 === end || (byte | input[read + 1]) < 0x40) && isBlank(byte)) {
        // The first test passes over a blank before a letter, without a branch that depends on where the words end.
        const after = skipBlanks(input, read + 1, end);
        const lineEnd = lineEndAt(input, after, end, last);
        const kept = lineEnd === NO_LINE_END ? after : after - mostStripped;
        while (read < kept) output[written++] = input[read++];
        if (lineEnd === UNDECIDED) break;
        read = after;
      } else {
        output[written++] = byte === UNDERSCORE && header ? SPACE : byte;
        read++;
      }
    }
    return stop(cursor, read, written, Status.Done);
  }

  private decodeStrictly(cursor: Cursor, end: number, last: boolean): Status {
    const { input, output } = cursor;
    const { width, mark } = this.plan.lines;
    const limit = width || Number.POSITIVE_INFINITY;
    let { read, written } = cursor;
    // Nothing here looks more than two bytes ahead.
    while (read < (last ? end : end - 2)) {
      const byte = input[read];
      if (lineEndAt(input, read, end, true) === mark.length) {
        written = writeMark(mark, output, written);
        read += mark.length;
        this.column = 0;
        continue;
      }
      const next = read + 1 < end ? lineEndAt(input, read + 1, end, true) : 0;
      let value = byte === UNDERSCORE && this.plan.header ? SPACE : byte;
      let length = 1;
      if (byte === EQUALS && next !== mark.length) {
        length = 3;
        for (let i = 1; i < length; i++) {
          if (read + i === end) return stop(cursor, end, written, Status.CutEscape);
          const digit = input[read + i] < 0x61 ? hexValue(input[read + i]) : -1;
          if (digit < 0) return stop(cursor, read, written, Status.BrokenEscape);
          value = (value << 4) | digit;
        }
      } else if ((byte < SPACE && byte !== TAB) || byte > TILDE) {
        return stop(cursor, read, written, Status.BadCharacter);
      } else if (isBlank(byte) && (next === mark.length || next === 0)) {
        return stop(cursor, read, written, Status.TrailingBlank);
      }
      if (this.column + length > limit) return stop(cursor, read + limit - this.column, written, Status.LongLine);
      if (byte === EQUALS && length === 1) {
        read += 1 + mark.length;
        this.column = 0;
      } else {
        output[written++] = value;
        read += length;
        this.column += length;
      }
    }
    return stop(cursor, read, written, Status.Done);
  }
}

function skipBlanks(input: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && isBlank(input[at])) at++;
  return at;
}

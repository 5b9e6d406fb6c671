// Quoted-printable as CPython writes it.
import { CR, DOT, EQUALS, isBlank, LF } from '../base/ascii.js';
import { type Coder, type Cursor, Status, stop } from '../base/coder.js';
import type { Plan } from '../base/plans.js';
import { hexDigit } from './qp.js';

/** Quoted-printable as CPython writes it, which breaks lines in other places than `QpEncoderPlan` does. */
export interface PythonQpEncoderPlan extends Plan {
  kind: 'pythonQpEncoder';
  /** For each of the 256 bytes, its character, or 0 to escape it. */
  literals: Uint8Array;
  /** Whether LF and CRLF end a line. */
  isText: boolean;
  /** Whether it writes CRLF or LF. */
  isCrlf: boolean;
}

/** The column of a soft break's `=`. */
const LAST_COLUMN = 75;
/** A soft break and an escape. */
const MOST_PER_BYTE = 6;
/** Whether a blank ends its line depends on the two bytes after it. */
const LOOKAHEAD = 2;

export class PythonQpEncoder implements Coder {
  private column = 0;

  constructor(private readonly plan: PythonQpEncoderPlan) {}

  reset(): void {
    this.column = 0;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { literals, isText } = this.plan;
    const { input, inputEnd, output, outputEnd } = cursor;
    let { read, written } = cursor;
    while (inputEnd - read > (last ? 0 : LOOKAHEAD)) {
      if (outputEnd - written < MOST_PER_BYTE) return stop(cursor, read, written, Status.NeedRoom);
      const byte = input[read++];
      const isLast = read === inputEnd;
      const next = isLast ? 0 : input[read];
      if (isText && (byte === LF || (byte === CR && next === LF))) {
        written = this.endLine(output, written);
        if (byte === CR) read++;
        continue;
      }
      const isLoneDot = byte === DOT && this.column === 0 && (next === LF || next === CR || next === 0);
      const literal = isLoneDot || (isLast && isBlank(byte)) ? 0 : literals[byte];
      if (literal === 0 ? this.column > LAST_COLUMN - 3 : this.column >= LAST_COLUMN && !isLast && next !== LF) {
        output[written] = EQUALS;
        written = this.endLine(output, written + 1);
      }
      // The escape of a last blank may take the line past its limit.
      const endsLine = next === LF || (next === CR && read + 1 < inputEnd && input[read + 1] === LF);
      if (literal === 0 || (endsLine && isText && isBlank(literal))) {
        output[written++] = EQUALS;
        output[written++] = hexDigit(byte >> 4);
        output[written++] = hexDigit(byte & 15);
        this.column += 3;
      } else {
        output[written++] = literal;
        this.column++;
      }
    }
    return stop(cursor, read, written, Status.Done);
  }

  private endLine(output: Uint8Array, written: number): number {
    let at = written;
    if (this.plan.isCrlf) output[at++] = CR;
    output[at++] = LF;
    this.column = 0;
    return at;
  }
}

// Mail bodies that travel as they are (RFC 2045, sections 2.7 and 2.8), and whether one can.
import { CR, EQUALS, FF, isBlank, LF, SPACE, TILDE } from '../base/ascii.js';
import { type Coder, type Cursor, Status, stop } from '../base/coder.js';
import type { Plan } from '../base/plans.js';
import { lineEndAt, UNDECIDED } from './qp.js';

/** The longest line that SMTP carries, without its CRLF. */
export const LONGEST_BODY_LINE = 998;

export interface TextLinesPlan extends Plan {
  kind: 'textLinesEncoder';
  /** Whether bytes from 0x80 up are refused. */
  isAscii: boolean;
}

/** Writes line ends as CRLF, and refuses a NUL, a lone CR and a long line. */
export class TextLinesEncoder implements Coder {
  private column = 0;

  constructor(private readonly plan: TextLinesPlan) {}

  reset(): void {
    this.column = 0;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { input, inputEnd, output, outputEnd } = cursor;
    const highest = this.plan.isAscii ? 0x7f : 0xff;
    let { read, written } = cursor;
    let { column } = this;
    while (read < inputEnd && outputEnd - written >= 2) {
      const byte = input[read];
      const lineEnd = byte > CR ? 0 : lineEndAt(input, read, inputEnd, last);
      if (lineEnd === UNDECIDED) break;
      if (lineEnd > 0) {
        output[written++] = CR;
        output[written++] = LF;
        read += lineEnd;
        column = 0;
        continue;
      }
      if (byte === 0 || byte === CR || byte > highest) return stop(cursor, read, written, Status.BadCharacter);
      if (++column > LONGEST_BODY_LINE) return stop(cursor, read, written, Status.LongLine);
      output[written++] = byte;
      read++;
    }
    this.column = column;
    return stop(cursor, read, written, read < inputEnd && outputEnd - written < 2 ? Status.NeedRoom : Status.Done);
  }
}

/** The output of a `BodySurvey`: one double for each of these, in the machine's byte order. */
export enum Finding {
  Length,
  /** The length in quoted-printable with CRLF, before soft breaks. */
  EscapedLength,
  HasLineFeed,
  /** Whether the only controls are those of text, so that a line end is a line end and not a byte of some format. */
  IsText,
  /** Whether it is text in ASCII, with no long line. */
  Is7bit,
}

export const FINDINGS_LENGTH = 5 * 8;

/** ISO-2022-JP text is full of it. */
const ESCAPE = 0x1b;

/** Reads a body, and writes only its findings, at the end. Its plan has no fields. */
export class BodySurvey implements Coder {
  private column = 0;
  private readonly findings = Float64Array.of(0, 0, 0, 1, 1);

  reset(): void {
    this.column = 0;
    this.findings.fill(0).fill(1, Finding.IsText);
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { input, inputEnd, output, written } = cursor;
    const { findings } = this;
    let { read } = cursor;
    let { column } = this;
    let growth = 0;
    for (const end = last ? inputEnd : inputEnd - 2; read < end; read++) {
      const byte = input[read];
      if (byte > TILDE || byte === EQUALS) {
        growth += 2;
        if (byte >= 0x80) findings[Finding.Is7bit] = 0;
      } else if (isBlank(byte)) {
        if (lineEndAt(input, read + 1, inputEnd, true) >= 0) growth += 2;
      } else if (byte === LF) {
        // An LF counts for a whole CRLF.
        growth++;
        findings[Finding.HasLineFeed] = 1;
        column = 0;
        continue;
      } else if (byte < SPACE) {
        if (lineEndAt(input, read, inputEnd, true) > 0) {
          growth--;
          continue;
        }
        growth += 2;
        if (byte !== FF && byte !== ESCAPE) findings[Finding.IsText] = findings[Finding.Is7bit] = 0;
      }
      if (++column > LONGEST_BODY_LINE) findings[Finding.Is7bit] = 0;
    }
    this.column = column;
    findings[Finding.Length] += read - cursor.read;
    findings[Finding.EscapedLength] += read - cursor.read + growth;
    if (!last) return stop(cursor, read, written, Status.Done);
    if (cursor.outputEnd - written < FINDINGS_LENGTH) return stop(cursor, read, written, Status.NeedRoom);
    output.set(new Uint8Array(findings.buffer), written);
    return stop(cursor, read, written + FINDINGS_LENGTH, Status.Done);
  }
}

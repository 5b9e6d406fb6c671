import { CR, isBlank, isLineEnd, LF, SPACE, TILDE } from '../../base/ascii.js';
import type { Bytes } from '../../base/bytes.js';
import type { Defect } from '../../base/defects.js';
import { type Boundaries, DASHES } from './boundaries.js';
import type { Budget } from './budget.js';
import { BYTE_ORDER_MARK, FROM } from './envelope.js';
import { type Field, Fields } from './fields.js';
import { hasAt, nextLine, textAt } from './search.js';

const COLON = 0x3a;
const SEMICOLON = 0x3b;

/** Headers that prose seldom starts a line with, and that nearly every message has. */
const USUAL_HEADER = /^(content-(type|transfer-encoding|disposition)|mime-version|message-id|received|subject|from):/i;
const PARAMETER = /^[\w*-]+=/;
/** Enough of a line for both patterns. */
const TESTED_LENGTH = 32;

/** Finds the headers of one part, and where its body starts. */
export class HeaderBlock {
  readonly fields: Fields;
  readonly defects: Defect[] = [];
  /** The start of the line that is to be read, and in the end that of the body. */
  at: number;
  /** The start of a usual header that has been seen ahead. */
  private usualAt = -1;

  constructor(
    private readonly bytes: Bytes,
    start: number,
    private readonly boundaries: Boundaries,
    private readonly budget: Budget,
  ) {
    this.fields = new Fields(bytes);
    this.at = start;
  }

  /** Passes over what stands before a message that was saved as a file: a mark, empty lines and the line of an mbox. */
  skipLeadIn(): void {
    const { bytes } = this;
    if (hasAt(bytes, this.at, BYTE_ORDER_MARK)) this.at += BYTE_ORDER_MARK.length;
    let start = this.at;
    // Inside a message, an empty line at the start means that there are no headers.
    if (start <= BYTE_ORDER_MARK.length) while (isLineEnd(bytes[start])) start++;
    if (hasAt(bytes, start, FROM) && !this.fieldAt(start)) this.passTo(nextLine(bytes, start));
    else if (start > this.at && this.fieldAt(start) && this.hasUsualHeaderFrom(start)) this.passTo(start);
  }

  read(): void {
    const { bytes, fields } = this;
    let field: Field | undefined;
    while (this.at < bytes.length && !this.boundaries.at(this.at)) {
      const start = this.at;
      const end = nextLine(bytes, start);
      let textEnd = end;
      while (textEnd > start && isLineEnd(bytes[textEnd - 1])) textEnd--;
      if (textEnd === start) {
        this.at = end;
        return;
      }

      const next = this.fieldAt(start);
      if (next) {
        field = next;
        fields.list.push(field);
      } else if (!field || !isBlank(bytes[start])) {
        if (!this.isStray(field, start, end)) {
          this.defects.push({ kind: 'missing-boundary', offset: start, length: 0 });
          return;
        }
        this.reportStray(field, start, end);
      }
      if (field) field.valueEnd = textEnd;
      this.passTo(end);
      if (textEnd === bytes.length) this.defects.push({ kind: 'truncated', offset: end, length: 0 });
    }
  }

  private passTo(end: number): void {
    this.budget.addHeaderBytes(end - this.at, this.at);
    this.at = end;
  }

  /** The header that starts here, if one does. RFC 5322's obsolete syntax allows blanks before the colon. */
  private fieldAt(start: number): Field | undefined {
    const { bytes } = this;
    let at = start;
    for (let byte = bytes[at]; byte > SPACE && byte <= TILDE && byte !== COLON; ) byte = bytes[++at];
    const nameEnd = at;
    if (nameEnd === start) return undefined;
    while (isBlank(bytes[at])) at++;
    if (bytes[at++] !== COLON) return undefined;
    while (isBlank(bytes[at])) at++;
    return { start, nameEnd, valueStart: at, valueEnd: at };
  }

  /** Whether a line that is no header and no fold still lies among the headers, like a fold that lost its blank. */
  private isStray(previous: Field | undefined, start: number, end: number): boolean {
    const isParameter = previous && this.bytes[previous.valueEnd - 1] === SEMICOLON && this.matches(PARAMETER, start);
    return isParameter || this.usualAt > start || (!hasAt(this.bytes, start, DASHES) && this.hasUsualHeaderFrom(end));
  }

  /** Looks as far as an empty line, or one that may be a boundary. */
  private hasUsualHeaderFrom(from: number): boolean {
    const { bytes } = this;
    for (let at = from; at < bytes.length; at = nextLine(bytes, at)) {
      if (bytes[at] === CR || bytes[at] === LF || hasAt(bytes, at, DASHES)) break;
      if (!this.matches(USUAL_HEADER, at)) continue;
      this.usualAt = at;
      return true;
    }
    return false;
  }

  private matches(pattern: RegExp, start: number): boolean {
    return pattern.test(textAt(this.bytes, start, Math.min(start + TESTED_LENGTH, this.bytes.length)));
  }

  /** A stray line stays in the value of the header before it. With none before it, it is passed over. */
  private reportStray(previous: Field | undefined, start: number, end: number): void {
    const last = this.defects.at(-1);
    if (last && last.offset + last.length === start) last.length = end - last.offset;
    else
      this.defects.push({ kind: previous ? 'stray-characters' : 'skipped-text', offset: start, length: end - start });
  }
}

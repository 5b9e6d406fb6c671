// Sorts the lines between BinHex's colons into data and the mail that lies between the parts of a post. A wrong guess
// costs an error and never wrong bytes, because the header gives each fork's length and a CRC follows each.

import { CR, isLineEnd, LF } from '../../base/ascii.js';
import { slice } from '../../base/bytes.js';
import { asciiCodes } from '../../base/text.js';
import { endOfLine, find, latin1 } from '../chunks.js';
import { COLON, STARTS_DATA } from './stages.js';

/** Where the lines go. Offsets count from the start of the whole input. */
export interface LineSink {
  data(text: Uint8Array, offset: number): void;
  /** A line that is passed over, although no `--- end of part` came before it. */
  unannounced(line: Uint8Array, offset: number): void;
}

/** Encoders write lines of 64. One under half of that may be a word of prose, such as `Bill`. */
const NARROWEST = 32;
const WIDEST = 256;
/** More short lines in a row than this are not a signature. */
const MOST_HELD = 16;

const DASH = 0x2d;
const DIGITS_AND_BLANKS = /^[!-\-0-689@A-NP-VX-[`a-fh-mp-r \t\f]*$/;
const END_OF_PART = /^--- end of part/i;
const RULE = /^([-*#+])\1+\s*$/;
/** `Date` and `Path` are made of digits, and their colon closes nothing. */
const MAIL_HEADER = /^[A-Z][A-Za-z-]*:[ \t]+\S/;

/**
 * Passes over lines of `width` bytes and one LF, CR or CRLF, which is nearly all of a file.
 * A fixed step makes it twice as fast as the loop below.
 */
function skipEvenLines(text: Uint8Array, start: number, limit: number, width: number): number {
  // `| 0` spares the checks for overflow, which take a third of the time, but holds only 31 bits.
  if (limit > 2 ** 30) return start;
  const end = text[start - 1];
  const isCrlf = end === LF && text[start - 2] === CR;
  const step = width + (isCrlf ? 2 : 1);
  let at = start | 0;
  for (const stop = (limit - step) | 0; at < stop; ) {
    const first = text[at];
    const next = (at + step) | 0;
    if (text[(next - 1) | 0] !== end || first <= CR || (first === DASH && text[at + 1] === DASH)) break;
    if (isCrlf && text[(next - 2) | 0] !== CR) break;
    at = next;
  }
  return at;
}

/** Passes over lines that end after `width` bytes, without a look inside, and returns the start of the first other. */
function skipFullLines(text: Uint8Array, start: number, limit: number, width: number): number {
  let at = start;
  while (at + width < limit && isLineEnd(text[at + width]) && (text[at] !== DASH || text[at + 1] !== DASH)) {
    at += width + 1;
    if (at < limit && text[at] === LF) at++;
    at = skipEvenLines(text, at, limit, width);
    while (at < limit && isLineEnd(text[at])) at++;
  }
  return at;
}

export class BodyLines {
  /** Whether the body has ended: after its closing colon, or before the opening colon of another file. */
  end: 'closed' | 'cut' | undefined;
  /** The length of the latest whole line of data, or 0 before the first. */
  private width = 0;
  /** Set from the first line of prose to the next line of data. */
  private gap: 'announced' | 'unannounced' | undefined;
  private inLongProse = false;
  /** Short lines of digits. They are data unless prose stands beside them. */
  private held: string[] = [];

  /** `isAllData` takes all text up to the colon for data. It also gets set if the text has no lines to go by. */
  constructor(
    private readonly sink: LineSink,
    private isAllData: boolean,
  ) {}

  /** Reads until the body ends, or more text is needed, and returns how far it came. */
  read(text: Uint8Array, start: number, base: number, last: boolean): number {
    // Lines of data that follow each other go to the sink in one piece.
    let from = start;
    const giveUpTo = (end: number): void => {
      if (end > from) this.sink.data(slice(text, from, end), base + from);
    };
    let at = start;
    for (let colon = -1; ; ) {
      if (this.inLongProse) {
        from = at = endOfLine(text, at);
        this.inLongProse = at === text.length;
      }
      if (colon < at) colon = find(text, COLON, at);
      while (at < colon && isLineEnd(text[at])) at++;
      const expectsData = !this.gap && this.held.length === 0 && this.width >= NARROWEST;
      if (this.isAllData) at = colon;
      else if (expectsData) at = skipFullLines(text, at, colon, this.width);
      if (at === text.length) break;
      // Until `width` bytes have come, a short line may yet pass for the start of a full one.
      if (!last && expectsData && colon === text.length && at + this.width >= colon) break;
      const end = endOfLine(text, at, at + WIDEST + 1);
      if (!last && end === text.length && end - at <= WIDEST) break;

      const line = latin1(text, at, end);
      const kind = this.judge(line);
      if (kind === 'cut' || kind === 'closed') this.end = kind;
      if (kind === 'cut') break;
      if (kind === 'short' || kind === 'prose') {
        giveUpTo(at);
        if (kind === 'short') this.hold(line);
        else this.passOver(line, slice(text, at, end), base + at);
        from = at = end;
        continue;
      }
      this.release();
      this.gap = undefined;
      if (kind === 'closed') {
        giveUpTo(colon);
        return colon + 1;
      }
      if (line.length > WIDEST) this.isAllData = true;
      else {
        // The opening colon has the first column.
        this.width = line.length + (this.width === 0 ? 1 : 0);
        at = end;
      }
    }
    giveUpTo(at);
    return at;
  }

  private judge(line: string): 'data' | 'short' | 'prose' | 'closed' | 'cut' {
    const { gap, width } = this;
    if (STARTS_DATA.test(line)) return 'cut';
    if (gap && line.length > WIDEST) return 'prose';
    const colon = line.indexOf(':');
    if (colon >= 0) return this.isAllData || width === 0 || this.isClosing(line, colon) ? 'closed' : 'prose';
    if (width === 0 || line.length > WIDEST) return 'data';
    if (!DIGITS_AND_BLANKS.test(line)) return 'prose';
    if (RULE.test(line) && (gap || (width >= NARROWEST && line.length !== width))) return 'prose';
    if (!gap) return line.length >= NARROWEST ? 'data' : 'short';
    return Math.abs(line.length - width) <= 1 && /^\s*\S+\s*$/.test(line) ? 'data' : 'short';
  }

  private isClosing(line: string, colon: number): boolean {
    const digits = line.slice(0, colon);
    if (!DIGITS_AND_BLANKS.test(digits) || MAIL_HEADER.test(line)) return false;
    return !this.gap || (/^\s*\S*:\s*$/.test(line) && !/^[A-Z][a-z]+$/.test(digits));
  }

  private hold(line: string): void {
    if (this.gap || line.trim() === '' || this.held.push(line) <= MOST_HELD) return;
    this.release();
    this.isAllData = true;
  }

  private passOver(line: string, bytes: Uint8Array, offset: number): void {
    this.inLongProse = line.length > WIDEST;
    if (END_OF_PART.test(line)) {
      this.release();
      this.gap = 'announced';
    } else if (this.gap === 'announced') {
      if (line.trim() === '---') this.gap = undefined;
    } else {
      this.held = [];
      this.gap = 'unannounced';
      this.sink.unannounced(bytes, offset);
    }
  }

  /** Held lines have no bad character, so their offset is never needed. */
  private release(): void {
    if (this.held.length > 0) this.sink.data(asciiCodes(this.held.splice(0).join('')), 0);
  }
}

// Lists and virus scanners append plain text to a body without looking at its encoding. This finds where it starts.
import { EQUALS, isBlank, LF, SPACE } from '../base/ascii.js';
import { utf8Bytes } from '../base/text.js';
import { latin1Text } from './bytes.js';
import { BASE64_VALUES } from './digits.js';
import { Gap, isSurelyData, judgeLine, Verdict } from './text-or-base64.js';

/** A line that starts with this many digits is data. Encoders write 60 to 76, and no word is so long. */
const FULL_LINE = 40;
const DEEPEST_INDENT = 16;
/** A line is judged by this much of its start. */
const HEAD = 256;
/** How far past the start of a footer the data may go on again. */
const LONGEST_DOUBT = 64 * 1024;

function isFullLine(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < start + DEEPEST_INDENT && at < end && isBlank(bytes[at])) at++;
  const stop = at + FULL_LINE;
  if (stop > end) return false;
  while (at < stop && BASE64_VALUES[bytes[at]] >= 0) at++;
  return at === stop;
}

/** Where the last full line after an LF starts, or -1. */
function lastFullLine(bytes: Uint8Array): number {
  for (let at = bytes.length; at > 0; ) {
    at = bytes.lastIndexOf(LF, at - 1);
    if (at >= 0 && isFullLine(bytes, at + 1, bytes.length)) return at + 1;
  }
  return -1;
}

/** How much of a string a `FooterFinder` need not see: all before a full line that is close to the first space. */
export function skipCleanText(text: string): number {
  const space = text.indexOf(' ');
  const end = space < 0 ? text.length : space;
  const start = Math.max(0, end - 2 * HEAD);
  const lines = text.slice(start, end);
  const found = lastFullLine(utf8Bytes(lines.replace(/[^\0-\x7f]/g, '?')));
  return found < 0 ? 0 : start + found;
}

/**
 * Reads a body in pieces, each of which ends with a line or with a `=`. The first piece of text starts the footer, unless
 * a full line of base64 follows it. Text with a space in it settles the matter, if padding or a rule came before.
 *
 * So only a space can keep a full line from being data, and a clean body needs one search and a look at its last lines.
 */
export class FooterFinder {
  /** How many bytes have been judged. The next scan starts there. */
  read = 0;
  /** All that follows is footer. */
  isSettled = false;
  private footer: number | undefined;
  private footerHasText = false;
  private footerHasSpace = false;
  private hasData = false;
  private gap = Gap.None;
  private isAfterBlankLine = false;
  private isAtLineStart = true;
  private isInLongPiece = false;

  /** Up to here the body is data. After the last scan, the rest is not. */
  get dataEnd(): number {
    return this.footer ?? this.read;
  }

  /** Takes the body from `read` on. Unless they are the last, it may leave fewer than `HEAD` bytes unread. */
  scan(bytes: Uint8Array, last: boolean): void {
    const base = this.read;
    const find = (byte: number, from: number): number => {
      const found = bytes.indexOf(byte, from);
      return found < 0 ? bytes.length : found;
    };
    let [at, space, lineFeed, equals] = [0, -1, -1, -1];

    while (at < bytes.length && !this.isSettled) {
      if (space < at && !this.footerHasSpace && !this.isInLongPiece) {
        space = find(SPACE, at);
        const start = lastFullLine(bytes.subarray(at, space));
        if (start >= 0) {
          this.takeData();
          at += start;
        }
      }
      if (lineFeed < at) lineFeed = find(LF, at);
      if (equals < at) equals = find(EQUALS, at);
      const mark = Math.min(lineFeed, equals);
      const isCut = mark === bytes.length;
      const end = isCut ? mark : mark + 1;

      if (!this.isInLongPiece) {
        if (isCut && !last && end - at < HEAD) break;
        if (isFullLine(bytes, at, end)) this.takeData();
        else this.judge(latin1Text(bytes.subarray(at, Math.min(end, at + HEAD))), base + at);
      }
      this.limitDoubt(base + end);
      if (!isCut) this.endPiece(mark === lineFeed);
      this.isInLongPiece = isCut;
      at = end;
    }
    this.read = base + at;
  }

  private takeData(): void {
    this.footer = undefined;
    this.footerHasText = this.footerHasSpace = false;
    this.hasData = true;
    this.gap = Gap.None;
    this.isAfterBlankLine = false;
  }

  private takeText(piece: string, offset: number): void {
    this.footer ??= offset;
    this.footerHasText = true;
    this.footerHasSpace ||= piece.includes(' ');
    this.isSettled = this.footerHasSpace && this.gap >= Gap.Padding;
  }

  private judge(piece: string, offset: number): void {
    const line = piece.trim();
    if (/[A-Za-z0-9+/]/.test(line)) {
      const canBeText = this.hasData || this.gap === Gap.Rule;
      const verdict = canBeText ? judgeLine(line, this.gap, this.isAfterBlankLine) : Verdict.Data;
      if (verdict === Verdict.Text) this.takeText(piece, offset);
      else if (verdict === Verdict.PerhapsText) this.footer ??= offset;
      else if (this.footer === undefined || (!this.footerHasText && isSurelyData(line))) this.takeData();
    } else if (line === '' && this.isAtLineStart) {
      this.isAfterBlankLine = true;
      this.gap = Math.max(this.gap, Gap.BlankLine);
    } else if (line.length >= 2) {
      // The mark of a signature (RFC 3676, section 4.3).
      if (line === '--' && piece.startsWith('-- ')) this.takeText(piece, offset);
      this.gap = Gap.Rule;
    }
  }

  private endPiece(isLineEnd: boolean): void {
    this.isAtLineStart = isLineEnd;
    if (!isLineEnd && this.footer === undefined) this.gap = Math.max(this.gap, Gap.Padding);
  }

  private limitDoubt(offset: number): void {
    if (this.footer === undefined || offset - this.footer <= LONGEST_DOUBT) return;
    if (this.footerHasSpace) this.isSettled = true;
    else this.takeData();
  }
}

// Lists, gateways and virus scanners put plain text around a body without looking at its encoding. This finds the data.
import { EQUALS, isBlank, LF, SPACE } from '../../base/ascii.js';
import { isBase64Digit } from '../../files/base64-defects.js';
import { latin1Text } from '../bytes.js';
import { Gap, isSurelyData, judgeLine, type Surroundings, shapeOf, trimLine, Verdict } from './text-or-base64.js';

/** A line that starts with this many digits is data. Encoders write 60 to 76, and no word is so long. */
const FULL_LINE = 40;
const SLASH = 0x2f;
const DEEPEST_INDENT = 16;
/** A line is judged by this much of its start. */
const HEAD = 256;
/** How far past the start of a footer the data may go on again, and how long a banner may be. */
const LONGEST_DOUBT = 64 * 1024;

enum Fullness {
  None,
  /** One digit again and again, as in a rule of `+` or `/`. */
  Drawn,
  Full,
}

function fullnessOf(bytes: Uint8Array, start: number, end: number): Fullness {
  let first = start;
  while (first < start + DEEPEST_INDENT && first < end && isBlank(bytes[first])) first++;
  if (first + FULL_LINE > end) return Fullness.None;
  let isDrawn = bytes[first] < 0x30;
  for (let at = first; at < first + FULL_LINE; at++) {
    if (!isBase64Digit(bytes[at])) return Fullness.None;
    isDrawn &&= bytes[at] === bytes[first];
  }
  return isDrawn ? Fullness.Drawn : Fullness.Full;
}

/** Where the last full line starts that follows an LF between `start` and `end`, or -1. */
function lastFullLine(bytes: Uint8Array, start: number, end: number): number {
  const stretch = bytes.subarray(start, Math.max(start, end));
  for (let at = stretch.length; at > 0; ) {
    at = stretch.lastIndexOf(LF, at - 1);
    if (at >= 0 && fullnessOf(stretch, at + 1, stretch.length) === Fullness.Full) return start + at + 1;
  }
  return -1;
}

/**
 * Reads a body in pieces, each of which ends with a line or with a `=`. Text before the first sure data is a banner. The
 * first text after it starts the footer, unless a full line follows. Text with a space in it settles the matter, if
 * padding or a rule came before.
 *
 * So only a space can keep a full line from being data, and most of a body needs no more than a search for one.
 */
export class DataFinder implements Surroundings {
  /** How many bytes have been judged. The next scan starts there. */
  read = 0;
  /** All that follows is footer. */
  isSettled = false;
  /** Where the data starts after a banner. */
  dataStart = 0;
  gap = Gap.None;
  isAfterBlankLine = false;
  width = 0;
  shape = '';
  isAmongSlashes = true;
  /** Whether any line so far has had marks among its digits, has been taken for data, was surely data, and was surely text. */
  private hasMarks = false;
  private hasData = false;
  private hasSureData = false;
  private hasText = false;
  private footer: number | undefined;
  /** The strongest verdict on the lines of the footer. */
  private doubt = Verdict.Data;
  private footerHasSpace = false;
  private isAtLineStart = true;
  private isInLongPiece = false;

  /** Up to here the body is data. After the last scan, the rest is not. */
  get dataEnd(): number {
    return this.hasSureData || this.isSettled ? (this.footer ?? this.read) : 0;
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
      if (space < at && this.hasSureData && !this.footerHasSpace && !this.isInLongPiece) {
        space = find(SPACE, at);
        // The last full line is judged by the one before it.
        const start = lastFullLine(bytes, at, lastFullLine(bytes, at, space));
        if (start >= 0) [at, this.isAtLineStart] = [start, true];
      }
      if (lineFeed < at) lineFeed = find(LF, at);
      if (equals < at) equals = find(EQUALS, at);
      const mark = Math.min(lineFeed, equals);
      const isCut = mark === bytes.length;
      const end = isCut ? mark : mark + 1;

      if (!this.isInLongPiece) {
        if (isCut && !last && end - at < HEAD) break;
        this.takePiece(bytes, at, Math.min(end, at + HEAD), base + at);
      }
      this.limitDoubt(base + end);
      if (!isCut) this.endPiece(mark === lineFeed);
      this.isInLongPiece = isCut;
      at = end;
    }
    this.read = base + at;
    if (!last) return;
    if (this.doubt <= Verdict.Heading) this.footer = undefined;
    this.isSettled = true;
  }

  private takePiece(bytes: Uint8Array, start: number, end: number, offset: number): void {
    // In a footer, the long token after the `=` of a URL is no line.
    const fullness = this.isAtLineStart || this.footer === undefined ? fullnessOf(bytes, start, end) : Fullness.None;
    if (
      fullness === Fullness.None ||
      (fullness === Fullness.Drawn && !(this.isAmongSlashes && bytes[start] === SLASH))
    ) {
      this.judge(latin1Text(bytes.subarray(start, end)), offset);
      return;
    }
    let width = end - start;
    while (bytes[start + width - 1] <= SPACE) width--;
    this.takeLine(offset, width, '', true);
    this.isAmongSlashes = fullness === Fullness.Drawn;
  }

  private judge(piece: string, offset: number): void {
    const line = trimLine(piece);
    // The mark of a signature (RFC 3676, section 4.3), and a boundary up to its first `=`.
    const isMark = (line === '--' && piece.startsWith('-- ')) || /^--+=$/.test(line);
    if (/[A-Za-z0-9+/]/.test(line)) {
      const verdict = judgeLine(line, this);
      if (verdict > Verdict.Data) this.takeDoubt(verdict, piece, offset);
      else {
        const isSure = isSurelyData(line, this) && (this.isAtLineStart || this.doubt < Verdict.Text);
        const outweighs = this.hasSureData
          ? isSure && this.doubt < Verdict.Text
          : isSure || !(this.hasData || this.hasText);
        if (this.footer === undefined || outweighs) {
          this.takeLine(offset, line.length, shapeOf(line), isSure);
          this.isAmongSlashes = !this.hasSureData || line.includes('//');
        }
      }
      this.hasMarks ||= /[^A-Za-z0-9+/=]/.test(line);
    } else if (line === '' && this.isAtLineStart) {
      this.isAfterBlankLine = true;
      this.gap = Math.max(this.gap, Gap.BlankLine);
    } else if (line.length >= 2) {
      if (isMark) this.takeDoubt(Verdict.Text, piece, offset, true);
      this.gap = Gap.Rule;
    }
  }

  private takeLine(offset: number, width: number, shape: string, isSure: boolean): void {
    // No encoder starts with a short line of digits and marks, and an empty one.
    const endsBanner = this.hasText || (this.hasMarks && this.isAfterBlankLine && width >= FULL_LINE);
    if (isSure && !this.hasSureData && endsBanner) [this.dataStart, this.width] = [offset, 0];
    this.hasSureData ||= isSure;
    this.hasData = true;
    this.dropDoubt();
    if (width < this.width) this.gap = Gap.ShortLine;
    this.width = width;
    this.shape = shape;
  }

  private dropDoubt(): void {
    this.footer = undefined;
    this.doubt = Verdict.Data;
    this.footerHasSpace = this.isAfterBlankLine = false;
    this.gap = Gap.None;
  }

  private takeDoubt(verdict: Verdict, piece: string, offset: number, isMark = false): void {
    this.hasText ||= verdict === Verdict.Text && !isMark;
    // A body of nothing but words may as well be damaged data.
    if (!this.hasData && !isMark && this.gap !== Gap.Rule) return;
    this.footer ??= offset;
    this.doubt = Math.max(this.doubt, verdict);
    if (verdict !== Verdict.Text) return;
    this.footerHasSpace ||= piece.includes(' ');
    this.isSettled = this.hasSureData && this.footerHasSpace && this.gap >= Gap.Padding;
  }

  private endPiece(isLineEnd: boolean): void {
    this.isAtLineStart = isLineEnd;
    if (!isLineEnd && this.footer === undefined) this.gap = Math.max(this.gap, Gap.Padding);
  }

  private limitDoubt(offset: number): void {
    if (offset - (this.footer ?? (this.hasSureData ? offset : 0)) <= LONGEST_DOUBT) return;
    if (this.footerHasSpace) this.isSettled = true;
    else this.dropDoubt();
    this.hasSureData = this.hasData = true;
  }
}

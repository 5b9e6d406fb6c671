// Judges one line of a uuencoded block: data, prose or its end.
import { BACKTICK, SPACE } from '../base/ascii.js';
import { asciiCodes } from '../base/text.js';
import { uuLines } from '../codecs/uu.js';
import { fewestDigitsFor } from '../fallback/uu-reading.js';

/** A longer line is neither a `begin` nor an `end`, so no more of one is ever held. A path has at most 4096 bytes. */
export const LONGEST_LINE = 4200;

export function isTerminator(line: string, isBase64: boolean): boolean {
  // DOS ends a text file with Control-Z.
  return line.replace('\x1a', '').trimEnd() === (isBase64 ? '====' : 'end');
}

function countForeign(line: string): number {
  return line.replace(/[ -`]+/g, '').length;
}

/** How many characters a uuencoded line lacks for its stated length, or `undefined` if it looks like prose. */
function shortfall(line: string): number | undefined {
  const stated = (line.charCodeAt(0) - SPACE) & 63;
  const missing = 1 + fewestDigitsFor(stated) - line.length;
  // A check character, or a little damage in a line of the right length, does not make prose.
  const isData = /^[ -`]/.test(line) && countForeign(line) <= (missing > 0 ? 0 : 1 + stated / 15);
  return isData && (stated > 0 || line.trim().length <= 2) ? Math.max(missing, 0) : undefined;
}

function isBase64Line(line: string): boolean {
  return line.trim().replace(/[A-Za-z0-9+/=]+/g, '').length <= line.length / 32;
}

/** Whether the text after a `begin` line is a body. Text that ends before it can tell is a body, cut short. */
export function startsBody(after: string, isBase64: boolean): boolean {
  const [first, second] = after.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  if (first === undefined || isTerminator(first, isBase64)) return true;
  if (isBase64) return isBase64Line(first) || (second !== undefined && /^(====|[A-Za-z0-9+/]{60,})$/.test(second));
  // Whatever has happened to the first line, these follow no prose.
  if (second !== undefined && /^(`|M[ -`]{60})$/.test(second)) return true;
  const missing = shortfall(first);
  if (missing === undefined) return false;
  // A short line may be capitals of prose, unless it is a full line or the last with its spaces stripped.
  return missing === 0 || first[0] === 'M' || second === undefined || isTerminator(second, false);
}

/**
 * What a line is, where prose may stand among the data.
 * - `short`: data if it is the last line of it, or if no prose stands beside it.
 * - `unfit`: made of digits, but of a length that its encoder does not write.
 */
export type LineKind = 'data' | 'empty' | 'prose' | 'short' | 'unfit';

/** What the start of a body shows of its encoder. */
export interface Layout {
  firstLine: string;
  hasBackticks: boolean;
}

export function layoutOf(after: string): Layout {
  // A backtick that only states a length of zero does not count: encoders that write spaces end with one too.
  return {
    firstLine: after.split(/[\r\n]/).find((line) => line.trim() !== '') ?? '',
    hasBackticks: /[^\r\n]`/.test(after),
  };
}

/** No base64 line of this length is a word of prose. */
const LONG_WORD = 128;

export function judgeBase64Line(line: string, { firstLine }: Layout): LineKind {
  const { length } = line.trim();
  if (length === 0) return 'empty';
  if (!isBase64Line(line) || /^=====/.test(line)) return 'prose';
  return length === firstLine.trim().length || length > LONG_WORD || /=\s*$/.test(line) ? 'data' : 'short';
}

export function judgeUuLine(line: string, { firstLine, hasBackticks }: Layout, isLenient: boolean): LineKind {
  const missing = shortfall(line);
  if (missing === undefined) {
    // Most of a full line is data that has lost something, and must be reported.
    return !isLenient && line[0] === 'M' && line.length > 45 && countForeign(line) <= 4 ? 'data' : 'prose';
  }
  if (line[0] === ' ' || line[0] === '`') return 'empty';
  const isValid = (): boolean => uuLines.isValid(asciiCodes(`${line}\n`));
  if (/^(.)\1+\s*$/.test(line) && !isValid()) return 'prose';
  if (line[0] === 'M' || line[0] === firstLine[0]) return 'data';
  if (missing === 0) return isValid() ? 'data' : 'unfit';
  if (!hasBackticks) return 'short';
  return isLenient ? 'prose' : 'unfit';
}

export function lacksDigits(first: number, length: number): boolean {
  return first > SPACE && length <= fewestDigitsFor((first - SPACE) & 63);
}

export function isFullLine(text: Uint8Array, start: number, end: number): boolean {
  if (end - start !== 61 || text[start] !== 0x4d) return false;
  for (let at = start; at < end; at++) if (text[at] < SPACE || text[at] > BACKTICK) return false;
  return true;
}

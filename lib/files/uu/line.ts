// Judges one line of a uuencoded block: data, prose or its end.
import { BACKTICK, SPACE } from '../../base/ascii.js';
import { asciiCodes } from '../../base/text.js';
import { uuLines } from '../../codecs/uu.js';
import { digitsFor, FULL_LINE, fewestDigitsFor } from '../../fallback/uu/reading.js';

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

const linesOf = (text: string): string[] => text.split(/[\r\n]+/).filter((line) => line.trim() !== '');

/** Whatever has happened to the lines before them, these follow no prose. */
const SURE_UU_LINE = /^(`$|M[ -`]{60})/;
const SURE_BASE64_LINE = /^(====|[A-Za-z0-9+/]{60,})$/;

/** Whether the text after a `begin` line is a body. Text that ends before it can tell is a body, cut short. */
export function startsBody(after: string, isBase64: boolean): boolean {
  const first = /[^\r\n]*\S[^\r\n]*/.exec(after)?.[0];
  if (first === undefined) return true;
  const missing = isBase64 ? undefined : shortfall(first);
  // A short line may be capitals of prose, unless it is a full line or the last with its spaces stripped.
  if (isBase64 ? isBase64Line(first) : missing === 0 || (missing !== undefined && first[0] === 'M')) return true;
  if (isTerminator(first, isBase64)) return true;
  const lines = linesOf(after);
  if (missing !== undefined && (lines.length === 1 || isTerminator(lines[1], false))) return true;
  const sure = isBase64 ? SURE_BASE64_LINE : SURE_UU_LINE;
  return sure.test(lines.find((line) => sure.test(line) || /^(begin|end\s*$)/.test(line)) ?? '');
}

/**
 * What a line is, where prose may stand among the data.
 * - `short`: data if it is the last line of it, or if no prose stands beside it.
 * - `last`: data if no more of it follows.
 * - `unfit`: made of digits, but of a length that its encoder does not write.
 */
export type LineKind = 'data' | 'empty' | 'prose' | 'short' | 'last' | 'unfit';

/** What the start of a body shows of its encoder. */
export interface Layout {
  /** A line like most of the others. Prose may come before the data, so it need not be the first. */
  sample: string;
  /** Whether a second line has the same width. */
  isShared: boolean;
  hasBackticks: boolean;
}

const isValid = (...lines: string[]): boolean => uuLines.isValid(asciiCodes(`${lines.join('\n')}\n`));

export function layoutOf(after: string, isBase64: boolean): Layout {
  const lines = linesOf(after).filter((line) => (isBase64 ? isBase64Line(line) : shortfall(line) !== undefined));
  const isLike = (line: string, other: string | undefined): boolean =>
    line.length === other?.length && (isBase64 || line[0] === other[0]);
  const isLikely = (line: string): boolean =>
    isBase64 ? !isWordLike(line) : line[0] === 'M' || (shortfall(line) === 0 && isValid(line));
  const shared = lines.find((line, index) => isLike(line, lines[index + 1]) && !/^(.)\1*$/.test(line));
  return {
    sample: shared ?? lines.find(isLikely) ?? lines[0] ?? '',
    isShared: shared !== undefined,
    // A backtick that only states a length of zero does not count: encoders that write spaces end with one too.
    hasBackticks: /[^\r\n]`/.test(after),
  };
}

/** A word, perhaps with a number, or a rule. */
const isWordLike = (digits: string): boolean => /^([A-Z]?[a-z]+|[A-Z]+|\d)[\d/]*$|^[+=]+$/.test(digits);

/** No base64 line of this length is a word of prose. */
const LONG_WORD = 40;

export function judgeBase64Line(line: string, { sample }: Layout): LineKind {
  const digits = line.trim();
  const { length } = digits;
  if (length === 0) return 'empty';
  if (!isBase64Line(line) || /^=====/.test(line)) return 'prose';
  if (length === sample.trim().length || digits.endsWith('=')) return 'data';
  if (length >= LONG_WORD) return /^\++$/.test(digits) && length <= 128 ? 'short' : 'data';
  return length % 4 === 0 && !isWordLike(digits) ? 'data' : 'short';
}

const WORDS_IN_CAPITALS = /^[A-Z]{3,}( [A-Z\d]+)+[.:!]?$/;

export function judgeUuLine(line: string, { sample, hasBackticks }: Layout, isLenient: boolean): LineKind {
  const missing = shortfall(line);
  if (missing === undefined) {
    // Most of a full line is data that has lost something, and must be reported.
    return !isLenient && line[0] === 'M' && line.length > 45 && countForeign(line) <= 4 ? 'data' : 'prose';
  }
  if (line[0] === ' ' || line[0] === '`') return 'empty';
  if (/^(.)\1+\s*$/.test(line) && !isValid(line)) return 'prose';
  if (line[0] === 'M' || line[0] === sample[0]) return 'data';
  if (missing === 0) {
    // The codec can tell whether a line as wide as the others ends in what is left of the one before.
    if (line.length === sample.length || (surplusOf(line) <= 0 && isValid(line))) return 'data';
    if (!isValid(sample, sample, line)) return 'unfit';
    return isValid(sample, sample, line, sample) ? 'data' : 'last';
  }
  if (!hasBackticks) return WORDS_IN_CAPITALS.test(line) ? 'prose' : 'short';
  return isLenient ? 'prose' : 'unfit';
}

/** The characters of a uuencoded line past those that its length calls for, without blanks at its end. */
function surplusOf(line: string): number {
  return line.trimEnd().length - 1 - digitsFor((line.charCodeAt(0) - SPACE) & 63);
}

/** Whether a line of data has characters that neither its length nor the other lines of its block call for. */
export function hasStrays(line: string, { sample, isShared }: Layout): boolean {
  const usual = isShared ? surplusOf(sample) : 0;
  const isUsual = surplusOf(line) <= Math.max(usual, 0) || (usual > 0 && line.length === sample.length);
  return !isUsual || countForeign(line.trimEnd()) > (usual > 0 ? countForeign(sample.trimEnd()) : 0);
}

export function lacksDigits(first: number, length: number): boolean {
  return first > SPACE && length <= fewestDigitsFor((first - SPACE) & 63);
}

/** Whether a line is `M` and digits alone, and has `width` characters. */
export function isFullLine(text: Uint8Array, start: number, end: number, width = FULL_LINE): boolean {
  if (end - start !== width || text[start] !== 0x4d) return false;
  for (let at = start; at < end; at++) if (text[at] < SPACE || text[at] > BACKTICK) return false;
  return true;
}

// Judges one line of a uuencoded block: data, prose or its end.
import { BACKTICK, SPACE } from '../base/ascii.js';

/** A longer line is neither a `begin` nor an `end`, so no more of one is ever held. A path has at most 4096 bytes. */
export const LONGEST_LINE = 4200;

export function isTerminator(line: string, isBase64: boolean): boolean {
  // DOS ends a text file with Control-Z.
  return line.replace('\x1a', '').trimEnd() === (isBase64 ? '====' : 'end');
}

/** How many characters a uuencoded line lacks for its stated length, or `undefined` if it looks like prose. */
export function shortfall(line: string): number | undefined {
  const stated = (line.charCodeAt(0) - SPACE) & 63;
  const missing = 1 + Math.ceil((stated * 4) / 3) - line.length;
  // A check character, or a little damage in a line of the right length, does not make prose.
  const foreign = line.replace(/[ -`]+/g, '').length;
  const isData = /^[ -`]/.test(line) && foreign <= (missing > 0 ? 0 : 1 + stated / 15);
  return isData && (stated > 0 || line.trim().length <= 2) ? Math.max(missing, 0) : undefined;
}

export function isBase64Line(line: string): boolean {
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

export function lacksDigits(first: number, length: number): boolean {
  return first > SPACE && length <= Math.ceil((((first - SPACE) & 63) * 4) / 3);
}

export function isFullLine(text: Uint8Array, start: number, end: number): boolean {
  if (end - start !== 61 || text[start] !== 0x4d) return false;
  for (let at = start; at < end; at++) if (text[at] > BACKTICK) return false;
  return true;
}

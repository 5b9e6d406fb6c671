import { isBlank, isLineEnd } from '../../base/ascii.js';
import type { Bytes } from '../../base/bytes.js';
import { find, hasAt, nextLine, textAt } from './search.js';

export const DASHES = /* @__PURE__ */ Uint8Array.of(0x2d, 0x2d);
const LINE_OF_DASHES = /* @__PURE__ */ Uint8Array.of(0x0a, 0x2d, 0x2d);

/** A line that is the boundary of an open multipart. */
export interface Delimiter {
  start: number;
  /** Where the next line starts. */
  end: number;
  /** The level that the boundary was opened with. */
  level: number;
  closes: boolean;
}

/**
 * The boundaries of the multiparts that are open, with one byte to a character. One search serves them all, so a deep
 * nest costs no more than a flat one. A boundary that is used twice means the inner multipart.
 */
export class Boundaries {
  private readonly levels = new Map<string, number[]>();
  private longest = 0;

  constructor(private readonly bytes: Bytes) {}

  open(boundary: string, level: number): void {
    const levels = this.levels.get(boundary);
    if (levels) levels.push(level);
    else this.levels.set(boundary, [level]);
    this.longest = Math.max(this.longest, boundary.length);
  }

  close(boundary: string): void {
    const levels = this.levels.get(boundary);
    levels?.pop();
    if (levels?.length === 0) this.levels.delete(boundary);
  }

  /** The line that starts at `start`, if it is a delimiter. */
  at(start: number): Delimiter | undefined {
    const { bytes } = this;
    if (!hasAt(bytes, start, DASHES)) return undefined;
    const end = nextLine(bytes, start);
    let textEnd = end;
    while (isBlank(bytes[textEnd - 1]) || isLineEnd(bytes[textEnd - 1])) textEnd--;
    if (textEnd - start > this.longest + 2 * DASHES.length) return undefined;

    const text = textAt(bytes, start + DASHES.length, textEnd);
    const opened = this.levelOf(text);
    const closed = text.endsWith('--') ? this.levelOf(text.slice(0, -2)) : -1;
    const level = Math.max(opened, closed);
    return level < 0 ? undefined : { start, end, level, closes: closed > opened };
  }

  /** The first delimiter from `from` on, which is the start of a line. */
  next(from: number): Delimiter | undefined {
    if (this.levels.size === 0) return undefined;
    for (let start = from; ; ) {
      const delimiter = this.at(start);
      if (delimiter) return delimiter;
      start = find(this.bytes, LINE_OF_DASHES, start) + 1;
      if (start === 0) return undefined;
    }
  }

  private levelOf(boundary: string): number {
    return this.levels.get(boundary)?.at(-1) ?? -1;
  }
}

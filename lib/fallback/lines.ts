import { type Wrap, wrappedLength } from '../base/plans.js';

/** Below this many bytes a loop beats the call to `copyWithin`. */
const SHORT_COPY = 12;

export function writeMark(mark: Uint8Array, output: Uint8Array, at: number): number {
  for (let i = 0; i < mark.length; i++) output[at + i] = mark[i];
  return at + mark.length;
}

/** Wraps text in place, and remembers the column from one chunk to the next. */
export class Wrapper {
  /** Without a width, this only tells whether anything has been written. */
  column = 0;

  constructor(readonly wrap: Wrap) {}

  lengthOf(count: number): number {
    return wrappedLength(this.wrap, this.column, count);
  }

  /** Spreads the `count` characters before `end` over the `lengthOf(count)` bytes before `end`. */
  spread(output: Uint8Array, end: number, count: number): void {
    const { width, mark } = this.wrap;
    if (width === 0) {
      if (count > 0) this.column = 1;
      return;
    }
    let to = end - this.lengthOf(count);
    let column = this.column;
    for (let from = end - count; from < end; ) {
      if (column === width) {
        to = writeMark(mark, output, to);
        column = 0;
      }
      const length = Math.min(width - column, end - from);
      if (length < SHORT_COPY) for (let i = 0; i < length; i++) output[to + i] = output[from + i];
      else output.copyWithin(to, from, from + length);
      from += length;
      to += length;
      column += length;
    }
    this.column = column;
  }
}

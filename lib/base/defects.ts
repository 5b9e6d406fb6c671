import { optionError } from './misuse.js';
import type { Check } from './options.js';

/** What a lenient reader has met. Only `readMessage` meets the last three. */
export type DefectKind =
  'skipped-text' | 'stray-characters' | 'truncated' | 'unknown-charset' | 'unknown-encoding' | 'missing-boundary';

/** A place in the input that a lenient reader has passed over, or has had to guess at. */
export interface Defect {
  kind: DefectKind;
  /** In bytes from the start of the input. A string counts as UTF-8. */
  offset: number;
  /** In bytes. It is 0 where something is missing. */
  length: number;
}

export const callback: Check = (name, value) => {
  if (typeof value !== 'function') throw optionError(TypeError, name, 'a function', value);
};

export type OnDefect = (defect: Defect) => void;

/** Passes defects on, and makes one of those that have no sound data between them. */
export class DefectLog {
  private open: Defect | undefined;

  constructor(private readonly onDefect: OnDefect) {}

  /** Text or stray characters from `start` to `end`. Together they are text. */
  add(kind: 'skipped-text' | 'stray-characters', start: number, end: number): void {
    this.open ??= { kind, offset: start, length: 0 };
    this.open.length = end - this.open.offset;
    if (kind === 'skipped-text') this.open.kind = kind;
  }

  /** Data is missing at `offset`. */
  addCut(offset: number): void {
    if (this.open && this.open.offset < offset) this.close();
    this.onDefect({ kind: 'truncated', offset, length: 0 });
  }

  /** Sound data follows, or nothing does. What lies from `end` on was sound after all. */
  close(end = Number.POSITIVE_INFINITY): void {
    const { open } = this;
    this.open = undefined;
    if (open && open.offset < end) this.onDefect({ ...open, length: Math.min(open.length, end - open.offset) });
  }
}

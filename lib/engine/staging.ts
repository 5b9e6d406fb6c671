// Strings reach a back end as UTF-8, a slice at a time, through one piece of memory that stays in the cache.
import { allocate } from '../base/bytes.js';
import { sliceEnd } from '../base/text.js';
import { engine } from './index.js';

/** The most units of a string that `stage` takes. */
export const STAGED_UNITS = 128 * 1024;

/** What `stage` last wrote. The pages that it never reaches cost no memory. */
export const staged: Uint8Array = allocate(3 * STAGED_UNITS + 1);

/** Writes a string of at most `STAGED_UNITS` to `staged`, and returns the count of bytes. */
export function stage(text: string): number {
  return engine.writeText(text, staged);
}

/** Stages all of `text` in turn, and hands `visit` each count of bytes. */
export function stageAll(text: string, visit: (length: number) => void): void {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = sliceEnd(text, start, STAGED_UNITS);
    visit(stage(text.slice(start, end)));
  }
}

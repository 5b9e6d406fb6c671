// A string that is not converted in one call is read as UTF-8, a slice at a time, through memory that stays in the cache.
import { allocateApart } from '../base/bytes.js';
import { STAGED_UNITS, writeUtf8 } from '../base/text.js';
import { writeTextNatively } from './index.js';

/** What `stage` last wrote. Its length is `utf8Room` in native/text/text.h. Pages that it never reaches cost nothing. */
export const staged: Uint8Array = /* @__PURE__ */ allocateApart(3 * STAGED_UNITS + 128);

/** Writes a string of at most `STAGED_UNITS` to `staged`, and returns the count of bytes. */
export function stage(text: string): number {
  return writeTextNatively(text, staged) ?? writeUtf8(text, staged);
}

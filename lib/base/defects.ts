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

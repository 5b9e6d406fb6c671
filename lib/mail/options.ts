import { optionError } from '../base/misuse.js';
import { anyString, type Checks, readOptions } from '../base/options.js';
import { type Charset, findCharset } from './charsets/charsets.js';

/** As `readOptions`. Programs that are older than these options may pass `null` in their place, and `map` an index. */
export function readTrailingOptions<Options extends object>(
  options: unknown,
  checks: Checks<Options>,
): Partial<Options> {
  return readOptions(options === null || typeof options === 'number' ? undefined : options, checks);
}

/** The option of the functions that read text. */
export interface CharsetOptions {
  /**
   * The charset of bytes that are not UTF-8 and have no label, or one that is unknown or cannot hold them. Without it,
   * bytes with no label are windows-1252, and an unknown label is not read.
   */
  fallbackCharset?: string | undefined;
}

const checks: Checks<CharsetOptions> = {
  fallbackCharset(name, value) {
    anyString(name, value);
    if (!findCharset(value as string)) throw optionError(RangeError, name, 'a known charset', value);
  },
};

export function readFallback(options: unknown): Charset | undefined {
  if (options === undefined) return undefined;
  const { fallbackCharset } = readTrailingOptions(options, checks);
  return fallbackCharset === undefined ? undefined : findCharset(fallbackCharset);
}

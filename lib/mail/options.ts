import { type Checks, readOptions } from '../base/options.js';

/** As `readOptions`, for a function of one argument that may be handed to `map`, which passes an index next. */
export function readTrailingOptions<Options extends object>(
  options: unknown,
  checks: Checks<Options>,
): Partial<Options> {
  return readOptions(typeof options === 'number' ? undefined : options, checks);
}

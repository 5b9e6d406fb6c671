import type * as Limits from '../base/limits.js';

export const MAX_BYTES_LENGTH: typeof Limits.MAX_BYTES_LENGTH = 2 ** 32;
export const MAX_STRING_LENGTH: typeof Limits.MAX_STRING_LENGTH = 2 ** 29 - 24;

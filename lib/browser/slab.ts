import type * as Slabs from '../base/slab.js';

const never = (): boolean => false;

/** Without Node's Buffer, all memory is a buffer of its own. */
export const results: Pick<typeof Slabs.results, 'takes' | 'reserve'> = { takes: never, reserve: never };
export const copies: typeof results = results;

// slab.ts in a bundle for browsers, where each result has memory of its own.
const never = (): boolean => false;

export const results = { takes: never, reserve: never };

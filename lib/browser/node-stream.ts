import { Transform as CarriedTransform } from 'carried:readable-stream';

/** A worker runtime may have Node's own, though its bundles are made as for browsers. */
export const Transform = globalThis.process?.getBuiltinModule?.('node:stream')?.Transform ?? CarriedTransform;

import type * as Chunks from '../fallback/runtime/chunks.js';

export const encodeGroups: typeof Chunks.encodeGroups = () => 0;
export const decodeGroups: typeof Chunks.decodeGroups = (_, cursor) => cursor.inputEnd;

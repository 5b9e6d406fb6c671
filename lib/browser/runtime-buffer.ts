import type * as Routines from '../fallback/runtime-buffer.js';

export const methodsOfBuffer: typeof Routines.methodsOfBuffer = () => undefined;

import type * as Routines from '../fallback/runtime/buffer.js';

export const methodsOfBuffer: typeof Routines.methodsOfBuffer = () => undefined;
export const routineOfZlib: typeof Routines.routineOfZlib = () => undefined;

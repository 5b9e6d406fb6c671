import type { Source } from '../base/bytes.js';

/** Moves a CRC register, in the form that `CrcPlan` describes, over bytes or over a string of up to `STAGED_UNITS`. */
export type Summer<Register> = (register: Register, source: Source) => Register;

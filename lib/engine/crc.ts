import type { CrcPlan } from '../base/plans.js';
import { STAGED_UNITS, sliceEnd } from '../base/text.js';
import { type CrcKernel, createNarrowCrc, createWideCrc } from '../fallback/crc.js';
import { chooseNarrowSummer, chooseWideSummer } from './index.js';
import { stage, staged } from './staging.js';
import type { Summer } from './summer.js';

export type { Summer };

function summerOf<Register>(kernel: CrcKernel<Register>): Summer<Register> {
  return (register, source) =>
    typeof source === 'string' ? kernel(register, staged, stage(source)) : kernel(register, source, source.length);
}

/** For a CRC of up to 32 bits. */
export function createNarrowSummer(plan: CrcPlan): Summer<number> {
  return chooseNarrowSummer(plan, () => summerOf(createNarrowCrc(plan)));
}

export function createWideSummer(plan: CrcPlan): Summer<bigint> {
  return chooseWideSummer(plan, () => summerOf(createWideCrc(plan)));
}

export function sumText<Register>(summer: Summer<Register>, start: Register, text: string): Register {
  let register = start;
  for (let at = 0, end = 0; at < text.length; at = end) {
    end = sliceEnd(text, at, STAGED_UNITS);
    register = summer(register, text.slice(at, end));
  }
  return register;
}

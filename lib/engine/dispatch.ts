// Gives the coders and summers of the back end in use.
import type { Coder } from '../base/coder.js';
import type { CrcPlan, Plan } from '../base/plans.js';
import { fallbackCause } from './choice.js';
import { createNativeCoder } from './native-coder.js';
import { createNativeNarrowSummer, createNativeWideSummer } from './native-crc.js';
import { renewedCoder, renewedSummer } from './snapshot.js';
import type { Summer } from './summer.js';
import { CountingCoder, countingSummer } from './warning.js';

/** `Recipe` explains `highBytesAlike`. */
export function createCoder(plan: Plan, highBytesAlike = false): Coder {
  const native = createNativeCoder(plan, highBytesAlike);
  if (native) return native;
  const coder = new plan.Fallback(plan as never);
  if (fallbackCause() === 'snapshot') return renewedCoder(() => createCoder(plan, highBytesAlike), coder);
  return fallbackCause() === 'failure' ? new CountingCoder(coder) : coder;
}

function summerChooser<Register>(createNative: (plan: CrcPlan) => Summer<Register> | undefined) {
  return function choose(plan: CrcPlan, createFallback: () => Summer<Register>): Summer<Register> {
    const native = createNative(plan);
    if (native) return native;
    const summer = createFallback();
    if (fallbackCause() === 'snapshot') return renewedSummer(() => choose(plan, createFallback), summer);
    return fallbackCause() === 'failure' ? countingSummer(summer) : summer;
  };
}

export const chooseNarrowSummer = /* @__PURE__ */ summerChooser(createNativeNarrowSummer);
export const chooseWideSummer = /* @__PURE__ */ summerChooser(createNativeWideSummer);

import type { Coder } from '../base/coder.js';
import type { Plan } from '../base/plans.js';
import { createNativeCoder } from './index.js';

/** The coder of the back end in use. `Recipe` explains `highBytesAlike`. */
export function createCoder(plan: Plan, highBytesAlike = false): Coder {
  return createNativeCoder(plan, highBytesAlike) ?? new plan.Fallback(plan as never);
}

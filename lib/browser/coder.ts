import type * as Coders from '../engine/coder.js';

export const createCoder: typeof Coders.createCoder = (plan) => new plan.Fallback(plan as never);

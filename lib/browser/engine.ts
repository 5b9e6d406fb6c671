// The files here replace others in a bundle for browsers, by `browser` in package.json. Each leaves out what needs Node.
import type * as Engine from '../engine/index.js';

const none = (): undefined => undefined;

export const nativeBackend: typeof Engine.nativeBackend = none;
export const createCoder: typeof Engine.createCoder = (plan) => new plan.Fallback(plan as never);
export const chooseNarrowSummer: typeof Engine.chooseNarrowSummer = (_, createFallback) => createFallback();
export const chooseWideSummer: typeof Engine.chooseWideSummer = (_, createFallback) => createFallback();
export const writeTextNatively: typeof Engine.writeTextNatively = none;

export const backend: typeof Engine.backend = () => ({
  name: 'ts',
  native: false,
  reason: 'a bundle for browsers has no native addons',
});

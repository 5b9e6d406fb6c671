// The files here replace others in a bundle for browsers, by `browser` in package.json. Each leaves out what needs Node.
import type * as Engine from '../engine/index.js';

export const nativeBackend: typeof Engine.nativeBackend = () => undefined;

export const backend: typeof Engine.backend = () => ({
  name: 'ts',
  native: false,
  reason: 'a bundle for browsers has no native addons',
});

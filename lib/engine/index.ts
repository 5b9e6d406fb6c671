// All that leads to the addon. A bundler for browsers takes lib/browser/engine.ts in its place, and so leaves that out.
export { type Backend, backend, nativeBackend } from './choice.js';
export { createNativeCoder, writeTextNatively } from './native-coder.js';
export { createNativeNarrowSummer, createNativeWideSummer } from './native-crc.js';

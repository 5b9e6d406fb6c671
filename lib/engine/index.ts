// All that leads to the addon. A bundler for browsers takes lib/browser/engine.ts in its place, and so leaves that out.
export { type Backend, backend, nativeBackend } from './choice.js';
export { chooseNarrowSummer, chooseWideSummer, createCoder } from './dispatch.js';
export { writeTextNatively } from './native-coder.js';

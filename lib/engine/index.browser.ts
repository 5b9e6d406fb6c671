// index.ts, where there can be no addon.
import type { Backend } from './choice.js';

export function backend(): Backend {
  return { name: 'ts', native: false, reason: 'the addon did not load: this bundle was built for browsers' };
}

function none(): undefined {}

export {
  none as createNativeCoder,
  none as createNativeNarrowSummer,
  none as createNativeWideSummer,
  none as nativeBackend,
  none as writeTextNatively,
};

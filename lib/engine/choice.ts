import { useHugePages } from '../base/bytes.js';
import { describe, withCode } from '../base/misuse.js';
import type { Addon, BackendName, NativeBackend } from './addon.js';
import { environmentVariable, hasAddons } from './loading/host.js';
import { loadAddon } from './loading/load.js';
import { isBuildingSnapshot, whenRestored } from './snapshot.js';

/** The back end in use. */
export interface Backend {
  name: BackendName;
  /** Whether the addon does the work. */
  native: boolean;
  /** Why the addon is not in use. */
  reason?: string;
}

const NAMES: readonly string[] = ['avx512', 'avx2', 'neon', 'scalar', 'ts'];

const forcedName = () => environmentVariable('SEVENBIT_BACKEND');

function refuse(forced: string, why: string): Error {
  return withCode(new Error(`SEVENBIT_BACKEND is ${describe(forced)}, but ${why}`), 'ERR_BACKEND');
}

/** `failure` is where the addon was to be expected: Deno forbids it unless asked, and other runtimes have none. */
type FallbackCause = 'snapshot' | 'failure';

interface Choice {
  name: BackendName;
  native?: NativeBackend;
  reason?: string;
  cause?: FallbackCause;
}

function choose(forced: string | undefined): Choice {
  if (isBuildingSnapshot()) {
    whenRestored(() => {
      choice = choose(forcedName());
    });
    return { name: 'ts', reason: 'a startup snapshot is being built', cause: 'snapshot' };
  }
  if (forced === 'ts') return { name: 'ts', reason: 'SEVENBIT_BACKEND is "ts"' };
  if (forced !== undefined && !NAMES.includes(forced)) throw refuse(forced, `the back ends are ${NAMES.join(', ')}`);

  let addon: Addon;
  try {
    addon = loadAddon();
  } catch (error) {
    const reason = `the addon did not load: ${String((error as Error).message)
      .trim()
      .replace(/\s*\n\s*/g, ' ')}`;
    if (forced !== undefined) throw refuse(forced, reason);
    return { name: 'ts', reason, cause: hasAddons() && !('Deno' in globalThis) ? 'failure' : undefined };
  }
  const name = addon.backends.find((candidate) => forced === undefined || candidate === forced);
  if (name === undefined) throw refuse(forced as string, `this CPU runs only ${addon.backends.join(', ')} and ts`);
  const native = addon.open(name);
  useHugePages(native.preferHugePages);
  return { name, native };
}

// Finding and loading the addon takes several milliseconds, so that waits for the first use. But a forced back end
// that cannot run must fail at load.
const forcedAtLoad = forcedName();
let choice: Choice | undefined = forcedAtLoad === undefined ? undefined : choose(forcedAtLoad);

function chosen(): Choice {
  choice ??= choose(undefined);
  return choice;
}

/** The addon's functions, unless the fallback is in use. */
export function nativeBackend(): NativeBackend | undefined {
  return chosen().native;
}

/** Why the fallback is in use, if that calls for more than running it. */
export function fallbackCause(): FallbackCause | undefined {
  return chosen().cause;
}

/** Tells which back end is in use. The environment variable `SEVENBIT_BACKEND` forces one at load. */
export function backend(): Backend {
  const { name, reason } = chosen();
  return name === 'ts' ? { name, native: false, reason } : { name, native: true };
}

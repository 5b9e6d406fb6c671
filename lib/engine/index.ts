import { describe, withCode } from '../base/misuse.js';
import { writeUtf8 } from '../base/text.js';
import { createNarrowCrc, WideCrc } from '../fallback/crc.js';
import { createFallbackCoder } from '../fallback/index.js';
import type { Addon } from './addon.js';
import type { BackendName, Engine } from './engine.js';
import { loadAddon } from './load.js';
import { createNativeEngine } from './native.js';

/** The back end in use. */
export interface Backend {
  name: BackendName;
  /** Whether the addon does the work. */
  native: boolean;
  /** Why the addon is not in use. */
  reason?: string;
}

const NAMES: readonly string[] = ['avx512', 'avx2', 'neon', 'scalar', 'ts'];

const fallback: Engine = {
  name: 'ts',
  createCoder: createFallbackCoder,
  createNarrowCrc,
  createWideCrc: (plan) => new WideCrc(plan),
  writeText: writeUtf8,
  writeLatin1: () => false,
};

function forcedName(): string | undefined {
  try {
    return globalThis.process?.env?.SEVENBIT_BACKEND || undefined;
  } catch {
    // Deno throws where it has no permission to read the environment.
    return undefined;
  }
}

function refuse(forced: string, why: string): Error {
  return withCode(new Error(`SEVENBIT_BACKEND is ${describe(forced)}, but ${why}`), 'ERR_BACKEND');
}

interface Choice {
  engine: Engine;
  reason?: string;
}

function choose(forced: string | undefined): Choice {
  if (forced === 'ts') return { engine: fallback, reason: 'SEVENBIT_BACKEND is "ts"' };
  if (forced !== undefined && !NAMES.includes(forced)) throw refuse(forced, `the back ends are ${NAMES.join(', ')}`);

  let addon: Addon;
  try {
    addon = loadAddon();
  } catch (error) {
    const reason = `the addon did not load: ${String((error as Error).message)
      .trim()
      .replace(/\s*\n\s*/g, ' ')}`;
    if (forced !== undefined) throw refuse(forced, reason);
    return { engine: fallback, reason };
  }
  const name = addon.backends.find((candidate) => forced === undefined || candidate === forced);
  if (name === undefined) throw refuse(forced as string, `this CPU runs only ${addon.backends.join(', ')} and ts`);
  return { engine: createNativeEngine(name, addon.open(name)) };
}

let choice: Choice | undefined;

function chosen(forced?: string): Choice {
  choice ??= choose(forced);
  engine = choice.engine;
  return choice;
}

/** Finding and loading the addon is a third of the import's time, so this stands in until the first use. */
export let engine: Engine = new Proxy({} as Engine, { get: (_, key: keyof Engine) => chosen().engine[key] });

// A forced back end that cannot run must fail at load.
const forcedAtLoad = forcedName();
if (forcedAtLoad !== undefined) chosen(forcedAtLoad);

/** Tells which back end is in use. The environment variable `SEVENBIT_BACKEND` forces one at load. */
export function backend(): Backend {
  const {
    engine: { name },
    reason,
  } = chosen();
  return name === 'ts' ? { name, native: false, reason } : { name, native: true };
}

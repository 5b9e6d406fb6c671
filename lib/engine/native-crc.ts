import type { Source } from '../base/bytes.js';
import type { CrcPlan } from '../base/plans.js';
import { buildTables, createShortCrc } from '../fallback/crc.js';
import { formOf, type NativeBackend } from './addon.js';
import { nativeBackend } from './choice.js';
import type { Summer } from './summer.js';

function createSummer<Register>(
  backend: NativeBackend,
  sum: (plan: number, source: Source, form: number, register: Register) => Register | undefined,
  plan: CrcPlan,
): Summer<Register> {
  let handle = -1;
  return function update(register, source): Register {
    const result = sum(handle, source, formOf(source), register);
    if (result !== undefined) return result;
    handle = backend.compileCrc(plan.polynomial, plan.reflected);
    return update(register, source);
  };
}

/** The fallback's loop sums this many bytes in the time that the shortest call into the addon takes. */
const CRC_CROSSOVER = 128;

export function createNativeNarrowSummer(plan: CrcPlan): Summer<number> | undefined {
  const backend = nativeBackend();
  if (backend === undefined) return undefined;
  const long = createSummer(backend, backend.narrowCrc, plan);
  const short = createShortCrc(buildTables(plan, 16)[0]);
  return (register, source) =>
    typeof source === 'string' || source.length >= CRC_CROSSOVER
      ? long(register, source)
      : short(register, source, source.length);
}

export function createNativeWideSummer(plan: CrcPlan): Summer<bigint> | undefined {
  const backend = nativeBackend();
  return backend && createSummer(backend, backend.wideCrc, plan);
}

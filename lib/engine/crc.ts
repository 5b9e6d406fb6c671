import type { Source } from '../base/bytes.js';
import type { CrcPlan } from '../base/plans.js';
import { sliceEnd } from '../base/text.js';
import { type CrcKernel, createNarrowCrc, WideCrc } from '../fallback/crc.js';
import { formOf, type NativeBackend } from './addon.js';
import { nativeBackend } from './index.js';
import { STAGED_UNITS, stage, staged } from './staging.js';

/** Moves a CRC register, in the form that `CrcPlan` describes, over an input. */
export interface Summer<Register> {
  update(register: Register, source: Source): Register;
}

function sumSlices<Register>(summer: Summer<Register>, start: Register, text: string): Register {
  let register = start;
  for (let at = 0, end = 0; at < text.length; at = end) {
    end = sliceEnd(text, at, STAGED_UNITS);
    register = summer.update(register, text.slice(at, end));
  }
  return register;
}

class FallbackSummer<Register> implements Summer<Register> {
  constructor(private readonly kernel: CrcKernel<Register>) {}

  update(register: Register, source: Source): Register {
    if (typeof source !== 'string') return this.kernel.update(register, source, source.length);
    if (source.length > STAGED_UNITS) return sumSlices(this, register, source);
    return this.kernel.update(register, staged, stage(source));
  }
}

class NativeSummer<Register> implements Summer<Register> {
  private handle = -1;

  constructor(
    private readonly backend: NativeBackend,
    private readonly sum: (plan: number, source: Source, form: number, register: Register) => Register | undefined,
    protected readonly plan: CrcPlan,
  ) {}

  update(register: Register, source: Source): Register {
    if (typeof source === 'string' && source.length > STAGED_UNITS) return sumSlices(this, register, source);
    const result = this.sum(this.handle, source, formOf(source), register);
    if (result !== undefined) return result;
    this.handle = this.backend.compileCrc(this.plan.polynomial, this.plan.reflected);
    return this.update(register, source);
  }
}

/** The fallback's loop sums this many bytes in the time that an empty call into the addon takes. */
const CRC_CROSSOVER = 64;

class NativeNarrowSummer extends NativeSummer<number> {
  private short: CrcKernel<number> | undefined = undefined;

  override update(register: number, source: Source): number {
    if (typeof source === 'string' || source.length >= CRC_CROSSOVER) return super.update(register, source);
    this.short ??= createNarrowCrc(this.plan);
    return this.short.update(register, source, source.length);
  }
}

/** For a CRC of up to 32 bits. */
export function createNarrowSummer(plan: CrcPlan): Summer<number> {
  const backend = nativeBackend();
  return backend ? new NativeNarrowSummer(backend, backend.narrowCrc, plan) : new FallbackSummer(createNarrowCrc(plan));
}

export function createWideSummer(plan: CrcPlan): Summer<bigint> {
  const backend = nativeBackend();
  return backend ? new NativeSummer(backend, backend.wideCrc, plan) : new FallbackSummer(new WideCrc(plan));
}

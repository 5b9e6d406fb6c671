import type { Coder, Cursor, Status } from '../base/coder.js';
import type { CrcPlan, Plan } from '../base/plans.js';
import { writeUtf8 } from '../base/text.js';
import { createNarrowCrc } from '../fallback/crc.js';
import type { NativeBackend } from './addon.js';
import type { BackendName, CrcKernel, Engine } from './engine.js';
import { layOut } from './plan-layout.js';

const FIRST = 1;
const LAST = 2;

// The state lives in JavaScript's memory. A native object would need a finalizer, and those wait for the event loop,
// so memory would grow through a long synchronous loop.
class NativeCoder implements Coder {
  private first = FIRST;

  constructor(
    private readonly backend: NativeBackend,
    private readonly job: Float64Array,
  ) {}

  reset(): void {
    this.first = FIRST;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { job } = this;
    const { input, read, inputEnd, output, written, outputEnd } = cursor;
    const flags = last ? this.first | LAST : this.first;
    const status = this.backend.advance(job, flags, input, read, inputEnd, output, written, outputEnd);
    this.first = 0;
    cursor.read = toIndex(job[0]);
    cursor.written = toIndex(job[1]);
    cursor.back = toIndex(job[2]);
    return status;
  }
}

// A buffer of its own costs a coder about a microsecond, so a dozen share one.
const SLAB_WORDS = 1024;
let slab = new Float64Array(0);
let slabUsed = 0;

function copyOf(job: Float64Array): Float64Array {
  if (slabUsed + job.length > slab.length) [slab, slabUsed] = [new Float64Array(SLAB_WORDS), 0];
  slab.set(job, slabUsed);
  slabUsed += job.length;
  return slab.subarray(slabUsed - job.length, slabUsed);
}

/** The same number, as a small integer where it is one. A double stored in a cursor would be boxed from then on. */
function toIndex(value: number): number {
  return value < 2 ** 30 ? value | 0 : value;
}

/** A call into the addon costs about as much as summing this many bytes in TypeScript. */
const CRC_CROSSOVER = 128;

class NativeNarrowCrc implements CrcKernel<number> {
  private short: CrcKernel<number> | undefined;
  private model: Float64Array | undefined;

  constructor(
    private readonly backend: NativeBackend,
    private readonly plan: CrcPlan,
  ) {}

  update(register: number, bytes: Uint8Array, length: number): number {
    if (length < CRC_CROSSOVER) {
      this.short ??= createNarrowCrc(this.plan);
      return this.short.update(register, bytes, length);
    }
    this.model ??= this.backend.compileCrc(this.plan.polynomial, this.plan.reflected);
    return this.backend.narrowCrc(this.model, register, bytes, length);
  }
}

// V8 answers at once for a string that it stores in single bytes.
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

export function createNativeEngine(name: BackendName, backend: NativeBackend): Engine {
  const jobs = new WeakMap<Plan, Float64Array>();
  return {
    name,
    createCoder(plan) {
      let job = jobs.get(plan);
      if (job === undefined) {
        job = backend.compile(plan.kind, layOut(plan));
        jobs.set(plan, job);
      }
      return new NativeCoder(backend, copyOf(job));
    },
    createNarrowCrc: (plan) => new NativeNarrowCrc(backend, plan),
    createWideCrc(plan) {
      const model = backend.compileCrc(plan.polynomial, plan.reflected);
      return { update: (register, bytes, length) => backend.wideCrc(model, register, bytes, length) };
    },
    // Reading as Latin-1 is a plain copy, but it drops high bytes (U+0159 would read as `Y`) and is UTF-8 only for ASCII.
    writeText: (text, target) =>
      !BEYOND_LATIN1.test(text) && backend.writeLatin1(text, target) ? text.length : writeUtf8(text, target),
    writeLatin1(text, target) {
      if (BEYOND_LATIN1.test(text)) return false;
      backend.copyLatin1(text, target);
      return true;
    },
    sumFiles: (plan, register, paths) => backend.sumFiles(plan.polynomial, plan.reflected, register, paths),
    widenPipe: backend.widenPipe,
  };
}

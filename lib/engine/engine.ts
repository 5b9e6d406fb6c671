import type { Coder } from '../base/coder.js';
import type { CrcPlan, Plan } from '../base/plans.js';

/** The name of a back end. */
export type BackendName = 'avx512' | 'avx2' | 'neon' | 'scalar' | 'ts';

/** Moves a CRC register, in the form that `CrcPlan` describes, over the first `length` bytes. */
export interface CrcKernel<Register> {
  update(register: Register, bytes: Uint8Array, length: number): Register;
}

/** Files that another thread is reading and summing. */
export interface FileSums {
  /** The register after each file, up to the first that could not be read. */
  registers: Promise<bigint[]>;
  cancel(): void;
}

/** All that the layers above need from a back end. */
export interface Engine {
  readonly name: BackendName;
  createCoder(plan: Plan): Coder;
  /** For a CRC of up to 32 bits. */
  createNarrowCrc(plan: CrcPlan): CrcKernel<number>;
  createWideCrc(plan: CrcPlan): CrcKernel<bigint>;
  /** Writes `text` as UTF-8 into memory from `allocate`, of over three bytes for each unit, and returns the count. */
  writeText(text: string, target: Uint8Array): number;
  /** Writes `text` as Latin-1, if it is that and the back end can do so faster than `writeText`. */
  writeLatin1(text: string, target: Uint8Array): boolean;
  /** Only the addon has threads of its own. */
  sumFiles?(plan: CrcPlan, register: bigint, paths: readonly (string | Uint8Array)[]): FileSums;
  /** Lets a pipe hold at least `capacity` bytes, where the system allows that. Node has no call for it. */
  widenPipe?(descriptor: number, capacity: number): void;
}

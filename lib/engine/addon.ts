// What the addon offers. native/binding is the other side.
import type { Status } from '../base/coder.js';
import type { BackendName, FileSums } from './engine.js';

/** Guards against a stale build. Raise it together with `kInterfaceVersion` in native/binding/addon.cc. */
export const INTERFACE_VERSION = 2;

/** The addon's functions for one back end. */
export interface NativeBackend {
  /** Makes a job: the results of the last call, then the state, then the plan. */
  compile(kind: string, plan: Uint8Array): Float64Array;
  advance(
    job: Float64Array,
    flags: number,
    input: Uint8Array,
    read: number,
    inputEnd: number,
    output: Uint8Array,
    written: number,
    outputEnd: number,
  ): Status;
  compileCrc(polynomial: bigint, reflected: boolean): Float64Array;
  narrowCrc(model: Float64Array, register: number, bytes: Uint8Array, length: number): number;
  wideCrc(model: Float64Array, register: bigint, bytes: Uint8Array, length: number): bigint;
  sumFiles(polynomial: bigint, reflected: boolean, register: bigint, paths: readonly (string | Uint8Array)[]): FileSums;
  /** Writes the low byte of each unit of `text`, and tells whether all those bytes are ASCII. */
  writeLatin1(text: string, target: Uint8Array): boolean;
  /** The same without the check. */
  copyLatin1(text: string, target: Uint8Array): void;
  widenPipe(descriptor: number, capacity: number): void;
}

export interface Addon {
  interfaceVersion: number;
  /** The back ends that this CPU can run, best first. */
  backends: BackendName[];
  open(name: BackendName): NativeBackend;
}

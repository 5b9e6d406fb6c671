// What the addon offers. native/binding is the other side.
import type { Source } from '../base/bytes.js';
import type { Status } from '../base/coder.js';
import type { Plan } from '../base/plans.js';
import { isLatin1 } from '../base/text.js';
import type { FileSums } from './file-sums.js';

/** Guards against a stale build. Raise it together with `kInterfaceVersion` in native/binding/addon.cc. */
export const INTERFACE_VERSION = 5;

/** The name of a back end. */
export type BackendName = 'avx512' | 'avx2' | 'neon' | 'scalar' | 'ts';

/** How the addon is to read a string. For bytes, their length stands in this place. */
export enum Form {
  /** A plain copy, which would drop the high byte of a wider unit: U+0159 would read as `Y`. It becomes UTF-8. */
  Latin1 = -1,
  Utf16 = -2,
  /** Latin-1 that need not become UTF-8, since the plan treats all bytes from 0x80 up alike. */
  Latin1AsItIs = -3,
}

export function formOf(source: Source, latin1 = Form.Latin1): number {
  if (typeof source !== 'string') return source.length;
  return isLatin1(source) ? latin1 : Form.Utf16;
}

/**
 * The addon's functions for one back end. A string may have up to `STAGED_UNITS`. The addon keeps only the latest
 * plans: a function that is given the handle of an older one does nothing, and returns `undefined`.
 */
export interface NativeBackend {
  /** Reads and validates a plan, and returns its handle. */
  compile(plan: Plan): number;
  /** These four are the optional methods of `Coder`. */
  convert(plan: number, source: Source, form: number, to: Uint8Array, start: number, end: number): number | undefined;
  convertToText(plan: number, source: Source, form: number): string | undefined;
  decodeToString(plan: number, source: Source, form: number): string | null | undefined;
  accepts(plan: number, source: Source, form: number): boolean | undefined;
  /** As `convert` in the form `Latin1AsItIs`, up to the end of the buffer. */
  convertToken(plan: number, text: string, to: ArrayBuffer, start: number): number | undefined;
  /** `progress` gets the cursor's `read`, `written` and `back`, and holds the state after them. */
  advance(
    plan: number,
    progress: Float64Array,
    flags: number,
    input: Uint8Array,
    read: number,
    inputEnd: number,
    output: Uint8Array,
    written: number,
    outputEnd: number,
  ): Status | undefined;
  /** Writes `text` as UTF-8 to a target as long as `staged`, and returns the count of bytes. */
  writeText(text: string, form: Form, target: Uint8Array): number;
  /** The string of the first `length` bytes: `null` if they are not UTF-8, and `undefined` if memory is short. */
  readUtf8(bytes: Uint8Array, length: number): string | null | undefined;
  /** The same in a charset that extends ASCII. `upperHalf` has the low bytes of 128 units, and then their high bytes. */
  readCharset(bytes: Uint8Array, length: number, upperHalf: Uint8Array): string | undefined;
  compileCrc(polynomial: bigint, reflected: boolean): number;
  narrowCrc(plan: number, source: Source, form: number, register: number): number | undefined;
  wideCrc(plan: number, source: Source, form: number, register: bigint): bigint | undefined;
  sumFiles(polynomial: bigint, reflected: boolean, register: bigint, paths: readonly (string | Uint8Array)[]): FileSums;
  /** Lets a pipe hold at least `capacity` bytes, where the system allows that. Node has no call for it. */
  widenPipe(descriptor: number, capacity: number): void;
  /** Asks the system to back memory that has not been written yet with huge pages. */
  preferHugePages(memory: Uint8Array): void;
}

export interface Addon {
  interfaceVersion: number;
  /** The back ends that this CPU can run, best first. */
  backends: BackendName[];
  open(name: BackendName): NativeBackend;
}

import type { Source } from '../base/bytes.js';
import type { Coder, Cursor, Status } from '../base/coder.js';
import type { Plan } from '../base/plans.js';
import { results } from '../base/slab.js';
import { STAGED_UNITS } from '../base/text.js';
import { Form, formOf, type NativeBackend } from './addon.js';
import { nativeBackend } from './choice.js';

const FIRST = 1;
const LAST = 2;

/** `kStateSize` in native/core/compiled.h. */
const STATE_WORDS = 13;
const PROGRESS_WORDS = 3 + STATE_WORDS;

// The state lives in JavaScript's memory, so that it needs no finalizer. A buffer of its own would cost a coder about a
// microsecond, so many share one.
let shared: Float64Array | undefined;

function newProgress(): Float64Array {
  if (!shared?.length) shared = new Float64Array(64 * PROGRESS_WORDS);
  const progress = shared.subarray(0, PROGRESS_WORDS);
  shared = shared.subarray(PROGRESS_WORDS);
  return progress;
}

/** The same number, as a small integer where it is one. A double stored in a cursor would be boxed from then on. */
function toIndex(value: number): number {
  return value < 2 ** 30 ? value | 0 : value;
}

const handles = /* @__PURE__ */ new WeakMap<Plan, number>();

/** `stale` is a handle that the addon no longer knows. */
function handleOf(backend: NativeBackend, plan: Plan, stale?: number): number {
  let handle = handles.get(plan);
  if (handle === undefined || handle === stale) {
    handle = backend.compile(plan);
    handles.set(plan, handle);
  }
  return handle;
}

/** It declines a long input: a string would not stay in the cache, and bytes take one call of `advance` anyway. */
class NativeCoder implements Coder {
  private handle: number;
  private first = FIRST;
  private readonly progress = newProgress();

  constructor(
    private readonly backend: NativeBackend,
    private readonly plan: Plan,
    private readonly latin1: Form,
  ) {
    this.handle = handleOf(backend, plan);
  }

  convert(source: Source, target: Uint8Array, start: number, end: number): number | undefined {
    if (source.length > STAGED_UNITS) return undefined;
    const form = formOf(source, this.latin1);
    // Only a decoder that is sure to keep to its room gets a string and the slab.
    return form === Form.Latin1AsItIs && target === results.memory
      ? this.backend.convertToken(this.handle, source as string, results.buffer, start)
      : this.backend.convert(this.handle, source, form, target, start, end);
  }

  convertToText(source: Source): string | undefined {
    if (source.length > STAGED_UNITS) return undefined;
    return this.backend.convertToText(this.handle, source, formOf(source));
  }

  decodeToString(source: Source): string | undefined {
    if (source.length > STAGED_UNITS) return undefined;
    return this.backend.decodeToString(this.handle, source, formOf(source, this.latin1)) ?? undefined;
  }

  accepts(source: Source): boolean | undefined {
    if (source.length > STAGED_UNITS) return undefined;
    return this.backend.accepts(this.handle, source, formOf(source, this.latin1));
  }

  reset(): void {
    this.first = FIRST;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { backend, progress } = this;
    const { input, read, inputEnd, output, written, outputEnd } = cursor;
    const flags = last ? this.first | LAST : this.first;
    const status = backend.advance(this.handle, progress, flags, input, read, inputEnd, output, written, outputEnd);
    if (status === undefined) {
      this.handle = handleOf(backend, this.plan, this.handle);
      return this.advance(cursor, last);
    }
    this.first = 0;
    cursor.read = toIndex(progress[0]);
    cursor.written = toIndex(progress[1]);
    cursor.back = toIndex(progress[2]);
    return status;
  }
}

export function createNativeCoder(plan: Plan, highBytesAlike: boolean): Coder | undefined {
  const backend = nativeBackend();
  return backend && new NativeCoder(backend, plan, highBytesAlike ? Form.Latin1AsItIs : Form.Latin1);
}

export function writeTextNatively(text: string, target: Uint8Array): number | undefined {
  return nativeBackend()?.writeText(text, formOf(text), target);
}

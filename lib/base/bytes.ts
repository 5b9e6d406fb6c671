import { argumentTypeError, withCode } from './misuse.js';
import { copies, results } from './slab.js';

/** Data in any form. A string always means its UTF-8 bytes. */
export type Input = string | ArrayBufferView | ArrayBuffer | SharedArrayBuffer;

/** A byte result: a `Buffer` where the runtime has `Buffer`, else a `Uint8Array`. */
export type Bytes = typeof globalThis extends { Buffer: { alloc(size: number): infer NodeBytes } }
  ? NodeBytes
  : PlainBytes;

/** `Uint8Array<ArrayBuffer>`, which `Blob` and `fetch` ask for, in words that TypeScript before 5.7 also reads. */
type PlainBytes = ReturnType<Uint8Array['slice']>;

/** What stands for `Buffer` in the published declarations: that very type, where a program has Node's types. */
export type BufferIfKnown = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer Known } }
  ? Known
  : PlainBytes;

/** An {@link Input} that has been checked. */
export type Source = string | Uint8Array;

/**
 * Read once, because the global is a slow getter.
 * @internal
 */
export const NodeBuffer: typeof Buffer | undefined = /* @__PURE__ */ (() => globalThis.Buffer)();

/** Whether `Buffer` is the runtime's own. The `buffer` package, a slow imitation, has no `latin1Slice`. */
export const IS_NODE: boolean = /* @__PURE__ */ (() =>
  Boolean(NodeBuffer?.prototype.latin1Slice && globalThis.process?.versions?.node))();

export const NOTHING: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Two huge pages, so that at least one lies whole inside. */
const HUGE_LENGTH = 4_194_304;

let preferHugePages: ((memory: Uint8Array) => void) | undefined;

/** Fresh pages cost several times what the kernels do, and huge ones far less. Only the addon can ask for them. */
export function useHugePages(prefer: (memory: Uint8Array) => void): void {
  preferHugePages = prefer;
}

/** Memory that shares its `buffer` with nothing, as all that we keep must. It may hold anything. */
export function allocateApart(length: number): Bytes {
  const memory = NodeBuffer ? NodeBuffer.allocUnsafeSlow(length) : (new Uint8Array(length) as Bytes);
  if (length >= HUGE_LENGTH) preferHugePages?.(memory);
  return memory;
}

/** Memory for a result. It may hold anything: the caller must write every byte that it hands on. */
export function allocate(length: number): Bytes {
  return results.reserve(length) ? results.cut(length) : allocateApart(length);
}

/** Memory for a passing copy of an input, which must not become a result. The caller must write all of it. */
export function allocateCopy(length: number): Bytes {
  return copies.reserve(length) ? copies.cut(length) : allocateApart(length);
}

/** A plain view, which unlike `subarray` neither asks a subclass nor builds a `Buffer`. */
export function slice(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
}

/** The same memory, as a `Buffer` where there is one. */
export function asBytes(bytes: Uint8Array): Bytes {
  if (!NodeBuffer || NodeBuffer.isBuffer(bytes)) return bytes as Bytes;
  return NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length) as Bytes;
}

export function concat(pieces: readonly Uint8Array[], allocator = allocate): Bytes {
  const whole = allocator(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Two `SharedArrayBuffer`s may be handles of the same memory, and nothing tells whether they are. */
export function overlap(a: Uint8Array, b: Uint8Array): boolean {
  const isShared = ({ buffer }: Uint8Array): boolean => !isBuffer(buffer, ArrayBuffer);
  const meet = a.byteOffset < b.byteOffset + b.length && b.byteOffset < a.byteOffset + a.length;
  return meet && (a.buffer === b.buffer || (isShared(a) && isShared(b)));
}

/**
 * Whether `length` bytes, at least one, are there. It reads the last of them, because on Node 20 optimised code that
 * has met a resizable buffer gives a detached view's old `length`.
 */
export function reaches(bytes: Uint8Array, length: number): boolean {
  return bytes[length - 1] !== undefined;
}

export function detachedError(name: string): TypeError {
  return withCode(new TypeError(`${name} is detached, or lies outside its resized buffer`), 'ERR_INVALID_ARG_TYPE');
}

/** Whether `value` really is one of these buffers, from any realm: only then does the getter accept it. */
function isBuffer(value: unknown, Kind: { prototype: object } | undefined): value is ArrayBuffer {
  try {
    return Kind !== undefined && Reflect.get(Kind.prototype, 'byteLength', value) >= 0;
  } catch {
    return false;
  }
}

/** Checks any {@link Input} but a string, and gives its bytes without copying them. */
export function toBytes(value: unknown, name: string): Uint8Array {
  // A detached view reads as empty, so only empty ones need the slow checks.
  return isUint8Array(value) && reaches(value, 1) ? value : toOtherBytes(value, name);
}

/** From any realm. */
function isUint8Array(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

function toOtherBytes(value: unknown, name: string): Uint8Array {
  const isView = ArrayBuffer.isView(value);
  if (!isView && !isBuffer(value, ArrayBuffer) && !isBuffer(value, globalThis.SharedArrayBuffer)) {
    throw argumentTypeError(name, 'a string, a typed array, a DataView or an ArrayBuffer', value);
  }
  try {
    if (!isView) return new Uint8Array(value, 0, value.byteLength);
    // `at` throws for a typed array that its buffer has left behind; a DataView's getters do so themselves.
    if ('length' in value) Uint8Array.prototype.at.call(value, 0);
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  } catch {
    throw detachedError(name);
  }
}

export function toSource(value: unknown, name: string): Source {
  return typeof value === 'string' ? value : toBytes(value, name);
}

export function toTarget(value: unknown): Uint8Array {
  if (!isUint8Array(value)) throw argumentTypeError('target', 'a Uint8Array', value);
  return toBytes(value, 'target');
}

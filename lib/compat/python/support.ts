// Python's argument rules and errors.

import { allocateCopy, toBytes } from '../../base/bytes.js';
import { CodecError, type CodecErrorCode } from '../../base/errors.js';
import { argumentRangeError, argumentTypeError } from '../../base/misuse.js';
import { Meaning, Mode } from '../../base/plans.js';
import { copyOfText } from '../../base/text.js';
import { radixDecoder, type Spelling } from '../../codecs/radix.js';
import type { Recipe } from '../../driver/recipe.js';
import type { RadixDecoderPlan } from '../../fallback/radix/plans.js';

/** Python's bytes-like object. */
export type BytesLike = ArrayBufferView | ArrayBuffer | SharedArrayBuffer;

/** Bytes, or a string of ASCII. */
export type AsciiLike = BytesLike | string;

/** `binascii.Error`: bad data. */
export class BinasciiError extends CodecError {
  override name = 'binascii.Error';
}

/** `binascii.Incomplete`: more data could mend the fault. */
export class Incomplete extends CodecError {
  override name = 'binascii.Incomplete';
}

export function fail(code: CodecErrorCode, codec: string, offset: number, reason: string): BinasciiError {
  return new BinasciiError(code, { codec, offset, reason });
}

/** Runs a decoder, and gives its faults Python's classes. Only the hqx functions raise `Incomplete`. */
export function raising<Result>(decode: () => Result, knowsIncomplete = false): Result {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'ERR_LIMIT') throw error;
    throw new (knowsIncomplete && error.code === 'ERR_INCOMPLETE' ? Incomplete : BinasciiError)(error.code, error);
  }
}

export function bytesOf(value: unknown, name = 'data'): Buffer {
  if (typeof value === 'string') throw argumentTypeError(name, 'a bytes-like object', value);
  const bytes = toBytes(value, name);
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function asciiOf(value: unknown, name = 'data'): Buffer {
  if (typeof value !== 'string') return bytesOf(value, name);
  const bytes = copyOfText(value);
  if (bytes.length !== value.length) throw argumentRangeError(name, 'bytes, or a string of only ASCII', value);
  return bytes;
}

export function ofLength(bytes: Buffer, length: number, name: string): Buffer {
  if (bytes.length !== length) throw argumentRangeError(`the length of ${name}`, String(length), bytes.length);
  return bytes;
}

/** A copy in which each byte of `from` has become the one at its place in `to`. */
export function translate(bytes: Uint8Array, from: Uint8Array, to: Uint8Array, allocator = allocateCopy): Buffer {
  const table = new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) table[byte] = byte;
  for (const [i, byte] of from.entries()) table[byte] = to[i];
  const result = allocator(bytes.length);
  for (let i = 0; i < bytes.length; i++) result[i] = table[bytes[i]];
  return result;
}

/** A decoder that lets spare bits be set, as Python's do, and skips all foreign characters or only those in `ignored`. */
export function plainDecoder(codec: string, spelling: Spelling, skipsForeign = false): Recipe<RadixDecoderPlan> {
  const recipe = radixDecoder(codec, spelling, { mode: skipsForeign ? 'lenient' : 'strict' });
  const plan = { ...recipe.plan, mode: Mode.Normal };
  for (const character of spelling.ignored ?? '') plan.values[character.charCodeAt(0)] = Meaning.Skip;
  return { ...recipe, plan, remedy: undefined };
}

/** Makes a value on first use. */
export function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** A program uses a few alphabets; one that makes new ones without end must not fill the memory. */
const MOST_CACHED = 32;

/** Makes the value of each key on first use. */
export function cache<Value>(): (key: string, make: () => Value) => Value {
  const values = new Map<string, Value>();
  return (key, make) => {
    let value = values.get(key);
    if (value === undefined) {
      value = make();
      if (values.size === MOST_CACHED) values.clear();
      values.set(key, value);
    }
    return value;
  };
}

/** ASCII that we keep. `Buffer.from` would cut it from Node's pool, which the program can reach and detach. */
export function constant(text: string): Buffer {
  return Buffer.alloc(text.length, text);
}

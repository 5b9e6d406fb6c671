import { allocateApart, allocateCopy, concat, IS_NODE, NodeBuffer, type Source, slice } from './bytes.js';

/** The most units of a string that is read at once. It is `kMostUnits` in native/binding/workspace.h. */
export const STAGED_UNITS = 131_072;

let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Whether `Buffer` turns text into bytes and back. An imitation does so only where there is nothing else. */
const TEXT_BY_BUFFER: boolean = /* @__PURE__ */ (() => IS_NODE || Boolean(NodeBuffer && !globalThis.TextDecoder))();

let losesSurrogates: boolean | undefined;

/** The text as `Buffer` can be trusted to write it. Before 1.4, Bun may drop a lone surrogate that should become U+FFFD. */
function writable(text: string): string {
  losesSurrogates ??= allocateCopy(3).write('\ud800') < 3;
  return losesSurrogates ? text.replace(/\p{Cs}/gu, '\ufffd') : text;
}

/** A passing copy. `Buffer.from` would leave it in Node's pool, beside the program's Buffers. */
export function copyOfText(given: string, encoding?: BufferEncoding): Buffer {
  const text = encoding === undefined || encoding === 'utf8' ? writable(given) : given;
  const bytes = allocateCopy((NodeBuffer as typeof Buffer).byteLength(text, encoding));
  bytes.write(text, encoding);
  return bytes;
}

/** A passing copy. */
export function utf8Bytes(text: string): Uint8Array {
  if (TEXT_BY_BUFFER) return copyOfText(text);
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

/** Writes `text` as UTF-8 into memory from `allocate`, three bytes for each of its units, and returns the count. */
export function writeUtf8(text: string, target: Uint8Array): number {
  if (TEXT_BY_BUFFER) return (target as Buffer).write(writable(text));
  encoder ??= new TextEncoder();
  return encoder.encodeInto(text, target).written;
}

/** The first `length` bytes of memory from `allocate`, all of them ASCII, as a string. */
export function asciiText(bytes: Uint8Array, length: number): string {
  if (TEXT_BY_BUFFER) return (bytes as Buffer).toString('latin1', 0, length);
  decoder ??= new TextDecoder();
  return decoder.decode(bytes.subarray(0, length));
}

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** V8 answers at once for a string that it stores in single bytes. */
export function isLatin1(text: string): boolean {
  return !BEYOND_LATIN1.test(text);
}

export function asciiCodes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

/** Holds back the first half of a surrogate pair that ends a chunk of text, since the next may complete it. */
export class PairKeeper {
  half = '';

  /** The text that is now whole. With `last`, that is all of it. */
  join(chunk: string, last = false): string {
    const text = this.half + chunk;
    this.half = !last && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : '';
    return this.half === '' ? text : text.slice(0, -1);
  }
}

/** A chunk as bytes, where chunks of text and of bytes may mix. Bytes show that a held half stays alone. */
export function bytesOfChunk(pairs: PairKeeper, chunk: Source, last: boolean, encode = utf8Bytes): Uint8Array {
  if (typeof chunk === 'string') return encode(pairs.join(chunk, last));
  if (pairs.half === '' || (chunk.length === 0 && !last)) return chunk;
  return concat([encode(pairs.join('', true)), chunk], allocateApart);
}

/** Where a slice of `text` of at most `length` units ends, so that it splits no surrogate pair. */
export function sliceEnd(text: string, start: number, length: number): number {
  const end = start + length;
  if (end >= text.length) return text.length;
  return isHighSurrogate(text.charCodeAt(end - 1)) ? end - 1 : end;
}

/** The next slice of an input, of about `length` bytes or units. */
export function sliceOf(source: Source, start: number, length: number): Source {
  if (typeof source === 'string') return source.slice(start, sliceEnd(source, start, length));
  return slice(source, start, Math.min(start + length, source.length));
}

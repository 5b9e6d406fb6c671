import { NOTHING, type Source, slice } from '../base/bytes.js';
import { type Coder, MAX_UNREAD, Status } from '../base/coder.js';
import type { CodecError } from '../base/errors.js';
import { PairKeeper, STAGED_UNITS, sliceEnd } from '../base/text.js';
import { createCoder } from '../engine/index.js';
import { stage, staged } from '../engine/staging.js';
import { faultError } from './faults.js';
import type { Output } from './output.js';
import type { Recipe } from './recipe.js';

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** Enough of the input's visible characters to tell an envelope by, and how far into a chunk they are sought. */
const HEAD_LENGTH = 6;
const HEAD_REACH = 1024;

/** Where the unread end of one chunk meets the start of the next. */
const bridge = /* @__PURE__ */ new Uint8Array(2 * MAX_UNREAD);

/**
 * Runs one input through a coder, chunk by chunk.
 *
 * It keeps the bytes that the coder could not decide on, and offers them again with the next chunk. So a coder never
 * stores input, and where the chunks are cut cannot matter.
 */
export class Conversion {
  readonly coder: Coder;
  #unread: Uint8Array = NOTHING;
  readonly #pairs = new PairKeeper();
  /** The offset of the first unread byte, or of the fault. */
  #offset = 0;
  #status = Status.Done;
  #badByte = 0;
  #head = '';

  constructor(readonly recipe: Recipe) {
    const coder = createCoder(recipe.plan, recipe.highBytesAlike);
    this.coder = recipe.around?.(coder, recipe.plan) ?? coder;
  }

  reset(): void {
    this.coder.reset();
    this.#unread = NOTHING;
    this.#pairs.half = this.#head = '';
    this.#offset = 0;
  }

  /** Converts a chunk, and throws at a fault. */
  feed(chunk: Source, last: boolean, output: Output): void {
    if (!this.tryFeed(chunk, last, output)) throw this.error();
  }

  /** Converts a chunk, and returns false at a fault. */
  tryFeed(chunk: Source, last: boolean, output: Output): boolean {
    if (typeof chunk === 'string') return this.#feedText(chunk, last, output);
    const endsHalf = this.#pairs.half !== '' && (last || chunk.length > 0);
    if (endsHalf && !this.#feedBytes(staged, stage(this.#pairs.join('', true)), false, output)) return false;
    return this.#feedBytes(chunk, chunk.length, last, output);
  }

  /** The fault that `tryFeed` met. */
  error(): CodecError {
    return faultError(this.recipe, this.#status, this.#offset, this.#badByte, this.remedy());
  }

  /** The way past that fault, in words. */
  remedy(): string | undefined {
    return this.recipe.remedy?.(this.#status, this.#badByte, this.#head);
  }

  #feedText(chunk: string, last: boolean, output: Output): boolean {
    const text = this.#pairs.join(chunk, last);
    let start = 0;
    do {
      const end = sliceEnd(text, start, STAGED_UNITS);
      if (!this.#feedBytes(staged, stage(text.slice(start, end)), last && end === text.length, output)) return false;
      start = end;
    } while (start < text.length);
    return true;
  }

  #feedBytes(bytes: Uint8Array, length: number, last: boolean, output: Output): boolean {
    const held = this.#unread.length;
    if (held === 0) return this.#run(bytes, 0, length, last, output);

    // With MAX_UNREAD bytes after them, the coder is sure to get past the held ones.
    const bridged = Math.min(length, MAX_UNREAD);
    bridge.set(this.#unread);
    bridge.set(slice(bytes, 0, bridged), held);
    if (!this.#run(bridge, 0, held + bridged, last && bridged === length, output)) return false;
    return bridged === length || this.#run(bytes, bridged - this.#unread.length, length, last, output);
  }

  #run(input: Uint8Array, start: number, end: number, last: boolean, output: Output): boolean {
    output.input = input;
    output.read = start;
    output.inputEnd = end;
    let status = Status.Done;
    if (this.#offset > 0 || !this.recipe.skipsByteOrderMark || passByteOrderMark(output, last)) {
      for (status = this.coder.advance(output, last); status === Status.NeedRoom; ) {
        output.makeRoom();
        status = this.coder.advance(output, last);
      }
    }
    this.#offset += output.read - start;
    if (status === Status.Done) {
      if (!last) this.#noteHead(input, start, output.read);
      this.#unread = output.read === end ? NOTHING : slice(input, output.read, end).slice();
      return true;
    }
    this.#noteHead(input, start, end);
    this.#status = status;
    this.#offset -= output.back;
    this.#badByte = input[output.read];
    return false;
  }

  #noteHead(input: Uint8Array, start: number, end: number): void {
    if (!this.recipe.remedy) return;
    for (let at = start; at < end && at < start + HEAD_REACH && this.#head.length < HEAD_LENGTH; at++) {
      if (input[at] > 0x20 && input[at] < 0x7f) this.#head += String.fromCharCode(input[at]);
    }
  }
}

/** Steps over a byte-order mark. Returns false if the input so far is only the start of one. */
function passByteOrderMark(output: Output, last: boolean): boolean {
  const { input, read, inputEnd } = output;
  let matched = 0;
  while (matched < 3 && read + matched < inputEnd && input[read + matched] === BYTE_ORDER_MARK[matched]) matched++;
  if (matched === 3) output.read += 3;
  return matched === 3 || last || read + matched < inputEnd;
}

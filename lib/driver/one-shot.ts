import { type Bytes, overlap, type Source, slice } from '../base/bytes.js';
import type { Coder } from '../base/coder.js';
import { MAX_BYTES_LENGTH, MAX_STRING_LENGTH } from '../base/limits.js';
import { results } from '../base/slab.js';
import { asciiText, STAGED_UNITS, sliceOf } from '../base/text.js';
import { stage, staged } from '../engine/staging.js';
import { Conversion } from './conversion.js';
import { decodedText } from './decoded-text.js';
import { bytesLimitError, stringLimitError, targetError } from './faults.js';
import { Memory, Output } from './output.js';
import { leastLength, type Recipe, Sizing } from './recipe.js';

/** Up to here a decoder gets as much of the slab as its text is long, which saves working out the result's length. */
const TOKEN_LENGTH = 2000;

/**
 * Converts whole inputs. Each goes to the coder in one call; what that declines goes through a conversion, which also
 * finds the fault. No user code runs during a call, so all calls can share one conversion.
 */
export class OneShot {
  readonly #conversion: Conversion;
  readonly #coder: Coder;
  // Recipes have many shapes, which makes their fields slow to read.
  readonly #sizing: Sizing;
  readonly #expectedLength: Recipe['expectedLength'];

  constructor(readonly recipe: Recipe) {
    this.#conversion = new Conversion(recipe);
    this.#coder = this.#conversion.coder;
    this.#sizing = recipe.sizing;
    this.#expectedLength = recipe.expectedLength;
  }

  toBytes(source: Source): Bytes {
    const isToken = this.#sizing === Sizing.Tight && source.length < TOKEN_LENGTH;
    const room = isToken ? source.length : this.#expectedLength(source.length, source);
    if (this.#isTidy(source) && results.reserve(room)) {
      const length = this.#coder.convert?.(source, results.memory, results.used, results.used + room);
      if (length !== undefined) return results.cut(length);
    }
    if (this.#passes(source, MAX_BYTES_LENGTH)) throw bytesLimitError(this.recipe.codec);
    const isGuess = this.#sizing !== Sizing.Close && !this.#isTidy(source);
    return this.#run(source, Output.forResult(Math.min(room, MAX_BYTES_LENGTH), isGuess || isToken)).take();
  }

  toText(source: Source): string {
    return this.#coder.convertToText?.(source) ?? this.#toOtherText(source);
  }

  /** For a decoder: its bytes, read as UTF-8. */
  toDecodedText(source: Source): string {
    return this.#coder.decodeToString?.(source) ?? this.#toOtherDecodedText(source);
  }

  into(source: Source, target: Uint8Array): number {
    const room = this.#expectedLength(source.length, source);
    if (this.#isTidy(source) && room <= target.length) {
      return this.#coder.convert?.(source, target, 0, room) ?? this.#feedInto(source, target, room);
    }
    if (this.#isTidy(source) && this.#sizing === Sizing.Exact) throw targetError(room, target);
    const output = this.#run(source, Output.inScratch(room));
    if (output.length > target.length) throw targetError(output.length, target);
    output.copyTo(target);
    return output.length;
  }

  isValid(source: Source): boolean {
    const verdict = this.#coder.accepts?.(source);
    // Only a conversion steps over a byte-order mark.
    if (verdict || (verdict === false && source[0] !== '\ufeff' && source[0] !== 0xef)) return verdict;
    this.#conversion.reset();
    return this.#conversion.tryFeed(source, true, Output.counting());
  }

  /** Whether the result is sure to fit `expectedLength`, and the coder leaves no stray byte in that room. */
  #isTidy(source: Source): boolean {
    return this.#sizing === Sizing.Tight || (this.#sizing === Sizing.Exact && typeof source !== 'string');
  }

  #toOtherText(source: Source): string {
    const { codec, runtimeText } = this.recipe;
    if (this.#passes(source, MAX_STRING_LENGTH)) throw stringLimitError(codec);
    if (runtimeText && (typeof source !== 'string' || source.length <= STAGED_UNITS)) {
      const text = runtimeText(typeof source === 'string' ? slice(staged, 0, stage(source)) : source);
      if (text !== undefined) return text;
    }
    const output = this.#run(source, Output.inScratch(this.#expectedLength(source.length, source)));
    return asciiText(output.whole(), output.length);
  }

  #toOtherDecodedText(source: Source): string {
    if (this.#passes(source, MAX_BYTES_LENGTH)) throw bytesLimitError(this.recipe.codec);
    const output = this.#run(source, Output.inScratch(this.#expectedLength(source.length, source)));
    return decodedText(this.recipe, output.whole(), output.length);
  }

  #feedInto(source: Source, target: Uint8Array, room: number): number {
    const apart = typeof source !== 'string' && overlap(source, target) ? new Uint8Array(source) : source;
    const output = this.#feed(apart, new Output(target, room, Memory.Borrowed));
    // Only if another thread has changed the input.
    if (!output.isWhole) throw targetError(output.length, target);
    return output.length;
  }

  #run(source: Source, output: Output): Output {
    const written = this.#coder.convert?.(source, output.output, 0, output.outputEnd);
    if (written === undefined) return this.#feed(source, output);
    output.written = written;
    return output;
  }

  #feed(source: Source, output: Output): Output {
    this.#conversion.reset();
    this.#conversion.feed(source, true, output);
    return output;
  }

  /** Whether the result would be longer than `limit`. It finds out without allocating, by a dry run if it must. */
  #passes(source: Source, limit: number): boolean {
    const { length } = source;
    if (this.recipe.maxLength(typeof source === 'string' ? 3 * length : length) <= limit) return false;
    if (leastLength(this.recipe, length) > limit) return true;

    const output = Output.counting();
    this.#conversion.reset();
    for (let start = 0; start < length && output.length <= limit; ) {
      const chunk = sliceOf(source, start, STAGED_UNITS);
      start += chunk.length;
      this.#conversion.feed(chunk, start === length, output);
    }
    return output.length > limit;
  }
}

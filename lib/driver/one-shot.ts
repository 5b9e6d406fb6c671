import { type Bytes, MAX_BYTES_LENGTH, overlap, type Source, slice } from '../base/bytes.js';
import { withCode } from '../base/misuse.js';
import { asciiText, MAX_STRING_LENGTH, sliceEnd } from '../base/text.js';
import { STAGED_UNITS, stage, stageAll, staged } from '../engine/staging.js';
import { Conversion } from './conversion.js';
import { bytesLimitError, stringLimitError } from './faults.js';
import { Memory, Output } from './output.js';
import { type Recipe, Sizing } from './recipe.js';
import { borrow } from './scratch.js';

const COUNTED_SLICE = 1024 * 1024;

/** The next slice of an input, of about `length` bytes or units. */
export function sliceOf(source: Source, start: number, length: number): Source {
  if (typeof source === 'string') return source.slice(start, sliceEnd(source, start, length));
  return slice(source, start, Math.min(start + length, source.length));
}

/** Converts whole inputs. No user code runs during a call, so all calls can share one conversion. */
export class OneShot {
  private readonly conversion: Conversion;

  constructor(readonly recipe: Recipe) {
    this.conversion = new Conversion(recipe);
  }

  toBytes(source: Source): Bytes {
    return (typeof source === 'string' ? this.recipe.quickBytes?.(source) : undefined) ?? this.convertToBytes(source);
  }

  toText(given: Source): string {
    const source = this.settle(given);
    return (typeof source === 'string' ? undefined : this.recipe.quickText?.(source)) ?? this.convertToText(source);
  }

  private convertToBytes(given: Source): Bytes {
    const source = this.settle(given);
    const length = this.lengthOf(source);
    if (this.passes(MAX_BYTES_LENGTH, source, length)) throw bytesLimitError(this.recipe.codec);
    const expected = Math.min(this.recipe.expectedLength(length, source), MAX_BYTES_LENGTH);
    return this.run(
      source,
      this.recipe.sizing === Sizing.Loose ? Output.forGuess(expected) : Output.own(expected),
    ).take();
  }

  private convertToText(source: Source): string {
    const length = this.lengthOf(source);
    if (this.passes(MAX_STRING_LENGTH, source, length)) throw stringLimitError(this.recipe.codec);
    const output = this.runInScratch(source, length);
    return asciiText(output.isWhole ? output.output : output.take(), output.length);
  }

  into(given: Source, target: Uint8Array): number {
    const { recipe } = this;
    const source = this.settle(given);
    const length = this.lengthOf(source);
    const expected = recipe.expectedLength(length, source);
    if (recipe.sizing === Sizing.Exact && expected > target.length) throw targetError(expected, target);
    if ((recipe.sizing === Sizing.Exact || recipe.sizing === Sizing.Tight) && expected <= target.length) {
      const apart = typeof source !== 'string' && overlap(source, target) ? new Uint8Array(source) : source;
      const direct = this.run(apart, new Output(target, expected, Memory.Borrowed));
      // It can overflow only if another thread has changed the input.
      if (direct.isWhole) return direct.length;
    }

    const output = this.runInScratch(source, length);
    if (output.length > target.length) throw targetError(output.length, target);
    let at = 0;
    for (const piece of output.pieces()) {
      target.set(piece, at);
      at += piece.length;
    }
    return at;
  }

  isValid(source: Source): boolean {
    this.conversion.reset();
    return this.conversion.tryFeed(source, true, Output.counting());
  }

  private run(source: Source, output: Output): Output {
    this.conversion.reset();
    this.conversion.feed(source, true, output);
    return output;
  }

  private runInScratch(source: Source, length: number): Output {
    const memory = borrow(Math.min(this.recipe.expectedLength(length, source), MAX_BYTES_LENGTH));
    return this.run(source, new Output(memory, memory.length, Memory.Borrowed));
  }

  /** An exact size needs a string's length in bytes. A short string is turned into them once, and not counted first. */
  private settle(source: Source): Source {
    const settles = typeof source === 'string' && this.recipe.sizing === Sizing.Exact && source.length <= STAGED_UNITS;
    return settles ? slice(staged, 0, stage(source)) : source;
  }

  /** The input's length in bytes; for a string, only a lower bound unless the size is to be exact. */
  private lengthOf(source: Source): number {
    if (typeof source !== 'string' || this.recipe.sizing !== Sizing.Exact) return source.length;
    let length = 0;
    stageAll(source, (bytes) => {
      length += bytes;
    });
    return length;
  }

  /** Whether the result would be longer than `limit`. It finds out without allocating, by a dry run if it must. */
  private passes(limit: number, source: Source, length: number): boolean {
    const { recipe, conversion } = this;
    if (recipe.sizing === Sizing.Exact) return recipe.maxLength(length) > limit;
    if (recipe.maxLength(typeof source === 'string' ? 3 * length : length) <= limit) return false;
    if ((recipe.minLength?.(length) ?? 0) > limit) return true;

    const output = Output.counting();
    conversion.reset();
    for (let start = 0; start < source.length && output.length <= limit; ) {
      const chunk = sliceOf(source, start, COUNTED_SLICE);
      start += chunk.length;
      conversion.feed(chunk, start === source.length, output);
    }
    return output.length > limit;
  }
}

function targetError(needed: number, target: Uint8Array): RangeError {
  const message = `the result takes ${needed} bytes, but the target has ${target.length}`;
  return withCode(new RangeError(message), 'ERR_TARGET_TOO_SMALL');
}

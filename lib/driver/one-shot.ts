import { type Bytes, overlap, type Source, slice } from '../base/bytes.js';
import type { Coder } from '../base/coder.js';
import { MAX_BYTES_LENGTH, MAX_STRING_LENGTH } from '../base/limits.js';
import { withCode } from '../base/misuse.js';
import { results } from '../base/slab.js';
import { asciiText, sliceEnd } from '../base/text.js';
import { STAGED_UNITS, stage, staged } from '../engine/staging.js';
import { Conversion } from './conversion.js';
import { bytesLimitError, stringLimitError } from './faults.js';
import { Memory, Output } from './output.js';
import { type Recipe, Sizing } from './recipe.js';

const COUNTED_SLICE = 1_048_576;

/** The next slice of an input, of about `length` bytes or units. */
export function sliceOf(source: Source, start: number, length: number): Source {
  if (typeof source === 'string') return source.slice(start, sliceEnd(source, start, length));
  return slice(source, start, Math.min(start + length, source.length));
}

/** Whether a coder is offered the input in one call. */
function isShort(source: Source): boolean {
  return source.length <= STAGED_UNITS;
}

/**
 * Converts whole inputs. Each goes to the coder in one call; what that declines goes through a conversion, which also
 * finds the fault. No user code runs during a call, so all calls can share one conversion.
 */
export class OneShot {
  private readonly conversion: Conversion;
  private readonly coder: Coder;
  // Recipes have many shapes, which makes their fields slow to read.
  private readonly sizing: Sizing;
  private readonly expectedLength: Recipe['expectedLength'];

  constructor(readonly recipe: Recipe) {
    this.conversion = new Conversion(recipe);
    this.coder = this.conversion.coder;
    this.sizing = recipe.sizing;
    this.expectedLength = recipe.expectedLength;
  }

  toBytes(source: Source): Bytes {
    if (this.isTidy(source) && isShort(source)) {
      const room =
        this.sizing === Sizing.Tight && source.length < 2048
          ? source.length
          : this.expectedLength(source.length, source);
      if (results.reserve(room)) {
        const length = this.coder.convert?.(source, results.memory, results.used, results.used + room);
        if (length !== undefined) return results.cut(length);
      }
    }
    return this.toOtherBytes(source);
  }

  toText(source: Source): string {
    return (isShort(source) ? this.coder.convertToText?.(source) : undefined) ?? this.toOtherText(source);
  }

  into(source: Source, target: Uint8Array): number {
    if (this.isTidy(source)) {
      const room = this.expectedLength(source.length, source);
      if (room <= target.length) {
        return (
          (isShort(source) ? this.coder.convert?.(source, target, 0, room) : undefined) ??
          this.intoRoom(source, target, room)
        );
      }
    }
    return this.intoByCopy(source, target);
  }

  isValid(source: Source): boolean {
    const verdict = isShort(source) ? this.coder.accepts?.(source) : undefined;
    // Only a conversion steps over a byte-order mark.
    if (verdict || (verdict === false && source[0] !== '\ufeff' && source[0] !== 0xef)) return verdict;
    this.conversion.reset();
    return this.conversion.tryFeed(source, true, Output.counting());
  }

  /** Whether the result is sure to fit `expectedLength`, and the coder leaves no stray byte in that room. */
  private isTidy(source: Source): boolean {
    return this.sizing === Sizing.Tight || (this.sizing === Sizing.Exact && typeof source !== 'string');
  }

  private toOtherBytes(source: Source): Bytes {
    const expected = this.measure(source, MAX_BYTES_LENGTH, bytesLimitError);
    const isGuess =
      this.sizing === Sizing.Loose || (this.sizing === Sizing.Exact && typeof source === 'string' && isShort(source));
    return this.run(source, Output.forResult(expected, isGuess)).take();
  }

  private toOtherText(source: Source): string {
    const expected = this.measure(source, MAX_STRING_LENGTH, stringLimitError);
    const { runtimeText } = this.recipe;
    if (runtimeText && typeof source !== 'string') return runtimeText(source);
    if (runtimeText && isShort(source)) return runtimeText(slice(staged, 0, stage(source as string)));
    const output = this.run(source, Output.inScratch(expected));
    return asciiText(output.whole(), output.length);
  }

  private intoRoom(source: Source, target: Uint8Array, room: number): number {
    const apart = typeof source !== 'string' && overlap(source, target) ? new Uint8Array(source) : source;
    const output = this.feed(apart, new Output(target, room, Memory.Borrowed));
    // It can overflow only if another thread has changed the input.
    return output.isWhole ? output.length : this.intoByCopy(apart, target);
  }

  private intoByCopy(source: Source, target: Uint8Array): number {
    const expected = this.expectedLength(this.lengthOf(source), source);
    if (this.sizing === Sizing.Exact && (typeof source !== 'string' || !isShort(source))) {
      if (expected > target.length) throw targetError(expected, target);
      if (typeof source === 'string') return this.intoRoom(source, target, expected);
    }
    const output = this.run(source, Output.inScratch(expected));
    if (output.length > target.length) throw targetError(output.length, target);
    output.copyTo(target);
    return output.length;
  }

  private run(source: Source, output: Output): Output {
    const written = isShort(source) ? this.coder.convert?.(source, output.output, 0, output.outputEnd) : undefined;
    if (written === undefined) return this.feed(source, output);
    output.written = written;
    return output;
  }

  private feed(source: Source, output: Output): Output {
    this.conversion.reset();
    this.conversion.feed(source, true, output);
    return output;
  }

  /** The result's expected length. It throws if the result would be longer than `limit`. */
  private measure(source: Source, limit: number, limitError: (codec: string) => Error): number {
    const length = this.lengthOf(source);
    if (!isShort(source) && this.passes(limit, source, length)) throw limitError(this.recipe.codec);
    return Math.min(this.expectedLength(length, source), limit);
  }

  /** The input's length in bytes. A string is counted only if it is long and the size is to be exact. */
  private lengthOf(source: Source): number {
    if (typeof source !== 'string' || this.sizing !== Sizing.Exact || isShort(source)) return source.length;
    let length = 0;
    for (let start = 0, end = 0; start < source.length; start = end) {
      end = sliceEnd(source, start, STAGED_UNITS);
      length += stage(source.slice(start, end));
    }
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

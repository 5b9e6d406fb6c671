import { allocateApart, type Bytes, detachedError, IS_NODE, reaches, type Source, slice } from '../base/bytes.js';
import { MAX_BYTES_LENGTH } from '../base/limits.js';
import { sliceOf } from '../base/text.js';
import { Conversion } from './conversion.js';
import { bytesLimitError } from './faults.js';
import { Output } from './output.js';
import { leastLength, type Recipe } from './recipe.js';

/** Small enough that the slowest coder, writing to fresh pages, takes about a millisecond. */
const SLICE = 32 * 1024;
const TURN_MILLISECONDS = 2;

function nextTurn(): Promise<void> {
  // Browsers have no setImmediate, and that of Next.js's edge runtime only throws.
  return new Promise((resolve) => ((IS_NODE && globalThis.setImmediate) || setTimeout)(() => resolve()));
}

export async function convertAsync(recipe: Recipe, source: Source, signal: AbortSignal | undefined): Promise<Bytes> {
  signal?.throwIfAborted();
  const steps = convertInSteps(recipe, source);
  // The call may just have loaded the addon, which is a turn's work by itself. So long work starts in the next.
  for (let turnStart = source.length > SLICE ? Number.NEGATIVE_INFINITY : performance.now(); ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - turnStart < TURN_MILLISECONDS) continue;
    await nextTurn();
    signal?.throwIfAborted();
    turnStart = performance.now();
  }
}

/** Other code runs between the steps, so nothing here may lie in scratch memory or in a slab. */
function* convertInSteps(recipe: Recipe, source: Source): Generator<void, Bytes> {
  const { length } = source;
  if (leastLength(recipe, length) > MAX_BYTES_LENGTH) throw bytesLimitError(recipe.codec);

  const conversion = new Conversion(recipe);
  if (length > SLICE) yield;
  const output = Output.own(Math.min(recipe.expectedLength(length, source), MAX_BYTES_LENGTH));
  for (let start = 0; ; ) {
    if (length > 0 && typeof source !== 'string' && !reaches(source, length)) throw detachedError('the input');
    const chunk = sliceOf(source, start, Math.min(SLICE, length - start));
    start += chunk.length;
    conversion.feed(chunk, start === length, output);
    if (output.length > MAX_BYTES_LENGTH) throw bytesLimitError(recipe.codec);
    if (start === length) return yield* takeInSteps(output);
    yield;
  }
}

/** As `Output.take`. */
function* takeInSteps(output: Output): Generator<void, Bytes> {
  if (output.canStay) {
    for (let at = output.written; at < output.outputEnd; at += SLICE) {
      output.output.fill(0, at, Math.min(at + SLICE, output.outputEnd));
      yield;
    }
    return output.output.subarray(0, output.written) as Bytes;
  }
  const result = allocateApart(output.length);
  let at = 0;
  for (const piece of output.pieces()) {
    for (let start = 0; start < piece.length; start += SLICE) {
      result.set(slice(piece, start, Math.min(start + SLICE, piece.length)), at + start);
      yield;
    }
    at += piece.length;
  }
  return result;
}

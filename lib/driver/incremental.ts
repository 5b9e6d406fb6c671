import { type Bytes, type Input, NOTHING, type Source, toSource } from '../base/bytes.js';
import { MAX_BYTES_LENGTH } from '../base/limits.js';
import { finishedError } from '../base/misuse.js';
import { Conversion } from './conversion.js';
import { bytesLimitError } from './faults.js';
import { Output } from './output.js';
import { type Recipe, Sizing } from './recipe.js';

/** Converts an input that comes in chunks. Where they are cut changes neither the output nor an error's offset. */
export interface Incremental {
  /** Takes the next chunk, and returns the output that is now certain. It keeps no reference to the chunk. */
  update(chunk: Input): Bytes;
  /** Returns the rest of the output, or throws if the input was cut short. */
  final(): Bytes;
}

/** Below this size a chunk goes through scratch memory, since trimming its output would cost more than the copy. */
const SMALL_CHUNK = 4096;

/** Covers what a tight coder holds back from the chunk before, and the marks that come with it. */
const HEADROOM = 512;

export function createIncremental(recipe: Recipe): Incremental {
  const conversion = new Conversion(recipe);
  /** Makes the error for every call after a fault or after the end. */
  let refusal: (() => unknown) | undefined;

  function convert(chunk: Source, last: boolean): Bytes {
    if (refusal) throw refusal();
    const expected = recipe.expectedLength(chunk.length) + HEADROOM;
    if (expected > MAX_BYTES_LENGTH) throw bytesLimitError(recipe.codec);
    const guessed = recipe.sizing === Sizing.Loose || expected < SMALL_CHUNK;
    const output = Output.forResult(expected, guessed);
    try {
      conversion.feed(chunk, last, output);
      if (output.length > MAX_BYTES_LENGTH) throw bytesLimitError(recipe.codec);
    } catch (error) {
      refusal = () => error;
      throw error;
    }
    if (last) refusal = finishedError;
    return output.take();
  }

  return {
    update: (chunk) => convert(toSource(chunk, 'chunk'), false),
    final: () => convert(NOTHING, true),
  };
}

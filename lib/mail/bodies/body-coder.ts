import { asBytes, type Bytes, concat, NOTHING, type Source, toSource } from '../../base/bytes.js';
import { CodecError, LimitError } from '../../base/errors.js';
import { finishedError } from '../../base/misuse.js';
import { bytesOfChunk, PairKeeper } from '../../base/text.js';
import type { Incremental } from '../../driver/incremental.js';
import type { OneShot } from '../../driver/one-shot.js';
import { toBuffer } from '../input.js';

/** The core of an `Incremental`: it is given only bytes, and is not called after a fault or after the end. */
export interface BodyCoder {
  update(chunk: Uint8Array): Bytes;
  final(): Bytes;
}

export function convertWhole(coder: BodyCoder, data: Source): Bytes {
  const most = coder.update(toBuffer(data, 'data'));
  const rest = coder.final();
  return rest.length === 0 ? most : concat([most, rest]);
}

/** Clean input goes straight to a decoder that would refuse any other, and so pays for no guess. */
export function unlessFaulty(decoder: OneShot, text: Source): Bytes | undefined {
  try {
    return decoder.toBytes(text);
  } catch (error) {
    if (error instanceof CodecError && !(error instanceof LimitError)) return undefined;
    throw error;
  }
}

/** Gives a coder the manners of the codecs' own encoders and decoders. */
export function toIncremental(coder: BodyCoder): Incremental {
  const pairs = new PairKeeper();
  let refusal: (() => unknown) | undefined;

  function convert(chunk: Source, last: boolean): Bytes {
    if (refusal) throw refusal();
    try {
      const output = coder.update(asBytes(bytesOfChunk(pairs, chunk, last)));
      if (!last) return output;
      refusal = finishedError;
      return concat([output, coder.final()]);
    } catch (error) {
      refusal = () => error;
      throw error;
    }
  }

  return { update: (chunk) => convert(toSource(chunk, 'chunk'), false), final: () => convert(NOTHING, true) };
}

import { Transform, type TransformCallback } from 'node:stream';
import { type Codec, checkCodec } from '../codecs/codec.js';
import type { Incremental } from '../driver/incremental.js';

function settle(step: () => Uint8Array, done: TransformCallback): void {
  let bytes: Uint8Array;
  try {
    bytes = step();
  } catch (error) {
    done(error as Error);
    return;
  }
  done(null, bytes.length > 0 ? bytes : undefined);
}

/** A `Transform` over anything with `update` and `final`. */
export function createTransform(coder: Incremental): Transform {
  return new Transform({
    // Strings pass as they are, so that a surrogate pair may be split between two writes.
    decodeStrings: false,
    transform(chunk: string | Uint8Array, encoding, done) {
      const isOtherText = typeof chunk === 'string' && !/^utf-?8$/i.test(encoding);
      settle(() => coder.update(isOtherText ? Buffer.from(chunk, encoding) : chunk), done);
    },
    flush: (done) => settle(() => coder.final(), done),
  });
}

/** A Node `Transform` that encodes with any codec. */
export function createEncodeStream<Options>(codec: Codec<Options>, options?: Options): Transform {
  return createTransform(checkCodec(codec).createEncoder(options));
}

/** A Node `Transform` that decodes with any codec. Bad data destroys the stream with a `CodecError`. */
export function createDecodeStream<Options>(codec: Codec<Options>, options?: Options): Transform {
  return createTransform(checkCodec(codec).createDecoder(options));
}

import { Transform, type TransformCallback } from 'node:stream';
import { bytesOfChunk, PairKeeper } from '../base/text.js';
import { type Codec, checkCodec } from '../codecs/codec.js';
import { type Crc, crc32, modelOf } from '../crc/crc.js';
import type { CrcHash } from '../crc/hash.js';

interface Steps {
  update(chunk: string | Uint8Array): Uint8Array;
  final(): Uint8Array;
}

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
function createTransform(coder: Steps): Transform {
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

/** A Node `Transform` that passes its bytes through, and sums them in `hash`. The default CRC is `crc32`. */
export function createCrcStream(crc?: undefined): Transform & { readonly hash: CrcHash };
export function createCrcStream<Value extends number | bigint>(
  crc: Crc<Value>,
): Transform & { readonly hash: CrcHash<Value> };
export function createCrcStream(crc = crc32 as Crc<number | bigint>): Transform {
  modelOf(crc);
  const hash = crc.createHash();
  const pairs = new PairKeeper();

  function summed(chunk: string | Uint8Array, last: boolean): Uint8Array {
    const bytes = bytesOfChunk(pairs, chunk, last, (text) => Buffer.from(text));
    hash.update(bytes);
    return bytes;
  }

  const stream = createTransform({ update: (chunk) => summed(chunk, false), final: () => summed('', true) });
  return Object.defineProperty(stream, 'hash', { value: hash, enumerable: true });
}

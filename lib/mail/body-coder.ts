import { allocateCopy, type Bytes, concat, type Source } from '../base/bytes.js';
import { CodecError, LimitError } from '../base/errors.js';
import { finishedError } from '../base/misuse.js';
import { isHighSurrogate, utf8Bytes } from '../base/text.js';
import type { Incremental } from '../driver/incremental.js';
import type { OneShot } from '../driver/one-shot.js';
import { toBuffer } from './input.js';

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
  /** The first half of a surrogate pair that a string chunk ended in. */
  let half = '';
  let refusal: (() => unknown) | undefined;

  function bytesOf(chunk: unknown): Uint8Array {
    if (typeof chunk === 'string') {
      const text = half + chunk;
      half = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : '';
      return utf8Bytes(text.slice(0, text.length - half.length));
    }
    const bytes = toBuffer(chunk, 'chunk');
    if (half === '' || bytes.length === 0) return bytes;
    const whole = concat([utf8Bytes(half), bytes], allocateCopy);
    half = '';
    return whole;
  }

  function convert(bytes: Uint8Array, last: boolean): Bytes {
    if (refusal) throw refusal();
    try {
      const output = coder.update(bytes);
      if (!last) return output;
      refusal = finishedError;
      return concat([output, coder.final()]);
    } catch (error) {
      refusal = () => error;
      throw error;
    }
  }

  return { update: (chunk) => convert(bytesOf(chunk), false), final: () => convert(utf8Bytes(half), true) };
}

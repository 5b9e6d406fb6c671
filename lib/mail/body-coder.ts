import type { Bytes } from '../base/bytes.js';
import { finishedError } from '../base/misuse.js';
import { isHighSurrogate } from '../base/text.js';
import type { Incremental } from '../driver/incremental.js';
import { toBuffer } from './input.js';

/** The core of an `Incremental`: it is given only bytes, and is not called after a fault or after the end. */
export interface BodyCoder {
  update(chunk: Buffer): Bytes;
  final(): Bytes;
}

/** Gives a coder the manners of the codecs' own encoders and decoders. */
export function toIncremental(coder: BodyCoder): Incremental {
  /** The first half of a surrogate pair that a string chunk ended in. */
  let half = '';
  let refusal: (() => unknown) | undefined;

  function bytesOf(chunk: unknown): Buffer {
    if (typeof chunk === 'string') {
      const text = half + chunk;
      half = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : '';
      return Buffer.from(text.slice(0, text.length - half.length));
    }
    const bytes = toBuffer(chunk, 'chunk');
    if (half === '' || bytes.length === 0) return bytes;
    const whole = Buffer.concat([Buffer.from(half), bytes]);
    half = '';
    return whole;
  }

  function convert(bytes: Buffer, last: boolean): Bytes {
    if (refusal) throw refusal();
    try {
      const output = coder.update(bytes);
      if (!last) return output;
      refusal = finishedError;
      return Buffer.concat([output, coder.final()]);
    } catch (error) {
      refusal = () => error;
      throw error;
    }
  }

  return { update: (chunk) => convert(bytesOf(chunk), false), final: () => convert(Buffer.from(half), true) };
}

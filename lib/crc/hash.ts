import { type Bytes, type Input, toBytes } from '../base/bytes.js';
import { argumentRangeError, argumentTypeError } from '../base/misuse.js';
import { PairKeeper } from '../base/text.js';
import { decodeAs, type TextEncoding } from './encodings.js';

/** A running CRC of data that comes in chunks. Where they are cut does not change it. */
export interface CrcHash<Value extends number | bigint = number> {
  /** Takes the next chunk, and keeps no reference to it. */
  update(data: Input): this;
  /**
   * Takes the bytes that a string stands for in one of `Buffer`'s encodings. As in `node:crypto`, each string is decoded
   * by itself, and bytes ignore the encoding. Text that the encoding does not allow is a `CodecError`.
   */
  update(data: Input, encoding?: TextEncoding): this;
  /** The CRC so far. */
  readonly value: Value;
  /** The CRC so far, as big-endian bytes. The hash stays usable. */
  digest(): Bytes;
  /** Those bytes as text. S3 and Cloud Storage show base64. */
  digest(encoding: 'hex' | 'base64'): string;
  /** Goes back to the value that the hash was made with. */
  reset(): this;
}

interface Summer<Value> {
  (data: Input, previous?: Value): Value;
  toBytes(value: Value): Bytes;
}

export class RunningCrc<Value extends number | bigint> implements CrcHash<Value> {
  readonly #crc: Summer<Value>;
  readonly #start: Value;
  /** The CRC of all but the half of a pair that is held. */
  #settled: Value;
  readonly #pairs = new PairKeeper();

  constructor(crc: Summer<Value>, previous: Value | undefined) {
    this.#crc = crc;
    this.#settled = this.#start = crc('', previous);
  }

  get value(): Value {
    const { half } = this.#pairs;
    return half === '' ? this.#settled : this.#crc(half, this.#settled);
  }

  update(given: Input, encoding?: unknown): this {
    // `forEach` puts an index in the place of the encoding.
    const data = typeof given === 'string' && typeof encoding === 'string' ? decodeAs(given, encoding) : given;
    if (typeof data === 'string') {
      this.#settled = this.#crc(this.#pairs.join(data), this.#settled);
    } else if (toBytes(data, 'data').length > 0) {
      this.#settled = this.#crc(data, this.value);
      this.#pairs.half = '';
    }
    return this;
  }

  digest(): Bytes;
  digest(encoding: 'hex' | 'base64'): string;
  digest(encoding?: unknown): Bytes | string {
    const bytes = this.#crc.toBytes(this.value);
    if (encoding === undefined) return bytes;
    // The codecs are not used here, so that a bundle of one CRC need not hold them.
    if (encoding === 'hex') return this.value.toString(16).padStart(2 * bytes.length, '0');
    if (encoding === 'base64') return btoa(String.fromCharCode(...bytes));
    const misuse = typeof encoding === 'string' ? argumentRangeError : argumentTypeError;
    throw misuse('encoding', "'hex' or 'base64'", encoding);
  }

  reset(): this {
    this.#settled = this.#start;
    this.#pairs.half = '';
    return this;
  }
}

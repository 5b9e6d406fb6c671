// CRC-32C for Google's Cloud Storage client, in the shape of its `CRC32CValidator` interface.
import type { Input } from '../base/bytes.js';
import { crc32c } from '../crc/crc.js';

/** A running CRC-32C, as the Cloud Storage client calls it. */
export interface Crc32cValidator {
  update(data: Input): void;
  /** The CRC so far, in base64. */
  toString(): string;
  /** Whether the CRC so far is this one, given in base64. */
  validate(value: string): boolean;
}

/** For `new Storage({ crc32cGenerator })`. */
export function crc32cGenerator(): Crc32cValidator {
  const hash = crc32c.createHash();
  return {
    update: (data) => void hash.update(data),
    toString: () => hash.digest('base64'),
    validate: (value) => value === hash.digest('base64'),
  };
}

// CRCs for the AWS SDK, in the shape of its `Checksum` interface.
import type { Input } from '../base/bytes.js';
import { type Crc, crc32, crc32c, crc64nvme } from '../crc/crc.js';

/** A running checksum, as the AWS SDK calls it. */
export interface Checksum {
  /** The length of the digest in bytes. */
  readonly digestLength: number;
  update(chunk: Input): void;
  /** The CRC so far, big-endian. */
  digest(): Promise<Uint8Array>;
  reset(): void;
}

function checksumClass<Value extends number | bigint>(crc: Crc<Value>): new () => Checksum {
  return class {
    readonly digestLength = crc.width / 8;
    readonly #hash = crc.createHash();

    update(chunk: Input): void {
      this.#hash.update(chunk);
    }

    async digest(): Promise<Uint8Array> {
      return this.#hash.digest();
    }

    reset(): void {
      this.#hash.reset();
    }
  };
}

// It is not frozen, because the SDK writes the algorithms of its extensions into the object that it is given.
/** For `new S3Client({ checksumAlgorithms })`. */
export const checksumAlgorithms: Record<'CRC32' | 'CRC32C' | 'CRC64NVME', new () => Checksum> = {
  CRC32: checksumClass(crc32),
  CRC32C: checksumClass(crc32c),
  CRC64NVME: checksumClass(crc64nvme),
};

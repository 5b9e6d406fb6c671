// A CRC's values as the command line writes and reads them.
import { type Crc, createCrc } from '../crc/crc.js';
import { withInput } from './io/input.js';
import type { ListedSum, SumReader } from './sfv.js';

export type AnyCrc = Crc<number | bigint>;

/** The catalogue gives each model's CRC of this. */
export const CHECK_TEXT = '123456789';

export class Sums implements SumReader {
  readonly digits: number;
  private readonly tags = new Map<string, boolean>();

  constructor(
    private readonly crc: AnyCrc,
    private readonly inBase64: boolean,
  ) {
    this.digits = Math.ceil(crc.width / 4);
  }

  ofFile(path: string): Promise<{ value: bigint; size: number }> {
    return withInput(path, async (input) => {
      const hash = this.crc.createHash();
      let size = 0;
      for await (const chunk of input.chunks()) {
        hash.update(chunk);
        size += chunk.length;
      }
      return { value: BigInt(hash.value), size };
    });
  }

  write(value: bigint): string {
    const hex = value.toString(16).toUpperCase().padStart(this.digits, '0');
    return this.inBase64 ? Buffer.from(hex.length % 2 ? `0${hex}` : hex, 'hex').toString('base64') : hex;
  }

  /** Base64 shows by its padding. A sum of three or six bytes has none, and is hex unless base64 was asked for. */
  read(word: string): ListedSum | undefined {
    if (this.inBase64 || word.endsWith('=')) {
      const bytes = Buffer.from(word, 'base64');
      if (bytes.length === Math.ceil(this.digits / 2) && bytes.toString('base64') === word) {
        return { value: BigInt(`0x${bytes.toString('hex')}`), isShort: false };
      }
    }
    const hex = /^(?:0x)?([0-9a-f]+)$/i.exec(word)?.[1];
    if (hex === undefined || hex.length > this.digits) return undefined;
    return { value: BigInt(`0x${hex}`), isShort: hex.length < this.digits };
  }

  /** Whether `tag` is one of the catalogue's names for this CRC. */
  isCalled(tag: string): boolean {
    if (!this.tags.has(tag)) {
      try {
        const named = createCrc(tag);
        this.tags.set(tag, named.width === this.crc.width && named(CHECK_TEXT) === this.crc(CHECK_TEXT));
      } catch {
        this.tags.set(tag, false);
      }
    }
    return this.tags.get(tag) === true;
  }
}

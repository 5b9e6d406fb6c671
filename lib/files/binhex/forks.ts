import type { Bytes } from '../../base/bytes.js';
import { ChecksumError, LimitError } from '../../base/errors.js';
import { crcHqx } from '../../crc/crc.js';
import { type BinhexHeader, FIXED_LENGTH, readHeader } from './header.js';

/**
 * What a BinHex file decoder finds: the `header`, any number of `data` and then of `resource`, and the `end`. A fork's
 * CRC comes after it, so trust neither fork before the `end`.
 */
export type BinhexEvent =
  | ({ kind: 'header' } & BinhexHeader)
  | { kind: 'data'; data: Bytes }
  | { kind: 'resource'; data: Bytes }
  | { kind: 'end' };

const PARTS = ['header', 'data fork', 'resource fork'] as const;

const hex16 = (value: number): string => `0x${value.toString(16).padStart(4, '0')}`;

/** Cuts the expanded bytes into the header and the two forks, and checks the CRC after each. */
export class Forks {
  /** That of both forks, once the header is read. */
  length = 0;
  /** The header so far; later, the CRC so far. */
  private held: number[] = [];
  private lengths = [Number.POSITIVE_INFINITY];
  private index = 0;
  private seen = 0;
  private crc = 0;
  private header: BinhexHeader | undefined;

  /**
   * `offset` is that of the opening colon, which stands for the place of every fault in the expanded bytes.
   * `lengthBefore` is that of the forks of earlier files, which count toward the limit.
   */
  constructor(
    private readonly offset: number,
    private readonly maxOutputLength: number,
    private readonly lengthBefore: number,
  ) {}

  /** The part that is still to come or to end, if any. */
  get open(): string | undefined {
    return PARTS[this.index];
  }

  take(bytes: Bytes, events: BinhexEvent[]): void {
    for (let at = 0; at < bytes.length && this.open; ) {
      if (this.index === 0 && this.seen === 0) this.lengths[0] = FIXED_LENGTH + bytes[at];
      const count = Math.min(bytes.length - at, this.lengths[this.index] - this.seen);
      if (count > 0) this.takeContents(bytes.subarray(at, at + count), events);
      else if (this.held.push(bytes[at]) === 2) this.close(events);
      at += Math.max(count, 1);
    }
  }

  private takeContents(piece: Bytes, events: BinhexEvent[]): void {
    this.crc = crcHqx(piece, this.crc);
    this.seen += piece.length;
    if (this.index > 0) {
      events.push({ kind: this.index === 1 ? 'data' : 'resource', data: piece });
      return;
    }
    for (let i = 0; i < piece.length; i++) this.held.push(piece[i]);
    if (this.seen === this.lengths[0]) this.header = readHeader(this.held.splice(0));
  }

  private close(events: BinhexEvent[]): void {
    const { offset, header, crc: actual } = this;
    const expected = (this.held[0] << 8) | this.held[1];
    if (actual !== expected) {
      const reason = `the ${this.open} has the CRC ${hex16(actual)} and not ${hex16(expected)}, in the file that starts`;
      throw new ChecksumError({ codec: 'binhex', offset, reason, expected, actual });
    }
    if (this.index === 0 && header) {
      this.length = header.dataLength + header.resourceLength;
      const total = this.lengthBefore + this.length;
      if (total > this.maxOutputLength) {
        const reason = `the forks take ${total} bytes, over the limit of ${this.maxOutputLength}, in the file that starts`;
        throw new LimitError({
          codec: 'binhex',
          offset,
          reason,
          remedy: 'raise maxOutputLength, and use createFileDecoder()',
        });
      }
      this.lengths.push(header.dataLength, header.resourceLength);
      events.push({ kind: 'header', ...header });
    }
    this.index++;
    this.seen = this.crc = 0;
    this.held = [];
  }
}

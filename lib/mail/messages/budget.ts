import { LimitError } from '../../base/errors.js';
import type { MessageOptions } from './types.js';

const MIB = 2 ** 20;

/**
 * Each forwarded message in a transfer encoding is decoded to find its parts. Any nest in base64 comes to less than
 * four times the input, but quoted-printable need not shrink, so a nest of it could cost a hundred times.
 */
const MOST_DECODED_PER_BYTE = 16;

/** Counts what one message uses, and throws as soon as that passes a limit. */
export class Budget {
  /** Set while a decoded message is read, whose offsets are not those of the input. */
  offsetInInput: number | undefined;
  private readonly maxParts: number;
  private readonly maxDepth: number;
  private readonly maxHeaderLength: number;
  private parts = 0;
  private headerLength = 0;
  private decodedLeft: number;

  constructor({ maxParts = 10_000, maxDepth = 100, maxHeaderLength = 2 * MIB }: MessageOptions, inputLength: number) {
    this.maxParts = maxParts;
    this.maxDepth = maxDepth;
    this.maxHeaderLength = maxHeaderLength;
    this.decodedLeft = MOST_DECODED_PER_BYTE * Math.max(inputLength, MIB);
  }

  addPart(depth: number, offset: number): void {
    const { maxParts, maxDepth } = this;
    if (++this.parts > maxParts) this.refuse(offset, `the message has more than ${maxParts} parts`, 'maxParts');
    if (depth > maxDepth) this.refuse(offset, `the parts are nested more than ${maxDepth} deep`, 'maxDepth');
  }

  addHeaderBytes(length: number, offset: number): void {
    const left = this.maxHeaderLength - this.headerLength;
    this.headerLength += length;
    if (length <= left) return;
    this.refuse(offset + left, `the headers are longer than ${this.maxHeaderLength} bytes`, 'maxHeaderLength');
  }

  addDecodedBytes(length: number): void {
    this.decodedLeft -= length;
    if (this.decodedLeft >= 0) return;
    this.refuse(0, `the encoded messages inside this one come to more than ${MOST_DECODED_PER_BYTE} times its length`);
  }

  private refuse(offset: number, reason: string, option?: string): never {
    const remedy = option && `if you trust the message, raise ${option}`;
    throw new LimitError({ codec: 'mail', offset: this.offsetInInput ?? offset, reason, remedy });
  }
}

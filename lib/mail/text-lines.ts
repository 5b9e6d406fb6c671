// The rules for a body that travels as it is (RFC 2045, sections 2.7 and 2.8).
import { CR, LF } from '../base/ascii.js';
import { allocate, allocateApart, type Bytes } from '../base/bytes.js';
import { type CodecErrorDetails, FormatError, InvalidCharacterError } from '../base/errors.js';
import type { BodyCoder } from './body-coder.js';

/** The longest line that SMTP carries, without its CRLF. */
export const LONGEST_BODY_LINE = 998;

/** Writes line ends as CRLF, and refuses what the label `7bit` or `8bit` promises not to hold. */
export class TextLinesEncoder implements BodyCoder {
  private offset = 0;
  private column = 0;
  private isAfterCr = false;

  constructor(private readonly codec: '7bit' | '8bit') {}

  update(chunk: Uint8Array): Bytes {
    const highest = this.codec === '7bit' ? 0x7f : 0xff;
    let lineFeeds = 0;
    for (let at = chunk.indexOf(LF); at >= 0; at = chunk.indexOf(LF, at + 1)) lineFeeds++;
    const output = allocateApart(chunk.length + lineFeeds).fill(0);
    let written = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === LF) {
        output[written++] = CR;
        output[written++] = LF;
        this.column = 0;
      } else if (this.isAfterCr) {
        throw this.loneCrError(at);
      } else if (byte === 0 || byte > highest) {
        throw new InvalidCharacterError(
          this.details(at, `byte 0x${byte.toString(16).padStart(2, '0')} is not allowed`),
        );
      } else if (byte !== CR) {
        if (++this.column > LONGEST_BODY_LINE) {
          throw new FormatError(this.details(at, `a line is longer than ${LONGEST_BODY_LINE} bytes`));
        }
        output[written++] = byte;
      }
      this.isAfterCr = byte === CR;
    }
    this.offset += chunk.length;
    return output.subarray(0, written);
  }

  final(): Bytes {
    if (this.isAfterCr) throw this.loneCrError(0);
    return allocate(0);
  }

  private loneCrError(at: number): Error {
    return new InvalidCharacterError(this.details(at - 1, 'a CR has no LF after it'));
  }

  private details(at: number, reason: string): CodecErrorDetails {
    const remedy = 'chooseTransferEncoding() names an encoding that accepts it';
    return { codec: this.codec, offset: this.offset + at, reason, remedy };
  }
}

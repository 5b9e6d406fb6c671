import { EQUALS, isBlank, isLineEnd, SPACE, TILDE } from '../base/ascii.js';
import { type Coder, type Cursor, Status, stop } from '../base/coder.js';
import { hexDigit } from './qp.js';

const HYPHEN = 0x2d;

/**
 * Quoted-printable as the package libqp writes it: on one line, with every CR and LF left as it is, and a blank before
 * either or a hyphen after either escaped. Its plan has no fields.
 */
export class LibqpEncoder implements Coder {
  private isAfterLineEnd = false;

  reset(): void {
    this.isAfterLineEnd = false;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { input, inputEnd, output, outputEnd } = cursor;
    let { read, written } = cursor;
    let { isAfterLineEnd } = this;
    const end = last ? inputEnd : inputEnd - 1;
    while (read < end && outputEnd - written >= 3) {
      const byte = input[read++];
      let escapes = byte === EQUALS || byte > TILDE || (isAfterLineEnd && byte === HYPHEN);
      isAfterLineEnd = isLineEnd(byte);
      if (byte <= SPACE) escapes = isBlank(byte) ? read === inputEnd || isLineEnd(input[read]) : !isAfterLineEnd;
      if (escapes) {
        output[written++] = EQUALS;
        output[written++] = hexDigit(byte >> 4);
        output[written++] = hexDigit(byte & 15);
      } else {
        output[written++] = byte;
      }
    }
    this.isAfterLineEnd = isAfterLineEnd;
    return stop(cursor, read, written, read < end ? Status.NeedRoom : Status.Done);
  }
}

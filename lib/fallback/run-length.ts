// BinHex's run-length coding: `byte 0x90 n` is the byte n times in all, and `0x90 0` is a literal 0x90.
import { type Coder, type Cursor, Status, stop } from '../base/coder.js';

const MARKER = 0x90;
const LONGEST_RUN = 255;
/** A run takes three bytes, so shorter ones are left alone. */
const SHORTEST_RUN = 4;

export class RunLengthEncoder implements Coder {
  reset(): void {}

  advance(cursor: Cursor, last: boolean): Status {
    const { input, inputEnd, output, outputEnd } = cursor;
    let { read, written } = cursor;
    while (read < inputEnd) {
      if (outputEnd - written < 3) return stop(cursor, read, written, Status.NeedRoom);
      const byte = input[read];
      // Decoders disagree on a run of markers, so each is written by itself.
      if (byte === MARKER) {
        output[written++] = MARKER;
        output[written++] = 0;
        read++;
        continue;
      }
      let count = 1;
      while (read + count < inputEnd && count < LONGEST_RUN && input[read + count] === byte) count++;
      if (read + count === inputEnd && !last) break;
      output[written++] = byte;
      if (count < SHORTEST_RUN) count = 1;
      else {
        output[written++] = MARKER;
        output[written++] = count;
      }
      read += count;
    }
    return stop(cursor, read, written, Status.Done);
  }
}

export class RunLengthDecoder implements Coder {
  /** The byte that a run repeats, or -1 before the first. */
  private previous = -1;

  reset(): void {
    this.previous = -1;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { input, inputEnd, output, outputEnd } = cursor;
    let { read, written } = cursor;
    while (read < inputEnd) {
      const byte = input[read];
      if (byte === MARKER && read + 1 === inputEnd) {
        if (last) return stop(cursor, inputEnd, written, Status.CutRun);
        break;
      }
      const count = byte === MARKER ? input[read + 1] : 0;
      if (count > 0 && this.previous < 0) return stop(cursor, read, written, Status.OrphanRun);
      if (outputEnd - written < (count > 0 ? count - 1 : 1)) return stop(cursor, read, written, Status.NeedRoom);
      if (count > 0) {
        output.fill(this.previous, written, written + count - 1);
        written += count - 1;
      } else {
        output[written++] = byte;
        this.previous = byte;
      }
      read += byte === MARKER ? 2 : 1;
    }
    return stop(cursor, read, written, Status.Done);
  }
}

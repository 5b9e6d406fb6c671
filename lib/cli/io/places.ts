// From the offset of a fault to its line and column.
import { isAscii } from 'node:buffer';
import { readSync } from 'node:fs';

const LF = 0x0a;
const CR = 0x0d;

/** How far before the latest chunk a fault can still be placed in a stream. */
const KEPT_LENGTH = 64 * 1024;

/** A position in UTF-8 text. A line ends with LF, CRLF or CR; a column is a character. */
export class Place {
  offset = 0;
  line = 1;
  column = 1;
  private afterCr = false;

  copy(): Place {
    return Object.assign(new Place(), this);
  }

  pass(bytes: Buffer): this {
    let lineStart = 0;
    for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) {
      this.line++;
      lineStart = at + 1;
    }
    for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) {
      if (!(at === 0 ? this.afterCr : bytes[at - 1] === CR)) this.line++;
      lineStart = Math.max(lineStart, at + 1);
    }
    const rest = bytes.subarray(lineStart);
    if (lineStart > 0) this.column = 1;
    this.column += isAscii(rest) ? rest.length : rest.reduce((sum, byte) => sum + Number(byte >> 6 !== 2), 0);
    if (bytes.length > 0) this.afterCr = bytes[bytes.length - 1] === CR;
    this.offset += bytes.length;
    return this;
  }
}

export interface Locator {
  /** Takes note of the next chunk of the text. */
  add(chunk: Buffer): void;
  locate(offset: number): Place | undefined;
}

/** Costs nothing until there is a fault: then it reads the file again, from `start` or from the fault before. */
export function fileLocator(fd: number, start: number): Locator {
  let latest = new Place();
  return {
    add() {},
    locate(offset) {
      const place = offset < latest.offset ? new Place() : latest.copy();
      const buffer = Buffer.allocUnsafe(KEPT_LENGTH);
      while (place.offset < offset) {
        const length = readSync(fd, buffer, 0, Math.min(buffer.length, offset - place.offset), start + place.offset);
        if (length === 0) return undefined;
        place.pass(buffer.subarray(0, length));
      }
      latest = place;
      return place;
    },
  };
}

/** Counts lines as they go by, and keeps the latest text, where a fault will lie. */
export function streamLocator(): Locator {
  const place = new Place();
  let kept = Buffer.allocUnsafeSlow(8 * KEPT_LENGTH);
  let length = 0;
  return {
    add(chunk) {
      if (length + chunk.length > kept.length) {
        const passed = Math.max(0, length - KEPT_LENGTH);
        place.pass(kept.subarray(0, passed));
        length = kept.copy(kept, 0, passed, length);
        if (length + chunk.length > kept.length) kept = Buffer.concat([kept], length + chunk.length);
      }
      length += chunk.copy(kept, length);
    },
    locate: (offset) =>
      offset < place.offset ? undefined : place.copy().pass(kept.subarray(0, Math.min(length, offset - place.offset))),
  };
}

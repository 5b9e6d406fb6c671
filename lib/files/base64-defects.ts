import { EQUALS, isBlank, isLineEnd } from '../base/ascii.js';
import type { DefectLog } from '../base/defects.js';

export function isBase64Digit(byte: number): boolean {
  const letter = byte | 0x20;
  return (letter >= 0x61 && letter <= 0x7a) || (byte >= 0x2f && byte <= 0x39) || byte === 0x2b;
}

/** Finds what lenient base64 passes over. White space counts only inside a group, where no encoder puts a blank. */
export class Base64Defects {
  /** The digits of the group so far, and the `=` that may still follow a group that has ended. */
  private digits = 0;
  private padsDue = 0;
  private digitsEnd = 0;
  /** Whether only blanks have come since the last digit. */
  private isInBlanks = false;

  constructor(private readonly log: DefectLog) {}

  get isBetweenGroups(): boolean {
    return this.digits === 0 && this.padsDue === 0;
  }

  /** Takes the next bytes that the codec is given, which lie at `base` in the input. */
  scan(bytes: Uint8Array, base: number): void {
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      const offset = base + at;
      if (isBase64Digit(byte)) {
        if (this.isInBlanks && this.digits > 0) this.log.add('stray-characters', this.digitsEnd, offset);
        this.log.close();
        this.digits = (this.digits + 1) % 4;
        this.padsDue = 0;
        this.digitsEnd = offset + 1;
      } else if (byte === EQUALS && !this.isBetweenGroups) {
        if (this.digits === 1) this.log.addCut(this.digitsEnd);
        this.padsDue = this.digits > 0 ? 3 - this.digits : this.padsDue - 1;
        this.digits = 0;
      } else if (!isLineEnd(byte) && !isBlank(byte)) this.log.add('stray-characters', offset, offset + 1);
      this.isInBlanks = isBlank(byte) && (this.isInBlanks || offset === this.digitsEnd);
    }
  }

  /** An encoder pads its last group, so one that is open has lost its end. */
  finish(): void {
    if (this.digits > 0) this.log.addCut(this.digitsEnd);
  }
}

// Turns the text of encoded words into bytes. A word is so short that these loops finish before a codec has started.
import { EQUALS, isBlank, SPACE, UNDERSCORE } from '../../base/ascii.js';
import { asBytes } from '../../base/bytes.js';
import type { Charset } from '../charsets/charsets.js';
import { BASE64_VALUES, HEX_VALUES } from '../digits.js';

function valueAt(values: Int8Array, text: string, at: number): number {
  const unit = text.charCodeAt(at);
  return unit < 128 ? values[unit] : -1;
}

/** Whether a `-` or `_` is a digit of the URL alphabet. As a stray character, it would make the text one too long. */
function fitsUrlAlphabet(text: string): boolean {
  return /^[\w-]+={0,2}$/.test(text) && (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1);
}

const scratch = asBytes(new Uint8Array(4096));

/** The bytes of some words. They last until the next instance is made. */
export class WordBytes {
  private readonly bytes: Uint8Array;
  private length = 0;
  /** The characters that stood in Q words as they are, each run with its place among the bytes. */
  private literals: [number, string][] | undefined;
  private lostByte = false;
  /** Some text is not in its encoding at all. */
  isJunk = false;
  /** Some text stops where no encoder would stop, so a base64 group or an escape may go on in the next word. */
  isCut = false;

  constructor(textLength: number) {
    this.bytes = textLength <= scratch.length ? scratch : asBytes(new Uint8Array(textLength));
  }

  add(isBase64: boolean, text: string, start: number, end: number): void {
    if (isBase64) this.addB(text, start, end);
    else this.addQ(text, start, end);
  }

  decode(charset: Charset, fallback: Charset | undefined): string {
    let text = '';
    let start = 0;
    if (this.literals) {
      for (const [end, literal] of this.literals) {
        text += charset.decode(this.bytes.subarray(start), end - start, fallback) + literal;
        start = end;
      }
    }
    text += charset.decode(start === 0 ? this.bytes : this.bytes.subarray(start), this.length - start, fallback);
    return this.lostByte && !text.endsWith('\ufffd') ? `${text}\ufffd` : text;
  }

  private addB(text: string, start: number, end: number): void {
    const { bytes } = this;
    let { length } = this;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      const high = (valueAt(BASE64_VALUES, text, at) << 18) | (valueAt(BASE64_VALUES, text, at + 1) << 12);
      const group = high | (valueAt(BASE64_VALUES, text, at + 2) << 6) | valueAt(BASE64_VALUES, text, at + 3);
      if (group < 0) break;
      bytes[length++] = group >> 16;
      bytes[length++] = group >> 8;
      bytes[length++] = group;
    }

    let held = 0;
    let heldBits = 0;
    let strays = 0;
    let lostByte = false;
    for (; at < end; at++) {
      const value = valueAt(BASE64_VALUES, text, at);
      if (value >= 0) {
        held = (held << 6) | value;
        heldBits += 6;
        if (heldBits < 8) continue;
        heldBits -= 8;
        bytes[length++] = held >> heldBits;
        held &= (1 << heldBits) - 1;
      } else if (text.charCodeAt(at) === EQUALS) {
        if (heldBits === 6) lostByte = true;
        if ((end - start) % 4 !== 0) this.isCut = true;
        held = heldBits = 0;
      } else if (!isBlank(text.charCodeAt(at)) && ++strays === 1 && fitsUrlAlphabet(text.slice(start, end))) {
        this.addB(text.slice(start, end).replaceAll('-', '+').replaceAll('_', '/'), 0, end - start);
        return;
      }
    }
    if (lostByte || heldBits === 6) this.lostByte = true;
    if (this.lostByte || held !== 0) this.isCut = true;
    if (strays > length - this.length) this.isJunk = true;
    this.length = length;
  }

  private addQ(text: string, start: number, end: number): void {
    const { bytes } = this;
    let { length } = this;
    for (let at = start; at < end; at++) {
      let unit = text.charCodeAt(at);
      if (unit === UNDERSCORE) {
        unit = SPACE;
      } else if (unit === EQUALS && at + 2 >= end) {
        this.isCut = true;
      } else if (unit === EQUALS) {
        const byte = (valueAt(HEX_VALUES, text, at + 1) << 4) | valueAt(HEX_VALUES, text, at + 2);
        if (byte >= 0) {
          unit = byte;
          at += 2;
        }
      } else if (unit >= 128) {
        const first = at;
        while (at + 1 < end && text.charCodeAt(at + 1) >= 128) at++;
        this.literals ??= [];
        this.literals.push([length, text.slice(first, at + 1)]);
        continue;
      }
      bytes[length++] = unit;
    }
    this.length = length;
  }
}

// Turns the text of encoded words into bytes. A word is so short that these loops finish before a codec has started.
import { EQUALS, isBlank, SPACE, UNDERSCORE } from '../base/ascii.js';
import { utf8Bytes } from '../base/text.js';
import { asBytes } from './bytes.js';
import type { Charset } from './charsets.js';

/** An encoded word, `=?charset?B?text?=`, by its places in the header. */
export interface Word {
  start: number;
  textStart: number;
  /** Where `?=` stands. */
  textEnd: number;
  isBase64: boolean;
  charset: Charset;
}

function digitValues(...alphabets: string[]): Int8Array {
  const values = new Int8Array(128).fill(-1);
  for (const digits of alphabets) for (let i = 0; i < digits.length; i++) values[digits.charCodeAt(i)] = i;
  return values;
}

const BASE64 = digitValues('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const HEX = digitValues('0123456789ABCDEF', '0123456789abcdef');

function valueAt(values: Int8Array, text: string, at: number): number {
  const unit = text.charCodeAt(at);
  return unit < 128 ? values[unit] : -1;
}

const scratch = asBytes(new Uint8Array(4096));

/** The bytes of some words. They last until the next instance is made. */
export class WordBytes {
  readonly bytes: Uint8Array;
  length = 0;
  /** Some text is not in its encoding at all. */
  isBroken = false;
  /** Some text stops where no encoder would stop, so a base64 group or an escape may go on in the next word. */
  isCut = false;

  constructor(textLength: number) {
    // A raw character in a Q word takes up to three bytes.
    this.bytes = 3 * textLength <= scratch.length ? scratch : new Uint8Array(3 * textLength);
  }

  add(word: Word, text: string, start: number, end: number): void {
    if (word.isBase64) this.addB(text, start, end);
    else this.addQ(text, start, end, word.charset);
  }

  private addB(text: string, start: number, end: number): void {
    const { bytes } = this;
    let { length } = this;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      const high = (valueAt(BASE64, text, at) << 18) | (valueAt(BASE64, text, at + 1) << 12);
      const group = high | (valueAt(BASE64, text, at + 2) << 6) | valueAt(BASE64, text, at + 3);
      if (group < 0) break;
      bytes[length++] = group >> 16;
      bytes[length++] = group >> 8;
      bytes[length++] = group;
    }

    let held = 0;
    let heldBits = 0;
    for (; at < end; at++) {
      const value = valueAt(BASE64, text, at);
      if (value >= 0) {
        held = (held << 6) | value;
        heldBits += 6;
        if (heldBits < 8) continue;
        heldBits -= 8;
        bytes[length++] = held >> heldBits;
        held &= (1 << heldBits) - 1;
      } else if (text.charCodeAt(at) === EQUALS) {
        if (heldBits === 6) this.isBroken = true;
        if ((end - start) % 4 !== 0) this.isCut = true;
        held = heldBits = 0;
      } else if (!isBlank(text.charCodeAt(at))) {
        this.isBroken = true;
      }
    }
    if (heldBits === 6) this.isBroken = true;
    if (this.isBroken || held !== 0) this.isCut = true;
    this.length = length;
  }

  private addQ(text: string, start: number, end: number, charset: Charset): void {
    const { bytes } = this;
    let { length } = this;
    for (let at = start; at < end; at++) {
      let unit = text.charCodeAt(at);
      if (unit === UNDERSCORE) {
        unit = SPACE;
      } else if (unit === EQUALS && at + 2 >= end) {
        this.isCut = true;
      } else if (unit === EQUALS) {
        const byte = (valueAt(HEX, text, at + 1) << 4) | valueAt(HEX, text, at + 2);
        if (byte >= 0) {
          unit = byte;
          at += 2;
        }
      } else if (unit >= 128) {
        // The header is text by now, so only for UTF-8 are the sender's bytes still known.
        if (charset.name !== 'utf-8') this.isBroken = true;
        const first = at;
        while (at + 1 < end && text.charCodeAt(at + 1) >= 128) at++;
        for (const byte of utf8Bytes(text.slice(first, at + 1))) bytes[length++] = byte;
        continue;
      }
      bytes[length++] = unit;
    }
    this.length = length;
  }
}

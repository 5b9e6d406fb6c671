// A header that is not UTF-8 has raw bytes in two places: under a label, which says what they mean, and outside one.
import { EQUALS } from '../../base/ascii.js';
import { latin1Bytes } from '../bytes.js';
import { type Charset, decodeUnlabelled, isLeadByte } from '../charsets/charsets.js';
import { findWords, runEnd } from './find-words.js';

/** Scripts label the bytes of some other charset UTF-8. It shows in that no two of them fit together. */
export function belieUtf8(raw: string, charset: Charset): boolean {
  return charset.name === 'utf-8' && /[\x80-\xff]/.test(raw) && !/[\xc2-\xf4][\x80-\xbf]/.test(raw);
}

function escapeQ(raw: string, charset: Charset): string {
  let text = '';
  let isSecond = false;
  for (let at = 0; at < raw.length; at++) {
    const byte = raw.charCodeAt(at);
    text += byte >= 0x80 || (isSecond && byte > EQUALS) ? `=${byte.toString(16)}` : raw[at];
    isSecond = !isSecond && isLeadByte(byte, charset);
  }
  return text;
}

export function decodeRaw(raw: string, fallback: Charset | undefined): string {
  return decodeUnlabelled(latin1Bytes(raw), raw.length, fallback);
}

/** Turns an unfolded header of bytes, one to a character, into text. The bytes in its Q words become escapes. */
export function decodeRawAroundWords(raw: string, fallback: Charset | undefined): string {
  const words = findWords(raw, fallback);
  let escaped = '';
  let copied = 0;
  for (let first = 0, end = 0; first < words.length; first = end) {
    end = runEnd(raw, words, first);
    const run = words.slice(first, end).filter((word) => !word.isBase64);
    const { charset } = words[first];
    if (belieUtf8(run.map((word) => raw.slice(word.textStart, word.textEnd)).join(''), charset)) continue;
    for (const { textStart, textEnd } of run) {
      escaped += raw.slice(copied, textStart) + escapeQ(raw.slice(textStart, textEnd), charset);
      copied = textEnd;
    }
  }
  return decodeRaw(escaped + raw.slice(copied), fallback);
}

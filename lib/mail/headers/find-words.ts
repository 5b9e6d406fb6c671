import { EQUALS, isBlank } from '../../base/ascii.js';
import { type Charset, findHeaderCharset } from '../charsets/charsets.js';

/** An encoded word, `=?charset?B?text?=`, by its places in the header. */
export interface Word {
  start: number;
  textStart: number;
  /** Where `?=` stands. */
  textEnd: number;
  isBase64: boolean;
  charset: Charset;
}

const QUESTION_MARK = 0x3f;
const LOWER_B = 0x62;
const LOWER_Q = 0x71;
const LOWER_CASE_BIT = 0x20;

/** The word whose `=?` is at `start`. No search goes past the next two `=?`, which keeps the time linear. */
function readWord(header: string, start: number, fallback: Charset | undefined): Word | undefined {
  const labelEnd = header.indexOf('?', start + 2);
  if (labelEnd < 0 || header.charCodeAt(labelEnd + 2) !== QUESTION_MARK) return undefined;
  const letter = header.charCodeAt(labelEnd + 1) | LOWER_CASE_BIT;
  if (letter !== LOWER_B && letter !== LOWER_Q) return undefined;

  const textStart = labelEnd + 3;
  let textEnd = header.indexOf('?', textStart);
  // Senders leave question marks unescaped, but `=?` means that this word was never closed.
  while (textEnd >= 0 && header.charCodeAt(textEnd + 1) !== EQUALS) {
    textEnd = header.charCodeAt(textEnd - 1) === EQUALS ? -1 : header.indexOf('?', textEnd + 1);
  }
  const charset = textEnd < 0 ? undefined : findHeaderCharset(header.slice(start + 2, labelEnd), fallback);
  return charset && { start, textStart, textEnd, isBase64: letter === LOWER_B, charset };
}

export function findWords(header: string, fallback: Charset | undefined): Word[] {
  const words: Word[] = [];
  for (let at = header.indexOf('=?'); at >= 0; ) {
    const word = readWord(header, at, fallback);
    if (word) words.push(word);
    at = header.indexOf('=?', word ? word.textEnd + 2 : at + 2);
  }
  return words;
}

export function isAllBlank(header: string, start: number, end: number): boolean {
  let at = start;
  while (at < end && isBlank(header.charCodeAt(at))) at++;
  return at === end;
}

/** Where the words that stand side by side with `words[first]`, and share its charset, end. */
export function runEnd(header: string, words: Word[], first: number): number {
  let end = first + 1;
  while (
    end < words.length &&
    words[end].charset === words[first].charset &&
    isAllBlank(header, words[end - 1].textEnd + 2, words[end].start)
  ) {
    end++;
  }
  return end;
}

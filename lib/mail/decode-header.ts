import { EQUALS, isBlank } from '../base/ascii.js';
import type { Input } from '../base/bytes.js';
import { decodeExactly, findCharset } from './charsets.js';
import { unfold } from './unfold.js';
import { type Word, WordBytes } from './word-bytes.js';

const QUESTION_MARK = 0x3f;
const LOWER_B = 0x62;
const LOWER_Q = 0x71;
const LOWER_CASE_BIT = 0x20;

/** A character has at most four bytes, so it lies in at most four words. */
const MOST_WORDS_TO_MEND = 4;

/** The word whose `=?` is at `start`. No search goes past the next two `=?`, which keeps the time linear. */
function readWord(header: string, start: number): Word | undefined {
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
  const charset = textEnd < 0 ? undefined : findCharset(header.slice(start + 2, labelEnd));
  return charset && { start, textStart, textEnd, isBase64: letter === LOWER_B, charset };
}

function findWords(header: string, from: number): Word[] {
  const words: Word[] = [];
  for (let at = from; at >= 0; ) {
    const word = readWord(header, at);
    if (word) words.push(word);
    at = header.indexOf('=?', word ? word.textEnd + 2 : at + 2);
  }
  return words;
}

function isAllBlank(header: string, start: number, end: number): boolean {
  let at = start;
  while (at < end && isBlank(header.charCodeAt(at))) at++;
  return at === end;
}

/** Where the words that stand side by side with `words[first]`, and share its charset, end. */
function runEnd(header: string, words: Word[], first: number): number {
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

/** Decodes words as one text, since senders cut it anywhere: in a character, a base64 group or an escape. */
function decodeTogether(header: string, words: Word[], first: number, end: number): string | undefined {
  const span = words[end - 1].textEnd - words[first].textStart;
  let decoded = new WordBytes(span);
  for (let i = first; i < end; i++) decoded.add(words[i], header, words[i].textStart, words[i].textEnd);

  // Joining the texts at once would be wrong for words that are whole but lack their padding.
  if (decoded.isCut && end - first > 1) {
    decoded = new WordBytes(span);
    let text = '';
    for (let i = first; i < end; i++) {
      text += header.slice(words[i].textStart, words[i].textEnd);
      if (i + 1 < end && words[i + 1].isBase64 === words[i].isBase64) continue;
      decoded.add(words[i], text, 0, text.length);
      text = '';
    }
  }
  return decoded.isBroken ? undefined : decodeExactly(words[first].charset, decoded.bytes, decoded.length);
}

/** Decodes the encoded words in a text that has no folds. */
export function decodeWords(header: string): string {
  const firstMark = header.indexOf('=?');
  if (firstMark < 0) return header;
  const words = findWords(header, firstMark);
  let result = '';
  let copied = 0;

  for (let first = 0, end = 0; first < words.length; ) {
    let text: string | undefined;
    let next = first;
    if (first === end) {
      end = runEnd(header, words, first);
      if (words[first].charset.joins) text = decodeTogether(header, words, first, end);
      if (text !== undefined) next = end;
    }
    // The run is no one text, so take the fewest words that are.
    while (text === undefined && next < Math.min(end, first + MOST_WORDS_TO_MEND)) {
      text = decodeTogether(header, words, first, ++next);
    }
    if (text === undefined) {
      first++;
      continue;
    }
    // Blanks between two decoded words are no part of the text.
    const { start } = words[first];
    if (copied === 0 || !isAllBlank(header, copied, start)) result += header.slice(copied, start);
    result += text;
    copied = words[next - 1].textEnd + 2;
    first = next;
  }
  return result + header.slice(copied);
}

/**
 * Unfolds a header's value and decodes its RFC 2047 words. A word that cannot be decoded is left as it is. Bytes are
 * read as UTF-8 if they are that, and else as windows-1252. The result may hold any character, CR and LF included.
 */
export function decodeHeader(value: Input): string {
  return decodeWords(unfold(value, 'value'));
}

import type { Input } from '../../base/bytes.js';
import { type Charset, countReplacements } from '../charsets/charsets.js';
import { type CharsetOptions, readFallback } from '../options.js';
import { findWords, isAllBlank, runEnd, type Word } from './find-words.js';
import { readSource } from './header-source.js';
import { decodeRawAroundWords } from './raw-bytes.js';
import { unfold } from './unfold.js';
import { WordBytes } from './word-bytes.js';

/** A character has at most four bytes, so it lies in at most four words. */
const MOST_WORDS_TO_MEND = 4;

/** What is left of a fold that cut a character: blanks inside an escape, or between two for 8-bit bytes. */
const BLANKS_IN_CHARACTER =
  /(?<==)[ \t]+(?=[\da-f]{2})|(?<==[\da-f])[ \t]+(?=[\da-f])|(?<==[89a-f][\da-f])[ \t]+(?==[89a-f])/gi;

const isExact = (text: string | undefined): text is string => text !== undefined && !text.includes('\ufffd');

/** Decodes the words of one header. A range of them goes from `first` to before `end`. */
class WordDecoder {
  constructor(
    private readonly header: string,
    private readonly words: Word[],
    private readonly fallback: Charset | undefined,
  ) {}

  decode(): string {
    const { header, words } = this;
    let result = '';
    let copied = 0;
    const add = (text: string, first: number, end: number): void => {
      // Blanks between two decoded words are no part of the text.
      const { start } = words[first];
      if (copied === 0 || !isAllBlank(header, copied, start)) result += header.slice(copied, start);
      result += text;
      copied = words[end - 1].textEnd + 2;
    };

    for (let first = 0, end = 0; first < words.length; first = end) {
      end = runEnd(header, words, first);
      const whole = words[first].charset.joins || end === first + 1 ? this.together(first, end) : undefined;
      if (whole !== undefined && (end === first + 1 || isExact(whole))) {
        add(whole, first, end);
        continue;
      }
      // A cut byte at the end of a word must not spoil the next one, nor must a bad byte part words that belong together.
      const parts = this.apart(first, end);
      const faults = parts.reduce((sum, [text]) => sum + countReplacements(text), 0);
      if (whole !== undefined && countReplacements(whole) < faults) add(whole, first, end);
      else for (const part of parts) add(...part);
    }
    return result + header.slice(copied);
  }

  /** Takes, again and again, the fewest words that make a text with no fault, or else one word. */
  private apart(start: number, limit: number): [text: string, first: number, end: number][] {
    const parts: [string, number, number][] = [];
    for (let first = start; first < limit; ) {
      const alone = this.together(first, first + 1);
      let [text, end] = [alone, first + 1];
      while (!isExact(text) && end < Math.min(limit, first + MOST_WORDS_TO_MEND)) text = this.together(first, ++end);
      if (!isExact(text)) [text, end] = [alone, first + 1];
      if (text !== undefined) parts.push([text, first, end]);
      first = end;
    }
    return parts;
  }

  /** Decodes words as one text, since senders cut it anywhere: in a character, a base64 group or an escape. */
  private together(first: number, end: number): string | undefined {
    const { header, words } = this;
    let bytes = new WordBytes(words[end - 1].textEnd - words[first].textStart);
    for (let i = first; i < end; i++) bytes.add(words[i].isBase64, header, words[i].textStart, words[i].textEnd);
    if (bytes.isJunk) return undefined;
    // Joining the texts at once would be wrong for words that are whole but lack their padding.
    if (bytes.isCut && end - first > 1) bytes = this.joined(first, end, false);

    const { charset } = words[first];
    const text = bytes.decode(charset, this.fallback);
    if (isExact(text) || words[first].isBase64) return text;
    const squeezed = this.joined(first, end, true).decode(charset, this.fallback);
    return countReplacements(squeezed) < countReplacements(text) ? squeezed : text;
  }

  private joined(first: number, end: number, squeezes: boolean): WordBytes {
    const { header, words } = this;
    const bytes = new WordBytes(words[end - 1].textEnd - words[first].textStart);
    let text = '';
    for (let i = first; i < end; i++) {
      const { isBase64, textStart, textEnd } = words[i];
      text += header.slice(textStart, textEnd);
      if (i + 1 < end && words[i + 1].isBase64 === isBase64) continue;
      if (squeezes) text = text.replace(BLANKS_IN_CHARACTER, '');
      bytes.add(isBase64, text, 0, text.length);
      text = '';
    }
    return bytes;
  }
}

/** Decodes the encoded words in a text that has no folds. See `HeaderSource` for `isRaw`. */
export function decodeWords(line: string, isRaw: boolean, fallback: Charset | undefined): string {
  const header = isRaw ? decodeRawAroundWords(line, fallback) : line;
  const words = findWords(header, fallback);
  return words.length === 0 ? header : new WordDecoder(header, words, fallback).decode();
}

/**
 * Unfolds a header's value and decodes its RFC 2047 words, with U+FFFD for a byte that means nothing. A word in an
 * unknown charset is left as it is, unless there is a `fallbackCharset`. Raw bytes outside words are UTF-8 if they are
 * valid as that, else `fallbackCharset`, else windows-1252. The result may hold any character, CR and LF included.
 */
export function decodeHeader(value: Input, options?: CharsetOptions): string;
/** The same with no options, as `map` calls it. */
export function decodeHeader(value: Input): string;
export function decodeHeader(value: Input, options?: CharsetOptions): string {
  const fallback = readFallback(options);
  const { text, isRaw } = readSource(value, 'value', fallback);
  return decodeWords(unfold(text), isRaw, fallback);
}

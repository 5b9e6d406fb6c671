import { optionError } from '../../base/misuse.js';
import { anyString, type Checks, flag, oneOf } from '../../base/options.js';
import { base64 } from '../../codecs/base64.js';
import { type CharsetEncoder, charsetEncoder } from '../charsets/encoders.js';
import { checkString } from '../input.js';
import { readTrailingOptions } from '../options.js';
import { escapeBytes, escapeTable } from './escapes.js';
import { FOLD, LONGEST_LINE } from './lines.js';

/** The options of `encodeHeader`. */
export interface HeaderOptions {
  /** The header's name, such as `'Subject'`. It is not written, but the first line leaves room for it and for `: `. */
  name?: string | undefined;
  /** The charset of the words. The default is `'utf-8'`. A character that it lacks is an `InvalidCharacterError`. */
  charset?: string | undefined;
  /** The encoding of the words. The default, `'auto'`, takes the shorter. */
  encoding?: 'auto' | 'B' | 'Q' | undefined;
  /** The text is a display name, so commas, quotes, brackets and the like are encoded too. */
  phrase?: boolean | undefined;
}

const checks: Checks<HeaderOptions> = {
  name(name, value) {
    anyString(name, value);
    if (/^[!-9;-~]{1,74}$/.test(value as string)) return;
    throw optionError(RangeError, name, '1 to 74 visible ASCII characters with no colon', value);
  },
  charset: anyString,
  encoding: oneOf('auto', 'B', 'Q'),
  phrase: flag,
};

const LONGEST_WORD = 75;

/** Text is folded only at a lone space, because readers and relays disagree about other blanks next to a fold. */
const LONE_SPACE = /(?<=[^ \t]) (?=[^ \t])/;
/** Controls, non-ASCII, what a reader would take for a word, and the outer blanks that a reader would trim. */
const UNSAFE_IN_TEXT = /[^\t -~]|=\?|^[ \t]|[ \t]$/;
/** All but the characters of an atom (RFC 5322, section 3.2.3). */
const UNSAFE_IN_PHRASE = /[^\w!#$%&'*+/=?^`{|}~-]|=\?/;

/** The few literals that RFC 2047 allows wherever a word may stand. */
const Q_ESCAPES = escapeTable('=', /[A-Za-z0-9!*+/-]/).with(0x20, '_');

/** A header's value in the making: pieces with a space or a fold between them. */
class FoldedValue {
  text = '';

  constructor(
    private column: number,
    readonly width = LONGEST_LINE,
  ) {}

  /** The longest piece that fits on this line. */
  get room(): number {
    return this.width - this.column - (this.text === '' ? 0 : 1);
  }

  add(piece: string): void {
    const folds = piece.length > this.room;
    const joint = folds ? FOLD : this.text === '' ? '' : ' ';
    this.column = (folds ? 1 : this.column + joint.length) + piece.length;
    this.text += joint + piece;
  }
}

/** Makes the function that writes any part of `text` as one word. */
function wordWriter(text: string, charset: CharsetEncoder, encoding: string): (part: string) => string {
  const bytes = charset.encode(text);
  const isQ =
    encoding === 'auto'
      ? bytes.reduce((sum, byte) => sum + Q_ESCAPES[byte].length, 0) <= base64.maxEncodedLength(bytes.length)
      : encoding === 'Q';
  if (isQ) return (part) => `=?${charset.label}?Q?${escapeBytes(charset.encode(part), Q_ESCAPES)}?=`;
  return (part) => `=?${charset.label}?B?${base64.encode(charset.encode(part))}?=`;
}

function addWords(value: FoldedValue, text: string, write: (part: string) => string): void {
  const longest = Math.min(LONGEST_WORD, value.width - 1);
  // A text that fits one word stays whole, since some readers put a space between the words of a display name.
  const whole = text.length < LONGEST_WORD ? write(text) : undefined;
  if (whole && whole.length <= Math.min(longest, value.text === '' ? value.room : longest)) {
    value.add(whole);
    return;
  }

  const characters = [...text];
  for (let start = 0; start < characters.length; ) {
    const wordOf = (count: number): string => write(characters.slice(start, start + count).join(''));
    const room = wordOf(1).length <= value.room ? Math.min(value.room, longest) : longest;
    // A search, because in a charset with states a character has no length of its own.
    let fitting = 1;
    for (let most = Math.min(room, characters.length - start); fitting < most; ) {
      const count = Math.ceil((fitting + most) / 2);
      if (wordOf(count).length <= room) fitting = count;
      else most = count - 1;
    }
    value.add(wordOf(fitting));
    start += fitting;
  }
}

/** All of `text` as words in UTF-8, from `column` on, in lines of at most `width`. */
export function encodeWords(text: string, column: number, width: number): string {
  const value = new FoldedValue(column, width);
  addWords(value, text, wordWriter(text, charsetEncoder('utf-8'), 'auto'));
  return value.text;
}

/**
 * Writes text as a header's value, folded into lines of at most 76 characters, with RFC 2047 words where plain ASCII
 * will not do. Nothing in the text can start a new header. `decodeHeader` gives it back, except that the Japanese
 * charsets have one code for a few pairs of signs, such as the wave dash and the full-width tilde.
 */
export function encodeHeader(text: string, options?: HeaderOptions): string {
  const { name, charset = 'utf-8', encoding = 'auto', phrase = false } = readTrailingOptions(options, checks);
  const encoder = charsetEncoder(charset);
  encoder.check(checkString(text, 'text'));

  const value = new FoldedValue(name === undefined ? 0 : `${name}: `.length);
  const unsafe = phrase ? UNSAFE_IN_PHRASE : UNSAFE_IN_TEXT;
  const pieces = text === '' ? [] : text.split(LONE_SPACE);
  // Readers keep the blank of a fold that comes before all text, so the first piece has only the first line.
  const isPlain = pieces.map(
    (piece, index) => piece.length <= (index === 0 ? value.room : LONGEST_LINE - 1) && !unsafe.test(piece),
  );

  for (let start = 0, end = 1; start < pieces.length; start = end++) {
    if (isPlain[start]) {
      value.add(pieces[start]);
      continue;
    }
    // Readers drop the space between two words, so it goes inside them.
    while (end < pieces.length && !isPlain[end]) end++;
    const run = pieces.slice(start, end).join(' ');
    addWords(value, run, wordWriter(run, encoder, encoding));
  }
  return value.text;
}

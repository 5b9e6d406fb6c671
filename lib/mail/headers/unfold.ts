import { CR, EQUALS, isBlank } from '../../base/ascii.js';

const FOLD = '(?:\\r?\\n[ \\t]+)';
const FOLDS = new RegExp(FOLD, 'g');
const FOLDED_WORD = new RegExp(
  `(=${FOLD}?\\?[^?]{0,80}\\?${FOLD}?([bq])${FOLD}?\\?)([^?]*)\\?(?:=|${FOLD}=(?![?\\w]))`,
  'gi',
);
const FOLDED_ESCAPE = new RegExp(`=${FOLD}?([0-9A-F])${FOLD}?([0-9A-F])`, 'g');
const FOLDED_ESCAPE_IN_ANY_CASE = new RegExp(FOLDED_ESCAPE, 'gi');
/** Some senders make a word with the encoder for bodies, and fold at its soft line breaks. */
const SOFT_BREAK = new RegExp(`(?<![ \\t])=${FOLD}`, 'g');

function mendQ(text: string): string {
  // `=`, a fold and `de` are an escape only from a sender who writes lower case.
  const escapes = /=(\d[a-f]|[a-f][\da-f])|=[\da-f]\r?\n/.test(text) ? FOLDED_ESCAPE_IN_ANY_CASE : FOLDED_ESCAPE;
  return text.replace(escapes, '=$1$2').replace(SOFT_BREAK, '');
}

/** Takes the folds out of the marks and the escapes of words, where their blanks cannot be text. */
function mendWords(text: string): string {
  return text.replace(
    FOLDED_WORD,
    (_, start: string, letter: string, body: string) =>
      `${start.replace(FOLDS, '')}${/q/i.test(letter) ? mendQ(body) : body}?=`,
  );
}

function joinLines(text: string, mayCutWords: boolean): string {
  let line = '';
  let copied = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    if (at + 1 < text.length && !isBlank(text.charCodeAt(at + 1))) continue;
    const end = at > 0 && text.charCodeAt(at - 1) === CR ? at - 1 : at;
    // Nearly all folds follow a `?=`, which closes a word unless `?Q` is before it.
    const isAfterWord = text.charCodeAt(end - 1) === EQUALS && text[end - 2] === '?' && text[end - 4] !== '?';
    if (mayCutWords && !isAfterWord) return joinLines(mendWords(text), false);
    line += text.slice(copied, end);
    copied = at + 1;
    if (line === '') while (isBlank(text.charCodeAt(copied))) copied++;
  }
  return copied === 0 ? text : line + text.slice(copied);
}

/** A header's value as one line: without its folds, a fold that it starts with, or the line end after it. */
export function unfold(text: string): string {
  return joinLines(text, true);
}

/** As `unfold`, for a part of a value, whose outer blanks are its own. */
export function unfoldPart(text: string): string {
  return text.includes('\n') ? dropFolds(mendWords(text)) : text;
}

/** Takes out the line ends of folds, and nothing else. */
export function dropFolds(text: string): string {
  return text.replace(/\r?\n(?=[ \t])/g, '');
}

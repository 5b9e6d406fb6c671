// A parameter's value in the form of RFC 2231: `charset'language'` and text with %XX escapes, in one or more sections.
import { latin1Bytes } from '../bytes.js';
import { type Charset, findCharset, findHeaderCharset, isExact, named } from '../charsets/charsets.js';
import { UNKNOWN } from '../charsets/labels.js';
import { belieUtf8, decodeRaw } from '../headers/raw-bytes.js';
import { dropFolds } from '../headers/unfold.js';

/** A piece of a value, still folded: `name*2=text`, or with escapes `name*2*=text`. */
export interface Section {
  text: string;
  isEscaped: boolean;
}

const CHARSET_AND_LANGUAGE = /^([^']*)'([^']*)'/;
/** A fold may cut an escape, or stand between two for one character. */
const FOLD_IN_ESCAPES = /(?<=%[\da-f]?)\r?\n[ \t]+(?=[\da-f])|(?<=%[89a-f][\da-f])\r?\n[ \t]+(?=%[89a-f])/gi;

/** The start of a value that names its charset, and that charset if it is known. */
function readLabel({ text, isEscaped }: Section, fallback: Charset | undefined): [string, Charset | undefined] {
  if (!isEscaped) return ['', named(UNKNOWN)];
  const [prefix, label, language] = CHARSET_AND_LANGUAGE.exec(text) ?? [];
  if (prefix !== undefined) return [prefix, findHeaderCharset(label, /^[\w-]*$/.test(language) ? fallback : undefined)];
  // Some senders write one apostrophe only.
  const short = /^[\w-]+\d'/.exec(text)?.[0];
  const charset = short && findCharset(short);
  return charset ? [short, charset] : ['', named(UNKNOWN)];
}

export function hasLabel(first: Section): boolean {
  return readLabel(first, undefined)[0] !== '';
}

/** The sections as one text in which every `%XX` is an escape, since senders cut escapes and characters between them. */
function join(sections: Section[], prefix: string): string {
  const texts = sections.map(({ text, isEscaped }) => {
    if (!isEscaped) return text.replaceAll('%', '%25');
    // Some senders repeat the charset in each section, or put quotes after it.
    const bare = text.startsWith(prefix) ? text.slice(prefix.length) : text;
    return bare.length > 1 && bare.startsWith('"') && bare.endsWith('"') ? bare.slice(1, -1) : bare;
  });
  return dropFolds(texts.join('').replace(FOLD_IN_ESCAPES, ''));
}

function unescaped(text: string): Uint8Array {
  const toByte = (_: string, digits: string): string => String.fromCharCode(Number.parseInt(digits, 16));
  return latin1Bytes(text.replace(/%([\da-f]{2})/gi, toByte));
}

/** Gives nothing for an unknown charset. See `HeaderSource` for `isRaw`. */
export function decodeExtended(
  sections: Section[],
  isRaw: boolean,
  fallback: Charset | undefined,
): { text: string; isDamaged: boolean } | undefined {
  const [prefix, charset] = readLabel(sections[0], fallback);
  if (charset === undefined) return undefined;
  const joined = join(sections, prefix);
  const isBytes = isRaw && !belieUtf8(joined, charset);
  // Every second piece is made of characters, which need no decoding.
  const pieces = isBytes ? [joined] : (isRaw ? decodeRaw(joined, fallback) : joined).split(/([^\0-\x7f]+)/);

  let isDamaged = false;
  const texts = pieces.map((piece, index) => {
    if (index % 2 === 1) return piece;
    const bytes = unescaped(piece);
    const text = charset.decode(bytes, bytes.length, fallback);
    isDamaged ||= !isExact(charset.name, bytes, bytes.length, text);
    return text;
  });
  return { text: texts.join(''), isDamaged };
}

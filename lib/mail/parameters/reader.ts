import { type Charset, isLeadByte } from '../charsets/charsets.js';
import { COMMON_NAME, isSpacing, NameAhead, ParameterScanner } from './scanner.js';

/** What a parameter's name tells about its value. */
interface Kind {
  isFileName: boolean;
  /** It is in the form of RFC 2231. */
  isExtended: boolean;
  /** It is more than a token. Brackets are legal in a boundary, and `encodeURIComponent` does not escape them. */
  isFreeText: boolean;
  /** Mail has a parameter of this name. */
  isCommon: boolean;
}

function kindOf(name: string): Kind {
  const isFileName = /^(file)?name(\*|$)/.test(name);
  const isExtended = name.includes('*');
  return {
    isFileName,
    isExtended,
    isFreeText: isFileName || isExtended || name === 'boundary',
    isCommon: COMMON_NAME.test(name),
  };
}

const EXTENSION = /\.\d?[a-z]\w{0,7}$/i;
const LONGEST_EXTENSION = 10;
/** As in `font size=12.txt`. */
const REST_OF_FILE_NAME = /(?!(file)?name)[\w-]+=[^";=]{0,255}\.[a-z]\w{1,3}(?![^\s;])/iy;
/** As `utf-8` and `text/html` are, and a URL is not. */
const PLAIN_VALUE = /[\w.+/-]*/y;
const WORD = /=\?[\w*-]{1,64}\?[bq]\?[^?]*\?=/iy;

function endsToken(character: string): boolean {
  return character === ';' || character === '=' || character === ',' || character === ':' || isSpacing(character);
}

/** Cuts a header's value, still folded, into its `name=value` pairs. It reads past any fault, in linear time. */
export class ParameterReader {
  /** The names in lower case, and the values out of their quotes. */
  readonly pairs: [string, string][] = [];
  /** What stands before the parameters, without spacing, quotes and comments. */
  readonly leadingTokens: string[] = [];
  private readonly scanner: ParameterScanner;
  private at = 0;
  /** Whether a comma stands where the first semicolon belongs. */
  private partsByCommas = false;

  /** `rawCharset` is the likely charset of `text`, if that is bytes. */
  constructor(
    private readonly text: string,
    private readonly rawCharset: Charset | undefined,
  ) {
    this.scanner = new ParameterScanner(text);
    let isLeading = true;
    while (this.at < text.length) {
      const token = this.readToken();
      const next = text[this.at];
      if (next === '=') {
        this.at++;
        const name = token.toLowerCase();
        const value = this.readValue(kindOf(name));
        if (name !== '') this.pairs.push([name, value]);
      } else if (isLeading && token !== '') {
        this.leadingTokens.push(token);
      }
      if (isLeading && next === ',') this.partsByCommas = true;
      if (next === ';' || next === ',' || next === ':') this.at++;
      if (next === ';' || next === '=') isLeading = false;
    }
  }

  /** Reads a token with the filler around it. */
  private readToken(): string {
    const { text, scanner } = this;
    const start = scanner.skipFiller(this.at);
    let end = start;
    while (end < text.length && !endsToken(text[end]) && scanner.skipComment(end) === end) end++;
    this.at = scanner.skipFiller(end);
    return text.slice(start, end).replaceAll('"', '');
  }

  private readValue(kind: Kind): string {
    const { text, scanner } = this;
    const start = scanner.skipSpacing(this.at);
    const afterComments = scanner.skipFiller(start);
    if (text[afterComments] === '"') return this.readQuoted(kind, afterComments);
    const isEmpty = start > this.at && scanner.nameAhead(start) === NameAhead.Yes;
    return isEmpty ? '' : this.readBare(kind, kind.isFreeText ? start : afterComments);
  }

  /** Reads up to the semicolon, or to a parameter that lacks one. Only the last comments count as comments. */
  private readBare(kind: Kind, start: number): string {
    const { text, scanner } = this;
    PLAIN_VALUE.lastIndex = start;
    PLAIN_VALUE.test(text);
    const plainEnd = PLAIN_VALUE.lastIndex;
    let at = plainEnd;
    while (at < text.length && text[at] !== ';') {
      // A comma or a bracket that touches more than a token is part of it, as in a URL.
      const touches = at > plainEnd && !kind.isFreeText && !isSpacing(text[text[at] === ',' ? at + 1 : at]);
      const next = at === start || touches ? at : scanner.skipFiller(text[at] === ',' ? at + 1 : at);
      if (next === at) {
        at = this.skipWord(at);
        continue;
      }
      const hasExtension = EXTENSION.test(text.slice(Math.max(start, at - LONGEST_EXTENSION), at));
      const isAtEnd = next === text.length || text[next] === ';';
      if (isAtEnd || this.startsParameter(kind, at, next, hasExtension)) {
        this.at = next;
        return text.slice(start, this.ownedEnd(kind, isAtEnd && text[at] === ',' ? at + 1 : at, next, hasExtension));
      }
      at = next;
    }
    this.at = at;
    return text.slice(start, at);
  }

  /** Whether a bare value ends at `at`, because a parameter starts after the filler, at `next`. */
  private startsParameter(kind: Kind, at: number, next: number, hasExtension: boolean): boolean {
    const ahead = this.scanner.nameAhead(next);
    if (ahead === NameAhead.No) return false;
    const touches = next === at + 1 && this.text[at] === ',';
    if (touches && ahead === NameAhead.Perhaps && !kind.isCommon && !this.partsByCommas) return false;
    if (!kind.isFreeText || this.text.slice(at, next).includes('\n')) return true;
    REST_OF_FILE_NAME.lastIndex = next;
    const goesOn = kind.isFileName && !hasExtension && REST_OF_FILE_NAME.test(this.text);
    return ahead === NameAhead.Yes && isSpacing(this.text[next - 1]) && !goesOn;
  }

  /** Skips an encoded word, which may hold anything, or else one character. */
  private skipWord(at: number): number {
    WORD.lastIndex = at;
    return this.text[at] === '=' && WORD.test(this.text) ? WORD.lastIndex : at + 1;
  }

  /** Where a bare value ends, in the filler from `at` to `next`. Senders leave out the quotes of `notes (2)`. */
  private ownedEnd(kind: Kind, at: number, next: number, hasExtension: boolean): number {
    const filler = this.text.slice(at, next);
    if (kind.isFileName && (!hasExtension || /^\s*\(\d+\)/.test(filler)))
      return at + filler.trimEnd().replace(/^,$/, '').length;
    if (!kind.isFreeText || (kind.isFileName && !kind.isExtended)) return at;
    let end = at;
    while (this.scanner.skipComment(end) > end) end = this.scanner.skipComment(end);
    return end;
  }

  /** Reads up to the first quote that the end of a parameter follows, since senders do not escape the others. */
  private readQuoted(kind: Kind, opening: number): string {
    const { text, scanner } = this;
    const quotes: number[] = [];
    /** Where the next parameter seems to start. */
    let cut: number | undefined;
    let at = opening + 1;
    for (; at < text.length; at += this.widthAt(at)) {
      if (text[at] === '"') {
        if (this.closes(at, quotes.length % 2 === 1)) return this.unquote(opening, at, at + 1);
        if (cut !== undefined) break;
        quotes.push(at);
      } else if (cut === undefined && (text[at] === ';' || (quotes.length > 0 && isSpacing(text[at])))) {
        const ahead = scanner.nameAhead(text[at] === ';' ? scanner.skipSpacing(at + 1) : at + 1);
        if (ahead >= (quotes.length > 0 && text[at] === ';' ? NameAhead.Perhaps : NameAhead.Yes)) cut = at;
        if (cut !== undefined && quotes.length > 0) break;
      }
    }

    // The closing quote is missing, or junk follows it.
    const end = cut ?? text.length;
    if (quotes.length % 2 === 0) return this.unquote(opening, end, end);
    const value = this.unquote(opening, quotes[quotes.length - 1], end);
    const whole = text.slice(opening, end).split(';')[0].trimEnd();
    // The name starts with a quotation, and has no quotes of its own.
    return kind.isFileName && !EXTENSION.test(value) && EXTENSION.test(whole) ? whole : value;
  }

  /** Whether the quote at `at` ends its value. After an odd number of inner quotes, it more likely ends a quotation. */
  private closes(at: number, isInQuotation: boolean): boolean {
    const { text, scanner } = this;
    const isDoubled = !isInQuotation && text[at + 1] === '"' && text[at - 1] !== '"';
    const next = scanner.skipFiller(at + (isDoubled ? 2 : 1));
    if (next === text.length) return true;
    if (text[next] === ';') {
      const after = scanner.skipSpacing(next + 1);
      return !isInQuotation || after === text.length || scanner.nameAhead(after) !== NameAhead.No;
    }
    const ahead = scanner.nameAhead(text[next] === ',' ? scanner.skipSpacing(next + 1) : next);
    return ahead >= (isInQuotation || next === at + 1 ? NameAhead.Yes : NameAhead.Perhaps);
  }

  /** The length of an escape, of a pair of raw bytes, or of any other character. */
  private widthAt(at: number): number {
    const { text } = this;
    if (text[at] === '\\') return text[at + 1] === '"' || text[at + 1] === '\\' ? 2 : 1;
    if (!isLeadByte(text.charCodeAt(at), this.rawCharset) || !(text[at + 1] >= '@')) return 1;
    // The second byte may be that of a backslash, which some senders escape.
    return text.startsWith('\\\\', at + 1) ? 3 : 2;
  }

  /** Other backslashes than those of `\"` and `\\` stay: they are far more often part of a Windows path. */
  private unquote(opening: number, closing: number, next: number): string {
    const { text } = this;
    this.at = next;
    const quoted = text.slice(opening + 1, closing);
    if (!quoted.includes('\\')) return quoted;
    let value = '';
    let copied = opening + 1;
    for (let at = copied, width = 0; at < closing; at += width) {
      width = this.widthAt(at);
      if (width === 1 || (width === 2 && text[at] !== '\\')) continue;
      value += text.slice(copied, at + width - 2);
      copied = at + width - 1;
    }
    return value + text.slice(copied, closing);
  }
}

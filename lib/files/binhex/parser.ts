// Finds the BinHex files in a text.
import { isBlank, isLineEnd } from '../../base/ascii.js';
import { FormatError, IncompleteError } from '../../base/errors.js';
import { endOfLine, latin1, type Parser, skipShortLines } from '../chunks.js';
import { BinhexBody } from './body.js';
import { type BinhexEvent, Forks } from './forks.js';
import { COLON, STARTS_DATA } from './stages.js';

export type { BinhexEvent };

const PARENTHESIS = 0x28;
/** Enough of a line to tell what it is. */
const LOOKAHEAD = 96;
const OPENING = /^\(This file [^:]*?(?:BinHex|must be converted)[^:]*?\)/i;
/** No shorter line opens a file or starts its data. */
const SHORTEST_MATCH = 17;

export class BinhexParser implements Parser<BinhexEvent> {
  private body: BinhexBody | undefined;
  private foundOne = false;
  /** The bytes in the forks of the files so far. */
  private length = 0;
  private inProse = false;
  /** Whether the last text that was not blank is the opening line. */
  private afterOpening = false;

  constructor(
    private readonly files: 'first' | 'all',
    private readonly maxOutputLength: number,
    private readonly skipsMail = true,
  ) {}

  parse(text: Uint8Array, start: number, base: number, last: boolean, events: BinhexEvent[]): number {
    let at = start;
    for (;;) {
      if (this.foundOne && this.files === 'first') return text.length;
      if (!this.body) at = this.search(text, at, base, last);
      if (!this.body) break;
      at = this.body.read(text, at, base, last, events);
      if (this.body.isOpen) return at;
      this.length += this.body.forks.length;
      this.body = undefined;
      this.foundOne = true;
    }
    if (!last) return at;
    const offset = base + text.length;
    if (this.afterOpening)
      throw new IncompleteError({ codec: 'binhex', offset, reason: 'the input ends after the opening line' });
    if (!this.foundOne)
      throw new FormatError({ codec: 'binhex', offset, reason: "no line starts BinHex data with ':'" });
    return at;
  }

  private search(text: Uint8Array, start: number, base: number, last: boolean): number {
    let at = start;
    while (at < text.length) {
      if (this.inProse) {
        at = endOfLine(text, at);
        this.inProse = at === text.length;
        at = skipShortLines(text, at, SHORTEST_MATCH);
      } else if (isLineEnd(text[at]) || isBlank(text[at])) {
        at++;
      } else {
        const mayMatter = text[at] === COLON || text[at] === PARENTHESIS || this.afterOpening;
        if (mayMatter && !last && at + LOOKAHEAD > text.length) break;
        const line = mayMatter ? latin1(text, at, endOfLine(text, at, at + LOOKAHEAD)) : '';
        if (text[at] === COLON && (this.afterOpening || STARTS_DATA.test(line))) return this.open(base + at) - base;
        if (this.afterOpening && this.files === 'all' && STARTS_DATA.test(`:${line}`)) {
          throw new FormatError({ codec: 'binhex', offset: base + at, reason: "the data has no opening ':'" });
        }
        const opening = OPENING.exec(line);
        this.afterOpening = opening !== null;
        this.inProse = opening === null;
        at += opening?.[0].length ?? 1;
      }
    }
    return at;
  }

  private open(colon: number): number {
    this.body = new BinhexBody(colon + 1, new Forks(colon, this.maxOutputLength, this.length), this.skipsMail);
    this.afterOpening = false;
    return colon + 1;
  }
}

import { isBlank } from '../base/ascii.js';
import { type Bytes, slice } from '../base/bytes.js';
import { ChecksumError, FormatError, IncompleteError, LimitError } from '../base/errors.js';
import { radixDecoder } from '../codecs/radix.js';
import { runLengthDecoder } from '../codecs/run-length.js';
import { crcHqx } from '../crc/crc.js';
import { Conversion } from '../driver/conversion.js';
import { Output } from '../driver/output.js';
import type { Recipe } from '../driver/recipe.js';
import { type BinhexHeader, FIXED_LENGTH, readHeader } from './binhex-header.js';
import { betweenStages, COLON, contents, SIX_BITS, STAGE_SLICE } from './binhex-stages.js';
import { endOfLine, find, isLineEnd, latin1, type Parser, relocate, skipShortLines } from './chunks.js';

/**
 * What a BinHex file decoder finds: the `header`, any number of `data` and then of `resource`, and the `end`. A fork's
 * CRC comes after it, so trust neither fork before the `end`.
 */
export type BinhexEvent =
  | ({ kind: 'header' } & BinhexHeader)
  | { kind: 'data'; data: Bytes }
  | { kind: 'resource'; data: Bytes }
  | { kind: 'end' };

const PARENTHESIS = 0x28;
/** Enough of a line to tell what it is. */
const LOOKAHEAD = 96;
const OPENING = /^\(This file [^:]*?(?:BinHex|must be converted)[^:]*?\)/i;
/** Without an opening line, this many digits tell the data from prose, or a rule, that starts with a colon. */
const DIGITS = /^:(?!(.)\1{7})[!-\-0-689@A-NP-VX-[`a-fh-mp-r]{16}/;
/** No shorter line matches either pattern. */
const SHORTEST_MATCH = 17;

const PARTS = ['header', 'data fork', 'resource fork'] as const;

let sixBitDecoder: Recipe | undefined;

const hex16 = (value: number): string => `0x${value.toString(16).padStart(4, '0')}`;

/** Cuts the expanded bytes into the header and the two forks, and checks the CRC after each. */
class Parts {
  /** The header so far; later, the CRC so far. */
  private held: number[] = [];
  private lengths = [Number.POSITIVE_INFINITY];
  private index = 0;
  private seen = 0;
  private crc = 0;
  private header: BinhexHeader | undefined;

  /** `offset` is that of the opening colon, which stands for the place of every fault in the expanded bytes. */
  constructor(
    private readonly offset: number,
    private readonly maxOutputLength: number,
  ) {}

  /** The part that is still to come or to end, if any. */
  get open(): string | undefined {
    return PARTS[this.index];
  }

  take(bytes: Bytes, events: BinhexEvent[]): void {
    for (let at = 0; at < bytes.length && this.open; ) {
      if (this.index === 0 && this.seen === 0) this.lengths[0] = FIXED_LENGTH + bytes[at];
      const count = Math.min(bytes.length - at, this.lengths[this.index] - this.seen);
      if (count > 0) this.takeContents(bytes.subarray(at, at + count), events);
      else if (this.held.push(bytes[at]) === 2) this.close(events);
      at += Math.max(count, 1);
    }
  }

  private takeContents(piece: Bytes, events: BinhexEvent[]): void {
    this.crc = crcHqx(piece, this.crc);
    this.seen += piece.length;
    if (this.index > 0) {
      events.push({ kind: this.index === 1 ? 'data' : 'resource', data: piece });
      return;
    }
    for (let i = 0; i < piece.length; i++) this.held.push(piece[i]);
    if (this.seen === this.lengths[0]) this.header = readHeader(this.held.splice(0));
  }

  private close(events: BinhexEvent[]): void {
    const { offset, header, crc: actual } = this;
    const expected = (this.held[0] << 8) | this.held[1];
    if (actual !== expected) {
      const reason = `the ${this.open} has the CRC ${hex16(actual)} and not ${hex16(expected)}, in the file that starts`;
      throw new ChecksumError({ codec: 'binhex', offset, reason, expected, actual });
    }
    if (this.index === 0 && header) {
      const total = header.dataLength + header.resourceLength;
      if (total > this.maxOutputLength) {
        const reason = `the forks take ${total} bytes, over the limit of ${this.maxOutputLength}, in the file that starts`;
        throw new LimitError({
          codec: 'binhex',
          offset,
          reason,
          remedy: 'raise maxOutputLength, and use createFileDecoder()',
        });
      }
      this.lengths.push(header.dataLength, header.resourceLength);
      events.push({ kind: 'header', ...header });
    }
    this.index++;
    this.seen = this.crc = 0;
    this.held = [];
  }
}

interface Body {
  /** The offset after the opening colon. */
  start: number;
  digits: Conversion;
  runs: Conversion;
  parts: Parts;
}

export class BinhexParser implements Parser<BinhexEvent> {
  private body: Body | undefined;
  private ended = false;
  private inProse = false;
  /** Whether the last text that was not blank is the opening line. */
  private afterOpening = false;

  constructor(private readonly maxOutputLength: number) {}

  parse(text: Uint8Array, start: number, base: number, last: boolean, events: BinhexEvent[]): number {
    if (this.ended) return text.length;
    const at = this.body ? start : this.search(text, start, base, last);
    const offset = base + text.length;
    if (!this.body) {
      if (!last) return at;
      if (this.afterOpening)
        throw new IncompleteError({ codec: 'binhex', offset, reason: 'the input ends after the opening line' });
      throw new FormatError({ codec: 'binhex', offset, reason: "no line starts BinHex data with ':'" });
    }

    const end = find(text, COLON, at);
    for (let from = at; from < end; from += STAGE_SLICE) {
      this.decode(this.body, slice(text, from, Math.min(end, from + STAGE_SLICE)), events);
    }
    if (end === text.length && !last) return end;
    const { open } = this.body.parts;
    if (open || end === text.length) {
      const reason = open ? `the data ends inside the ${open}` : "the input ends without the closing ':'";
      throw new IncompleteError({ codec: 'binhex', offset: base + end, reason });
    }
    this.ended = true;
    events.push({ kind: 'end' });
    return text.length;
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
        const mayMatter = text[at] === COLON || text[at] === PARENTHESIS;
        if (mayMatter && !last && at + LOOKAHEAD > text.length) break;
        const line = mayMatter ? latin1(text, at, endOfLine(text, at, at + LOOKAHEAD)) : '';
        if (text[at] === COLON && (this.afterOpening || DIGITS.test(line))) return this.open(base + at) - base;
        const opening = OPENING.exec(line);
        this.afterOpening = opening !== null;
        this.inProse = opening === null;
        at += opening?.[0].length ?? 1;
      }
    }
    return at;
  }

  private open(colon: number): number {
    sixBitDecoder ??= { ...radixDecoder('binhex', SIX_BITS, {}), skipsByteOrderMark: false };
    const parts = new Parts(colon, this.maxOutputLength);
    this.body = {
      start: colon + 1,
      digits: new Conversion(sixBitDecoder),
      runs: new Conversion(runLengthDecoder),
      parts,
    };
    return colon + 1;
  }

  // Neither stage is ever told of the end: the header says where the bytes stop, and spare bits may follow them.
  private decode({ start, digits, runs, parts }: Body, text: Uint8Array, events: BinhexEvent[]): void {
    const coded = betweenStages();
    const isClean = digits.tryFeed(text, false, coded);
    // What came before a bad character goes first, so that the first fault is reported however the text is cut.
    if (parts.open) {
      const expanded = Output.own(coded.length);
      if (!runs.tryFeed(contents(coded), false, expanded)) {
        throw new FormatError({ codec: 'binhex', offset: start, reason: runs.error().reason });
      }
      parts.take(expanded.take(), events);
    }
    if (!isClean) throw relocate(digits.error(), 'binhex', start);
  }
}

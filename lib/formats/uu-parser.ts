import { BACKTICK, CR, EQUALS, LF, SPACE } from '../base/ascii.js';
import { type Bytes, slice } from '../base/bytes.js';
import { FormatError, IncompleteError } from '../base/errors.js';
import { base64 } from '../codecs/base64.js';
import type { DecodingMode } from '../codecs/common.js';
import { uuLines } from '../codecs/uu.js';
import type { Incremental } from '../driver/incremental.js';
import { endOfLine, find, isLineEnd, latin1, type Parser, relocate } from './chunks.js';

/** What a uuencode file decoder finds: for each file a `begin`, any number of `data`, and an `end`. */
export type UuEvent = { kind: 'begin'; name: string; mode: number } | { kind: 'data'; data: Bytes } | { kind: 'end' };

/** A longer line is neither a `begin` nor an `end`, so no more of one is ever held. A path has at most 4096 bytes. */
export const LONGEST_LINE = 4200;
/** How much after a `begin` line tells a block from prose. */
const LOOKAHEAD = 256;

const BEGIN = /^begin(-base64)?[ \t]+([0-7]{1,6})[ \t]+(?=[^ \t])/;
const LETTER_B = 0x62;
const LETTER_E = 0x65;

function isTerminator(line: string, isBase64: boolean): boolean {
  // DOS ends a text file with Control-Z.
  return line.replace('\x1a', '').trimEnd() === (isBase64 ? '====' : 'end');
}

/** How many characters a uuencoded line lacks for its stated length, or `undefined` if it looks like prose. */
function shortfall(line: string): number | undefined {
  const stated = (line.charCodeAt(0) - SPACE) & 63;
  const missing = 1 + Math.ceil((stated * 4) / 3) - line.length;
  // A check character, or a little damage in a line of the right length, does not make prose.
  const foreign = line.replace(/[ -`]+/g, '').length;
  const isData = /^[ -`]/.test(line) && foreign <= (missing > 0 ? 0 : 1 + stated / 15);
  return isData && (stated > 0 || line.trim().length <= 2) ? Math.max(missing, 0) : undefined;
}

function isBase64Line(line: string): boolean {
  return line.trim().replace(/[A-Za-z0-9+/=]+/g, '').length <= line.length / 32;
}

/** Whether the text after a `begin` line is a body. Text that ends before it can tell is a body, cut short. */
function startsBody(after: string, isBase64: boolean): boolean {
  const [first, second] = after.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  if (first === undefined || isTerminator(first, isBase64)) return true;
  if (isBase64) return isBase64Line(first);
  const missing = shortfall(first);
  if (missing === undefined) return false;
  // A short line may be capitals of prose, unless it is a full line or the last with its spaces stripped.
  return missing === 0 || first[0] === 'M' || second === undefined || second === '`' || isTerminator(second, false);
}

/** Names are UTF-8 today, and were most often Latin-1 before. */
function decodeName(name: string): string {
  try {
    return decodeURIComponent(name.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return name;
  }
}

interface Block {
  isBase64: boolean;
  hasBackticks: boolean;
  decoder: Incremental;
  /** The offset of the body in the whole input. */
  start: number;
}

export class UuParser implements Parser<UuEvent> {
  private block: Block | undefined;
  private foundOne = false;
  /** Whether the text goes on inside a line that is too long to matter. */
  private inLongLine = false;

  constructor(private readonly mode: DecodingMode) {}

  parse(text: Uint8Array, start: number, base: number, last: boolean, events: UuEvent[]): number {
    let at = start;
    for (let before: Block | undefined | null = null; before !== this.block; ) {
      before = this.block;
      at = this.block
        ? this.readBody(this.block, text, at, base, last, events)
        : this.search(text, at, base, last, events);
    }
    if (!last) return at;
    const offset = base + text.length;
    if (this.block) this.endEarly(this.block, offset, events);
    if (!this.foundOne && this.mode !== 'lenient')
      throw new FormatError({ codec: 'uu', offset, reason: "no 'begin' line" });
    return text.length;
  }

  /** Passes over prose until a block starts, or more text is needed. */
  private search(text: Uint8Array, start: number, base: number, last: boolean, events: UuEvent[]): number {
    for (let at = start; at < text.length; ) {
      const end = endOfLine(text, at);
      if (!this.inLongLine && text[at] === LETTER_B && end - at <= LONGEST_LINE) {
        if (!last && end + LOOKAHEAD > text.length) return at;
        const bodyStart = Math.min(text.length, end + (text[end] === CR && text[end + 1] === LF ? 2 : 1));
        if (this.begin(latin1(text, at, end), latin1(text, end, end + LOOKAHEAD), base + bodyStart, events))
          return bodyStart;
      }
      this.inLongLine = end === text.length;
      at = end + 1;
    }
    return text.length;
  }

  private begin(line: string, after: string, start: number, events: UuEvent[]): boolean {
    const match = BEGIN.exec(line);
    const isBase64 = match?.[1] !== undefined;
    if (match === null || !startsBody(after, isBase64)) return false;

    let nameEnd = line.length;
    while (line[nameEnd - 1] === ' ' || line[nameEnd - 1] === '\t') nameEnd--;
    events.push({
      kind: 'begin',
      name: decodeName(line.slice(match[0].length, nameEnd)),
      mode: Number.parseInt(match[2], 8),
    });

    const { mode } = this;
    const hasBackticks = after.includes('`');
    // Strict mode holds a block to the spelling that it starts with.
    const spelling = {
      backtick: hasBackticks || !/\n.* /.test(after.split('end')[0]),
      newline: /^\r\n?/.exec(after)?.[0],
    };
    const decoder = isBase64
      ? base64.createDecoder(mode === 'lenient' ? { mode } : undefined)
      : uuLines.createDecoder(mode === 'strict' ? { mode, ...spelling } : { mode });
    this.block = { isBase64, hasBackticks, decoder, start };
    this.foundOne = true;
    return true;
  }

  /** Decodes until the block ends, or more text is needed. */
  private readBody(
    block: Block,
    text: Uint8Array,
    start: number,
    base: number,
    last: boolean,
    events: UuEvent[],
  ): number {
    let from = start;
    const decodeTo = (end: number): void => {
      if (end > from) this.emit(block, () => block.decoder.update(slice(text, from, end)), events);
    };
    for (let at = start; ; ) {
      if (this.inLongLine) {
        at = endOfLine(text, at);
        this.inLongLine = at === text.length;
      }
      while (at < text.length && isLineEnd(text[at])) at++;
      if (this.mode !== 'lenient') at = nextLineToCheck(text, at, block.isBase64);
      const end = endOfLine(text, at, at + LONGEST_LINE + 1);
      if (end - at > LONGEST_LINE) {
        this.inLongLine = true;
        continue;
      }
      if (end === text.length && (!last || at === end)) {
        decodeTo(at);
        return at;
      }
      const kind =
        this.mode === 'lenient' && isFullLine(text, at, end)
          ? 'data'
          : this.classify(block, latin1(text, at, end), end === text.length);
      if (kind !== 'data') {
        decodeTo(at);
        from = end;
      }
      if (kind === 'end') {
        this.emit(block, () => block.decoder.final(), events);
        events.push({ kind: 'end' });
        this.block = undefined;
        return end;
      }
      if (kind === 'begin') {
        this.endEarly(block, base + at, events);
        return at;
      }
      at = end;
    }
  }

  private classify(block: Block, line: string, isLast: boolean): 'data' | 'prose' | 'begin' | 'end' {
    if (isTerminator(line, block.isBase64)) return 'end';
    if (BEGIN.test(line)) return 'begin';
    // The start of a terminator that was cut off is no fault in the data.
    if (isLast && (block.isBase64 ? '====' : 'end').startsWith(line)) return 'prose';
    if (this.mode !== 'lenient') return 'data';
    if (block.isBase64) return isBase64Line(line) ? 'data' : 'prose';
    const missing = shortfall(line);
    return missing === undefined || (missing > 0 && block.hasBackticks && !isLast && line[0] !== 'M')
      ? 'prose'
      : 'data';
  }

  private endEarly(block: Block, offset: number, events: UuEvent[]): void {
    if (this.mode !== 'lenient') {
      const reason = `the block has no '${block.isBase64 ? '====' : 'end'}' line`;
      throw new IncompleteError({ codec: 'uu', offset, reason, remedy: "mode: 'lenient' returns what there is" });
    }
    this.emit(block, () => block.decoder.final(), events);
    events.push({ kind: 'end' });
    this.block = undefined;
  }

  private emit(block: Block, decode: () => Bytes, events: UuEvent[]): void {
    try {
      const data = decode();
      if (data.length > 0) events.push({ kind: 'data', data });
    } catch (error) {
      throw relocate(error, 'uu', block.start);
    }
  }
}

/** The start of the next line that is not sure to be data: the one with an `e` or a `=`, or the last. */
function nextLineToCheck(text: Uint8Array, from: number, isBase64: boolean): number {
  let at = find(text, isBase64 ? EQUALS : LETTER_E, from);
  while (at > from && !isLineEnd(text[at - 1])) at--;
  return at;
}

function isFullLine(text: Uint8Array, start: number, end: number): boolean {
  if (end - start !== 61 || text[start] !== 0x4d) return false;
  for (let at = start; at < end; at++) if (text[at] > BACKTICK) return false;
  return true;
}

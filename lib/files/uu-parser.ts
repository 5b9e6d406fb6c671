import { BACKTICK, CR, EQUALS, LF, SPACE } from '../base/ascii.js';
import { type Bytes, concat, slice } from '../base/bytes.js';
import { CodecError, FormatError, IncompleteError } from '../base/errors.js';
import { base64 } from '../codecs/base64.js';
import type { DecodingMode } from '../codecs/common.js';
import { uuLines } from '../codecs/uu.js';
import type { Incremental } from '../driver/incremental.js';
import { endOfLine, find, isLineEnd, latin1, type Parser, relocate, skipShortLines } from './chunks.js';

/** What a uuencode file decoder finds: for each file a `begin`, any number of `data`, and an `end`. */
export type UuEvent = { kind: 'begin'; name: string; mode: number } | { kind: 'data'; data: Bytes } | { kind: 'end' };

/** A longer line is neither a `begin` nor an `end`, so no more of one is ever held. A path has at most 4096 bytes. */
export const LONGEST_LINE = 4200;
/** How much after a `begin` line tells a block from prose. */
const LOOKAHEAD = 256;

const BEGIN = /^begin(-base64)?[ \t]+([0-7]{1,6})[ \t]+(?=[^ \t])/;
const SHORTEST_BEGIN = 'begin 0 a'.length;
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
  if (isBase64) return isBase64Line(first) || (second !== undefined && /^(====|[A-Za-z0-9+/]{60,})$/.test(second));
  // Whatever has happened to the first line, these follow no prose.
  if (second !== undefined && /^(`|M[ -`]{60})$/.test(second)) return true;
  const missing = shortfall(first);
  if (missing === undefined) return false;
  // A short line may be capitals of prose, unless it is a full line or the last with its spaces stripped.
  return missing === 0 || first[0] === 'M' || second === undefined || isTerminator(second, false);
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
  /** Whether a backtick stands in the first lines. */
  hasBackticks: boolean;
  /** The line end of the `begin` line. */
  newline: string;
  /** Whether every line so far is just what an encoder writes, so that the next can be read in bulk. */
  isExact: boolean;
  /** Strict mode holds a block to the spelling of its first zero, and this says that none has come. */
  awaitsZero: boolean;
  /** Reads the rest. It is made on first use. */
  decoder?: Incremental;
  /** The offset in the whole input of the decoder's first byte. */
  start: number;
  /** Whether any line so far spells zero as a backtick, and where the first line that lacks digits ends. */
  spellsBackticks: boolean;
  shortLineEnd?: number;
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
        const match = end - at >= SHORTEST_BEGIN ? BEGIN.exec(latin1(text, at, end)) : null;
        if (match && this.begin(match, latin1(text, end, end + LOOKAHEAD), base + bodyStart, events)) return bodyStart;
      }
      this.inLongLine = end === text.length;
      at = skipShortLines(text, end + 1, SHORTEST_BEGIN);
    }
    return text.length;
  }

  private begin(match: RegExpExecArray, after: string, start: number, events: UuEvent[]): boolean {
    const line = match.input;
    const isBase64 = match[1] !== undefined;
    if (!startsBody(after, isBase64)) return false;

    let nameEnd = line.length;
    while (line[nameEnd - 1] === ' ' || line[nameEnd - 1] === '\t') nameEnd--;
    events.push({
      kind: 'begin',
      name: decodeName(line.slice(match[0].length, nameEnd)),
      mode: Number.parseInt(match[2], 8),
    });

    const { mode } = this;
    const newline = /^\r\n?/.exec(after)?.[0] ?? '\n';
    const block: Block = {
      isBase64,
      hasBackticks: after.includes('`'),
      newline,
      isExact: !isBase64 && mode !== 'strict',
      awaitsZero: !isBase64 && mode === 'strict',
      start,
      spellsBackticks: false,
    };
    if (isBase64) block.decoder = base64.createDecoder(mode === 'lenient' ? { mode } : undefined);
    else if (mode === 'strict') block.decoder = uuLines.createDecoder({ mode, newline });
    this.block = block;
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
    let from = block.isExact && !this.inLongLine ? readExactLines(block, text, start, events) : start;
    const decodeTo = (end: number): void => {
      if (end > from) this.decode(block, slice(text, from, end), base + from, events);
    };
    // Where the lines are not looked at one by one, the decoder finds every fault.
    const checksLines = this.mode === 'lenient' || (this.mode === 'normal' && !block.isBase64);
    for (let at = from; ; ) {
      if (this.inLongLine) {
        const lineEnd = endOfLine(text, at);
        // Base64 may come in one line, but no uuencoded line is this long.
        if (this.mode === 'lenient' && !block.isBase64) {
          decodeTo(at);
          from = lineEnd;
        }
        at = lineEnd;
        this.inLongLine = at === text.length;
      }
      while (at < text.length && isLineEnd(text[at])) at++;
      if (!checksLines) at = nextLineToCheck(text, at, block.isBase64);
      const end = endOfLine(text, at, at + LONGEST_LINE + 1);
      if (end - at > LONGEST_LINE) {
        this.inLongLine = true;
        continue;
      }
      if (end === text.length && (!last || at === end)) {
        decodeTo(at);
        return at;
      }
      const isData = this.mode === 'lenient' ? isFullLine(text, at, end) : checksLines && text[at] <= BACKTICK;
      const kind = isData ? 'data' : this.classify(block, latin1(text, at, end), end === text.length);
      if (isData && lacksDigits(text[at], end - at)) block.shortLineEnd ??= base + end;
      if (kind !== 'data') {
        decodeTo(at);
        from = end;
      }
      if (kind === 'end') {
        this.close(block, events);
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
    this.close(block, events);
  }

  private close(block: Block, events: UuEvent[]): void {
    const { decoder, shortLineEnd: offset } = block;
    if (decoder) this.emit(block, () => decoder.final(), events);
    // Only spaces are stripped on the way. Where zero is a backtick, a short line was cut, or is prose in capitals.
    if (offset !== undefined && block.spellsBackticks) {
      const reason = 'the line is shorter than its stated length';
      throw new FormatError({ codec: 'uu', offset, reason, remedy: "mode: 'lenient' reads past it" });
    }
    events.push({ kind: 'end' });
    this.block = undefined;
  }

  private decode(block: Block, lines: Uint8Array, offset: number, events: UuEvent[]): void {
    if (block.decoder === undefined) {
      if (lines.every(isLineEnd)) return;
      block.isExact = false;
      block.decoder = uuLines.createDecoder({ mode: this.mode });
      // After a line end, it takes nothing for a byte-order mark.
      block.decoder.update(Uint8Array.of(LF));
      block.start = offset - 1;
    }
    const { decoder } = block;
    const zero = block.awaitsZero ? firstZero(lines) : lines.length;
    if (zero < lines.length) block.awaitsZero = false;
    if (lines[zero] === SPACE) {
      const at = startOfLine(lines, 0, zero);
      this.emit(block, () => concat([decoder.update(slice(lines, 0, at)), decoder.final()]), events);
      block.decoder = uuLines.createDecoder({ mode: 'strict', backtick: false, newline: block.newline });
      block.start = offset + at;
      this.decode(block, slice(lines, at, lines.length), block.start, events);
      return;
    }
    if (!block.isBase64) block.spellsBackticks ||= hasBacktickDigit(lines);
    this.emit(block, () => decoder.update(lines), events);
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

/** Reads the whole lines before the block's end in one call, if all are exact, and returns how far it came. */
function readExactLines(block: Block, text: Uint8Array, start: number, events: UuEvent[]): number {
  let from = start;
  while (from < text.length && isLineEnd(text[from])) from++;
  const end = nextLineToCheck(text, from, false);
  // The LF of the last line may be in the next chunk, which then starts with an empty line.
  const isSplit = end > from && end === text.length && text[end - 1] === CR && block.newline === '\r\n';
  if (end === from) return from;
  const lines = isSplit ? concat([slice(text, from, end), Uint8Array.of(LF)]) : slice(text, from, end);
  const backtick = lines[firstZero(lines)] !== SPACE;
  try {
    const data = uuLines.decode(lines, { mode: 'strict', backtick, newline: block.newline });
    if (data.length > 0) events.push({ kind: 'data', data });
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    block.isExact = false;
    return from;
  }
  block.spellsBackticks ||= hasBacktickDigit(lines);
  return end;
}

/** Where the first space or backtick stands, or the length. */
function firstZero(lines: Uint8Array): number {
  return find(slice(lines, 0, find(lines, BACKTICK, 0)), SPACE, 0);
}

/** A backtick that only states a length of zero does not count: encoders that write spaces end with one too. */
function hasBacktickDigit(lines: Uint8Array): boolean {
  let at = find(lines, BACKTICK, 1);
  while (at < lines.length && isLineEnd(lines[at - 1])) at = find(lines, BACKTICK, at + 1);
  return at < lines.length;
}

function lacksDigits(first: number, length: number): boolean {
  return first > SPACE && length <= Math.ceil((((first - SPACE) & 63) * 4) / 3);
}

/** The start of the next line that is not sure to be data: the one with an `e` or a `=`, or the last. */
function nextLineToCheck(text: Uint8Array, from: number, isBase64: boolean): number {
  return startOfLine(text, from, find(text, isBase64 ? EQUALS : LETTER_E, from));
}

function startOfLine(text: Uint8Array, from: number, inside: number): number {
  let at = inside;
  while (at > from && !isLineEnd(text[at - 1])) at--;
  return at;
}

function isFullLine(text: Uint8Array, start: number, end: number): boolean {
  if (end - start !== 61 || text[start] !== 0x4d) return false;
  for (let at = start; at < end; at++) if (text[at] > BACKTICK) return false;
  return true;
}

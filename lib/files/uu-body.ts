// Reads the body of one uuencoded block, up to its last line.
import { BACKTICK, CR, EQUALS, isLineEnd, LF, SPACE } from '../base/ascii.js';
import { allocateCopy, type Bytes, concat, slice } from '../base/bytes.js';
import { CodecError, FormatError, IncompleteError } from '../base/errors.js';
import { asciiCodes } from '../base/text.js';
import { base64 } from '../codecs/base64.js';
import type { DecodingMode } from '../codecs/common.js';
import { uuLines } from '../codecs/uu.js';
import type { Incremental } from '../driver/incremental.js';
import { endOfLine, find, latin1, relocate } from './chunks.js';
import { type Opening, readBegin } from './uu-begin.js';
import { Doubts, type HeldLine } from './uu-doubts.js';
import {
  isFullLine,
  isTerminator,
  judgeBase64Line,
  judgeUuLine,
  type Layout,
  type LineKind,
  LONGEST_LINE,
  lacksDigits,
  layoutOf,
} from './uu-line.js';

/** What a uuencode file decoder finds: for each file a `begin`, any number of `data`, and an `end`. */
export type UuEvent = { kind: 'begin'; name: string; mode: number } | { kind: 'data'; data: Bytes } | { kind: 'end' };

const LETTER_E = 0x65;

/** `parts` passes over prose as `lenient` does, and holds all else to the rules of `normal`. */
export type ReadingMode = DecodingMode | 'parts';

const PAST_PROSE = "mode: 'lenient' reads past prose, but gives wrong bytes if this is damaged data";

/** The codec has learnt all that it will of an encoder from this many exact lines. */
const TELLING_LINES = 2;

export class BodyReader {
  isOpen = true;
  private readonly isBase64: boolean;
  /** The line end of the `begin` line. */
  private readonly newline: string;
  /** Set where prose is passed over. */
  private readonly layout: Layout | undefined;
  private readonly doubts = new Doubts();
  /** Whether every line so far is just what an encoder writes, so that the next can be read in bulk. */
  private isExact: boolean;
  /** The first lines that were read in bulk. */
  private readonly firstLines: string[] = [];
  /** Strict mode holds a block to the spelling of its first zero, and this says that none has come. */
  private awaitsZero: boolean;
  /** Reads the rest. It is made on first use. */
  private decoder: Incremental | undefined;
  /** How much the decoder has been given, and what turns an offset in that into one in the whole input. */
  private fed = 0;
  private shift = 0;
  /** Whether any line so far spells zero as a backtick, and where the first line that lacks digits ends. */
  private spellsBackticks = false;
  private shortLineEnd: number | undefined;
  /** Whether the text goes on inside a line that is too long to matter. */
  private inLongLine = false;

  constructor(
    { isBase64, after }: Opening,
    private readonly mode: ReadingMode,
  ) {
    this.isBase64 = isBase64;
    this.newline = /^\r\n?/.exec(after)?.[0] ?? '\n';
    this.layout = mode === 'lenient' || mode === 'parts' ? layoutOf(after) : undefined;
    this.isExact = !isBase64 && mode !== 'strict';
    this.awaitsZero = !isBase64 && mode === 'strict';
    if (isBase64) this.decoder = base64.createDecoder(mode === 'lenient' ? { mode } : undefined);
    else if (mode === 'strict') this.decoder = uuLines.createDecoder({ mode, newline: this.newline });
  }

  /** Decodes until the block ends, or more text is needed, and returns how far it came. */
  read(text: Uint8Array, start: number, base: number, last: boolean, events: UuEvent[]): number {
    const { layout, doubts } = this;
    let from = this.isExact && !this.inLongLine ? this.readExactLines(text, start, events) : start;
    const decodeTo = (end: number): void => {
      if (end > from) this.decode(slice(text, from, end), base + from, events);
    };
    // Where the lines are not looked at one by one, the decoder finds every fault.
    const checksLines = layout !== undefined || (this.mode === 'normal' && !this.isBase64);
    for (let at = from; ; ) {
      if (this.inLongLine) {
        const lineEnd = endOfLine(text, at);
        // Base64 may come in one line, but no uuencoded line is this long.
        if (layout && !this.isBase64) {
          decodeTo(at);
          from = lineEnd;
          this.isExact = false;
          doubts.addProse();
        } else this.decodeHeld(doubts.beforeData(), events);
        at = lineEnd;
        this.inLongLine = at === text.length;
      }
      while (at < text.length && isLineEnd(text[at])) at++;
      if (!checksLines) at = nextLineToCheck(text, at, this.isBase64);
      const end = endOfLine(text, at, at + LONGEST_LINE + 1);
      if (end - at > LONGEST_LINE) {
        this.inLongLine = true;
        continue;
      }
      if (end === text.length && (!last || at === end)) {
        decodeTo(at);
        return at;
      }
      const isData = layout ? !this.isBase64 && isFullLine(text, at, end) : checksLines && text[at] <= BACKTICK;
      const line = isData ? '' : latin1(text, at, end);
      const kind = isData ? 'data' : this.judge(line, end === text.length);
      if (kind === 'data') {
        if (!doubts.isEmpty) this.decodeHeld(doubts.beforeData(), events);
        if (checksLines) this.noteLength(text[at], base + at, end - at);
      } else {
        decodeTo(at);
        from = end;
        this.isExact &&= kind === 'empty';
      }
      if (kind === 'end') {
        this.close(true, events);
        return end;
      }
      if (kind === 'begin') {
        this.endEarly(base + at, events);
        return at;
      }
      if (kind === 'prose') doubts.addProse();
      else if (kind === 'unfit') doubts.addUnfit({ text: line, offset: base + at });
      else if (kind === 'short') this.decodeHeld(doubts.add({ text: line, offset: base + at }), events);
      at = end;
    }
  }

  private judge(line: string, isLast: boolean): LineKind | 'begin' | 'end' {
    const { layout, isBase64 } = this;
    if (isTerminator(line, isBase64)) return 'end';
    if (readBegin(line)) return 'begin';
    // The start of a terminator that was cut off is no fault in the data.
    if (isLast && (isBase64 ? '====' : 'end').startsWith(line)) return 'empty';
    if (!layout) return 'data';
    if (isBase64) return judgeBase64Line(line, layout);
    if (!isLast || this.doubts.sawProse) return judgeUuLine(line, layout, this.mode === 'lenient');
    // A line that the input ends in is short because it was cut, and must not be filled up.
    const kind = judgeUuLine(line, { ...layout, hasBackticks: false }, this.mode === 'lenient');
    return kind === 'short' ? 'data' : kind;
  }

  private noteLength(first: number, offset: number, length: number): void {
    if (lacksDigits(first, length) && this.mode !== 'lenient') this.shortLineEnd ??= offset + length;
  }

  private decodeHeld(lines: HeldLine[], events: UuEvent[]): void {
    for (const { text, offset } of lines) {
      this.noteLength(text.charCodeAt(0), offset, text.length);
      this.decode(asciiCodes(`${text}\n`), offset, events);
    }
  }

  endEarly(offset: number, events: UuEvent[]): void {
    if (this.mode !== 'lenient') {
      const reason = `the block has no '${this.isBase64 ? '====' : 'end'}' line`;
      throw new IncompleteError({
        codec: 'uu',
        offset,
        reason,
        remedy: "mode: 'lenient' returns what there is, which may not be the whole file",
      });
    }
    this.close(false, events);
  }

  private close(isTerminated: boolean, events: UuEvent[]): void {
    this.decodeHeld(this.doubts.beforeEnd(isTerminated), events);
    const { decoder, shortLineEnd: offset } = this;
    if (decoder) this.emit(() => decoder.final(), events);
    // Only spaces are stripped on the way. Where zero is a backtick, a short line was cut, or is prose in capitals.
    if (offset !== undefined && this.spellsBackticks) {
      const reason = 'the line is shorter than its stated length';
      throw new FormatError({ codec: 'uu', offset, reason, remedy: PAST_PROSE });
    }
    events.push({ kind: 'end' });
    this.isOpen = false;
  }

  /** A decoder that has seen the first lines, as if it had read the block from its start. */
  private takeOver(): Incremental {
    const decoder = uuLines.createDecoder(this.mode === 'lenient' ? { mode: 'lenient' } : undefined);
    // After a line end, it takes nothing for a byte-order mark.
    const lead = `${this.firstLines.join('\n')}\n`;
    decoder.update(asciiCodes(lead));
    this.fed = lead.length;
    this.isExact = false;
    return decoder;
  }

  private decode(lines: Uint8Array, offset: number, events: UuEvent[]): void {
    if (this.decoder === undefined && lines.every(isLineEnd)) return;
    this.decoder ??= this.takeOver();
    const { decoder } = this;
    this.shift = offset - this.fed;
    this.fed += lines.length;
    const zero = this.awaitsZero ? firstZero(lines) : lines.length;
    if (zero < lines.length) this.awaitsZero = false;
    if (lines[zero] === SPACE) {
      const at = startOfLine(lines, 0, zero);
      this.emit(() => concat([decoder.update(slice(lines, 0, at)), decoder.final()]), events);
      this.decoder = uuLines.createDecoder({ mode: 'strict', backtick: false, newline: this.newline });
      this.fed = 0;
      this.decode(slice(lines, at, lines.length), offset + at, events);
      return;
    }
    if (!this.isBase64) this.spellsBackticks ||= hasBacktickDigit(lines);
    this.emit(() => decoder.update(lines), events);
  }

  private emit(decode: () => Bytes, events: UuEvent[]): void {
    try {
      const data = decode();
      if (data.length > 0) events.push({ kind: 'data', data });
    } catch (error) {
      throw relocate(error, 'uu', this.shift, this.mode === 'normal' ? PAST_PROSE : undefined);
    }
  }

  /** Reads the whole lines before the block's end in one call, if all are exact, and returns how far it came. */
  private readExactLines(text: Uint8Array, start: number, events: UuEvent[]): number {
    let from = start;
    while (from < text.length && isLineEnd(text[from])) from++;
    const end = nextLineToCheck(text, from, false);
    // The LF of the last line may be in the next chunk, which then starts with an empty line.
    const isSplit = end > from && end === text.length && text[end - 1] === CR && this.newline === '\r\n';
    if (end === from) return from;
    const lines = isSplit ? concat([slice(text, from, end), Uint8Array.of(LF)], allocateCopy) : slice(text, from, end);
    const backtick = lines[firstZero(lines)] !== SPACE;
    try {
      const data = uuLines.decode(lines, { mode: 'strict', backtick, newline: this.newline });
      if (data.length > 0) events.push({ kind: 'data', data });
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      this.isExact = false;
      return from;
    }
    this.spellsBackticks ||= hasBacktickDigit(lines);
    for (let at = 0; at < lines.length && this.firstLines.length < TELLING_LINES; at++) {
      const lineEnd = endOfLine(lines, at);
      if (lineEnd - at > 1) this.firstLines.push(latin1(lines, at, lineEnd));
      at = lineEnd;
    }
    return end;
  }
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

/** The start of the next line that is not sure to be data: the one with an `e` or a `=`, or the last. */
function nextLineToCheck(text: Uint8Array, from: number, isBase64: boolean): number {
  return startOfLine(text, from, find(text, isBase64 ? EQUALS : LETTER_E, from));
}

function startOfLine(text: Uint8Array, from: number, inside: number): number {
  let at = inside;
  while (at > from && !isLineEnd(text[at - 1])) at--;
  return at;
}

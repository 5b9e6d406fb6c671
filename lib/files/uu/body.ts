// Reads the body of one uuencoded block, up to its last line.
import { BACKTICK, EQUALS, isLineEnd } from '../../base/ascii.js';
import { slice } from '../../base/bytes.js';
import type { DefectLog } from '../../base/defects.js';
import { FormatError, IncompleteError } from '../../base/errors.js';
import { asciiCodes } from '../../base/text.js';
import { FULL_LINE } from '../../fallback/uu/reading.js';
import { Base64Defects } from '../base64-defects.js';
import { endOfLine, find, latin1, startOfLine } from '../chunks.js';
import { type Opening, readBegin } from './begin.js';
import { BlockDecoder, PAST_PROSE, type ReadingMode, type UuEvent } from './decoder.js';
import { Doubts, type HeldLine, type Outlets } from './doubts.js';
import {
  hasStrays,
  isFullLine,
  isTerminator,
  judgeBase64Line,
  judgeUuLine,
  type Layout,
  type LineKind,
  LONGEST_LINE,
  lacksDigits,
  layoutOf,
} from './line.js';

const LETTER_E = 0x65;

export class BodyReader implements Outlets {
  isOpen = true;
  private readonly isBase64: boolean;
  private readonly after: string;
  private readonly passesProse: boolean;
  private knownLayout: Layout | undefined;
  private readonly doubts = new Doubts();
  private readonly decoder: BlockDecoder;
  private readonly base64Defects: Base64Defects | undefined;
  /** Those of the current call. */
  private events: UuEvent[] = [];
  /** Where the first line that lacks digits ends. */
  private shortLineEnd: number | undefined;
  /** Whether the text goes on inside a line that is too long to matter. */
  private inLongLine = false;

  constructor(
    { isBase64, after }: Opening,
    private readonly mode: ReadingMode,
    private readonly log: DefectLog | undefined,
  ) {
    this.isBase64 = isBase64;
    this.after = after;
    this.passesProse = mode === 'lenient' || mode === 'parts';
    this.decoder = new BlockDecoder(isBase64, mode, /^\r\n?/.exec(after)?.[0] ?? '\n');
    this.base64Defects = log && isBase64 && mode === 'lenient' ? new Base64Defects(log) : undefined;
  }

  private get layout(): Layout {
    this.knownLayout ??= layoutOf(this.after, this.isBase64);
    return this.knownLayout;
  }

  /** Decodes until the block ends, or more text is needed, and returns how far it came. */
  read(text: Uint8Array, start: number, base: number, last: boolean, events: UuEvent[]): number {
    const { doubts, decoder, isBase64, passesProse } = this;
    this.events = events;
    let from = decoder.isExact && !this.inLongLine ? this.readExactLines(text, start) : start;
    const decodeTo = (end: number): void => {
      if (end > from) this.decode(slice(text, from, end), base + from);
    };
    // Where the lines are not looked at one by one, the decoder finds every fault.
    const checksLines = passesProse || (this.mode === 'normal' && !isBase64);
    for (let at = from; ; ) {
      if (this.inLongLine) {
        const lineEnd = endOfLine(text, at);
        // Base64 may come in one line, but no uuencoded line is this long.
        if (passesProse && !isBase64) {
          decodeTo(at);
          from = lineEnd;
          decoder.isExact = false;
          doubts.addProse(base + at, base + lineEnd);
        } else doubts.beforeData(this);
        at = lineEnd;
        this.inLongLine = at === text.length;
      }
      while (at < text.length && isLineEnd(text[at])) at++;
      if (!checksLines) at = nextLineToCheck(text, at, isBase64);
      const end = endOfLine(text, at, at + LONGEST_LINE + 1);
      if (end - at > LONGEST_LINE) {
        this.inLongLine = true;
        continue;
      }
      const isLast = end === text.length;
      if (isLast && (!last || at === end)) {
        decodeTo(at);
        decoder.remember();
        return at;
      }
      const isPlain = passesProse ? !isBase64 && this.isUsualLine(text, at, end) : checksLines && text[at] <= BACKTICK;
      const line = { text: isPlain ? '' : latin1(text, at, end), offset: base + at };
      const kind = isPlain ? 'data' : this.judge(line.text, isLast);
      if (kind === 'data') doubts.beforeData(this);
      // The lenient codec does not say what it makes of an odd line, so such a line goes to it alone.
      if (kind === 'data' && (isPlain || isLast || isBase64 || this.mode !== 'lenient')) {
        if (checksLines) this.noteLength(text[at], base + at, end - at);
        at = end;
        continue;
      }
      decodeTo(at);
      from = end;
      decoder.isExact &&= kind === 'empty';
      if (kind === 'end') {
        this.close(undefined);
        return end;
      }
      if (kind === 'begin') {
        this.endEarly(base + at, events);
        return at;
      }
      if (kind === 'data') this.data(line);
      else if (kind === 'prose') doubts.addProse(base + at, base + end);
      else if (kind === 'unfit' || kind === 'last') doubts.addUnfit(line, kind === 'last');
      else if (kind === 'short') doubts.add(line, this);
      at = end;
    }
  }

  endEarly(offset: number, events: UuEvent[]): void {
    if (this.mode !== 'lenient') {
      const reason = `the block has no '${this.isBase64 ? '====' : 'end'}' line`;
      const remedy = "mode: 'lenient' returns what there is, which may not be the whole file";
      throw new IncompleteError({ codec: 'uu', offset, reason, remedy });
    }
    this.events = events;
    this.close(offset);
  }

  /** Decodes one line by itself, and reports what is odd in it. */
  data({ text, offset }: HeldLine): void {
    const { log, decoder } = this;
    const bytes = asciiCodes(`${text}\n`);
    const end = offset + text.length;
    this.noteLength(bytes[0], offset, text.length);
    if (!log || this.isBase64 || this.mode !== 'lenient') this.decode(bytes, offset);
    else if (decoder.decode(bytes, offset, this.events) === 0) log.add('skipped-text', offset, end);
    else if (hasStrays(text, this.layout)) log.add('stray-characters', offset, end);
    else if (lacksDigits(bytes[0], text.length) && decoder.spellsBackticks) log.addCut(end);
    else log.close();
  }

  prose(start: number, end: number): void {
    this.log?.add('skipped-text', start, end);
  }

  private isUsualLine(text: Uint8Array, start: number, end: number): boolean {
    if (isFullLine(text, start, end)) return true;
    // The `end` of a clean block must not pay for the layout.
    if (text[start] === LETTER_E) return false;
    const { sample, isShared } = this.layout;
    return (
      isShared &&
      sample.length > FULL_LINE &&
      sample.length <= FULL_LINE + 3 &&
      isFullLine(text, start, end, sample.length)
    );
  }

  private judge(line: string, isLast: boolean): LineKind | 'begin' | 'end' {
    const { isBase64 } = this;
    if (isTerminator(line, isBase64)) return 'end';
    if (readBegin(line)) return 'begin';
    // The start of a terminator that was cut off is no fault in the data.
    if (isLast && (isBase64 ? '====' : 'end').startsWith(line)) return 'empty';
    if (!this.passesProse) return 'data';
    const { layout } = this;
    if (isBase64) return judgeBase64Line(line, layout);
    if (!isLast || this.doubts.sawProse) return judgeUuLine(line, layout, this.mode === 'lenient');
    // A line that the input ends in is short because it was cut, and must not be filled up.
    const kind = judgeUuLine(line, { ...layout, hasBackticks: false }, this.mode === 'lenient');
    return kind === 'short' ? 'data' : kind;
  }

  private noteLength(first: number, offset: number, length: number): void {
    if (lacksDigits(first, length) && this.mode !== 'lenient') this.shortLineEnd ??= offset + length;
  }

  private decode(lines: Uint8Array, offset: number): void {
    const count = this.decoder.decode(lines, offset, this.events);
    if (this.base64Defects) this.base64Defects.scan(lines, offset);
    else if (count > 0) this.log?.close();
  }

  /** `cut` is where the block breaks off, if it has no last line. */
  private close(cut: number | undefined): void {
    const { decoder, log } = this;
    this.doubts.beforeEnd(cut === undefined, this);
    decoder.finish(this.events);
    // Only spaces are stripped on the way. Where zero is a backtick, a short line was cut, or is prose in capitals.
    if (this.shortLineEnd !== undefined && decoder.spellsBackticks) {
      const reason = 'the line is shorter than its stated length';
      throw new FormatError({ codec: 'uu', offset: this.shortLineEnd, reason, remedy: PAST_PROSE });
    }
    if (cut === undefined) this.base64Defects?.finish();
    else log?.addCut(cut);
    log?.close();
    this.events.push({ kind: 'end' });
    this.isOpen = false;
  }

  /** Reads the whole lines before the block's end in one call, if all are exact, and returns how far it came. */
  private readExactLines(text: Uint8Array, start: number): number {
    let from = start;
    while (from < text.length && isLineEnd(text[from])) from++;
    const end = nextLineToCheck(text, from, false);
    return end > from && this.decoder.readExactLines(slice(text, from, end), end === text.length, this.events)
      ? end
      : from;
  }
}

/** The start of the next line that is not sure to be data: the one with an `e` or a `=`, or the last. */
function nextLineToCheck(text: Uint8Array, from: number, isBase64: boolean): number {
  return startOfLine(text, from, find(text, isBase64 ? EQUALS : LETTER_E, from));
}

// Gives the lines of one uuencoded block to a codec, and places the codec's faults in the whole text.
import { BACKTICK, CR, isLineEnd, LF, SPACE } from '../../base/ascii.js';
import { allocateCopy, type Bytes, concat, NOTHING, slice } from '../../base/bytes.js';
import { CodecError } from '../../base/errors.js';
import { base64 } from '../../codecs/base64.js';
import type { DecodingMode } from '../../codecs/common.js';
import { uuLines } from '../../codecs/uu.js';
import type { Incremental } from '../../driver/incremental.js';
import { endOfLine, find, relocate, startOfLine } from '../chunks.js';

/** What a uuencode file decoder finds: for each file a `begin`, any number of `data`, and an `end`. */
export type UuEvent = { kind: 'begin'; name: string; mode: number } | { kind: 'data'; data: Bytes } | { kind: 'end' };

/** `parts` passes over prose as `lenient` does, and holds all else to the rules of `normal`. */
export type ReadingMode = DecodingMode | 'parts';

export const PAST_PROSE = "mode: 'lenient' reads past prose, but gives wrong bytes if this is damaged data";

/** The codec has learnt all that it will of an encoder from this many exact lines, and from the last three bytes. */
const TELLING_LINES = 2;

const LINE_END = /* @__PURE__ */ Uint8Array.of(LF);

export class BlockDecoder {
  /** Whether every line so far is just what an encoder writes, so that the next can be read in bulk. */
  isExact: boolean;
  /** Whether any line so far spells zero as a backtick. */
  spellsBackticks = false;
  /** Strict mode holds a block to the spelling of its first zero, and this says that none has come. */
  private awaitsZero: boolean;
  /** What was last read in bulk, until `remember` has taken what it needs of it. */
  private bulk = NOTHING;
  private readonly firstLines: Uint8Array[] = [];
  private lastGroup = 0;
  /** Reads the rest. It is made on first use. */
  private decoder: Incremental | undefined;
  /** How much the decoder has been given, and what turns an offset in that into one in the whole input. */
  private fed = 0;
  private shift = 0;

  /** `newline` is the line end of the `begin` line. */
  constructor(
    private readonly isBase64: boolean,
    private readonly mode: ReadingMode,
    private readonly newline: string,
  ) {
    this.isExact = !isBase64 && mode !== 'strict';
    this.awaitsZero = !isBase64 && mode === 'strict';
    if (isBase64) this.decoder = base64.createDecoder(mode === 'lenient' ? { mode } : undefined);
    else if (mode === 'strict') this.decoder = uuLines.createDecoder({ mode, newline });
  }

  /** Reads whole lines in one call, if all are exact, and says whether they were. `endsChunk`: no text follows yet. */
  readExactLines(text: Uint8Array, endsChunk: boolean, events: UuEvent[]): boolean {
    // The LF of the last line may be in the next chunk, which then starts with an empty line.
    const isSplit = endsChunk && text[text.length - 1] === CR && this.newline === '\r\n';
    const lines = isSplit ? concat([text, LINE_END], allocateCopy) : text;
    const backtick = lines[firstZero(lines)] !== SPACE;
    let data: Bytes;
    try {
      data = uuLines.decode(lines, { mode: 'strict', backtick, newline: this.newline });
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      this.isExact = false;
      return false;
    }
    if (data.length > 0) events.push({ kind: 'data', data });
    for (let at = Math.max(0, data.length - 3); at < data.length; at++) {
      this.lastGroup = ((this.lastGroup & 0xffff) << 8) | data[at];
    }
    this.spellsBackticks ||= backtick && hasBacktickDigit(lines);
    this.bulk = lines;
    return true;
  }

  /** Copies what may be needed of a chunk that is about to be given back. */
  remember(): void {
    const { bulk, firstLines } = this;
    for (let at = 0; at < bulk.length && firstLines.length < TELLING_LINES; at++) {
      const end = endOfLine(bulk, at);
      if (end - at > 1) firstLines.push(slice(bulk, at, end + 1).slice());
      at = end;
    }
    this.bulk = NOTHING;
  }

  /** Decodes lines that lie at `offset` in the whole input, and returns the count of bytes. */
  decode(lines: Uint8Array, offset: number, events: UuEvent[]): number {
    if (this.decoder === undefined && lines.every(isLineEnd)) return 0;
    this.decoder ??= this.takeOver();
    const { decoder } = this;
    this.shift = offset - this.fed;
    this.fed += lines.length;
    const zero = this.awaitsZero ? firstZero(lines) : lines.length;
    if (zero < lines.length) this.awaitsZero = false;
    if (lines[zero] === SPACE) {
      const at = startOfLine(lines, 0, zero);
      const count = this.emit(() => concat([decoder.update(slice(lines, 0, at)), decoder.final()]), events);
      this.decoder = uuLines.createDecoder({ mode: 'strict', backtick: false, newline: this.newline });
      this.fed = 0;
      return count + this.decode(slice(lines, at, lines.length), offset + at, events);
    }
    if (!this.isBase64) this.spellsBackticks ||= hasBacktickDigit(lines);
    return this.emit(() => decoder.update(lines), events);
  }

  finish(events: UuEvent[]): void {
    const { decoder } = this;
    if (decoder) this.emit(() => decoder.final(), events);
  }

  /** A decoder that knows what it would if it had read the block from its start. */
  private takeOver(): Incremental {
    this.remember();
    const { firstLines, lastGroup } = this;
    const group = Uint8Array.of(lastGroup >> 16, lastGroup >> 8, lastGroup);
    const lastLine = firstLines.length < TELLING_LINES ? NOTHING : uuLines.encodeToBytes(group);
    // After a line end, it takes nothing for a byte-order mark.
    const lead = concat([LINE_END, ...firstLines, lastLine], allocateCopy);
    const decoder = uuLines.createDecoder(this.mode === 'lenient' ? { mode: 'lenient' } : undefined);
    decoder.update(lead);
    this.fed = lead.length;
    this.isExact = false;
    return decoder;
  }

  private emit(decode: () => Bytes, events: UuEvent[]): number {
    try {
      const data = decode();
      if (data.length > 0) events.push({ kind: 'data', data });
      return data.length;
    } catch (error) {
      throw relocate(error, 'uu', this.shift, this.mode === 'normal' ? PAST_PROSE : undefined);
    }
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

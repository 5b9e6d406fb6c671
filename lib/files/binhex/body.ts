// Decodes one BinHex file, from after its opening colon: digits to bytes, runs expanded, and the forks cut out.
import { slice } from '../../base/bytes.js';
import { CodecError, FormatError, IncompleteError, InvalidCharacterError, LimitError } from '../../base/errors.js';
import { radixDecoder } from '../../codecs/radix.js';
import { runLengthDecoder } from '../../codecs/run-length.js';
import { Conversion } from '../../driver/conversion.js';
import { Output } from '../../driver/output.js';
import type { Recipe } from '../../driver/recipe.js';
import { relocate } from '../chunks.js';
import type { BinhexEvent, Forks } from './forks.js';
import { BodyLines, type LineSink } from './lines.js';
import { betweenStages, contents, SIX_BITS, STAGE_SLICE } from './stages.js';

let sixBitDecoder: Recipe | undefined;

function createDigitDecoder(): Conversion {
  sixBitDecoder ??= { ...radixDecoder('binhex', SIX_BITS, {}), skipsByteOrderMark: false };
  return new Conversion(sixBitDecoder);
}

export class BinhexBody implements LineSink {
  private readonly lines: BodyLines;
  private readonly digits = createDigitDecoder();
  private readonly runs = new Conversion(runLengthDecoder);
  /** How much text `digits` has been given. */
  private fed = 0;
  private events: BinhexEvent[] = [];
  /** The first line that was passed over may have been damaged data. If the file then fails, this is the error. */
  private suspicion: CodecError | undefined;

  /** `start` is the offset after the opening colon. */
  constructor(
    private readonly start: number,
    readonly forks: Forks,
    skipsMail: boolean,
  ) {
    this.lines = new BodyLines(this, !skipsMail);
  }

  get isOpen(): boolean {
    return this.lines.end === undefined;
  }

  /** Decodes until the file ends, or more text is needed, and returns how far it came. */
  read(text: Uint8Array, start: number, base: number, last: boolean, events: BinhexEvent[]): number {
    this.events = events;
    try {
      const at = this.lines.read(text, start, base, last);
      if (this.isOpen && !last) return at;
      const { open } = this.forks;
      const isClosed = this.lines.end === 'closed';
      if (open || !isClosed) {
        const reason = open ? `the data ends inside the ${open}` : "the data ends without the closing ':'";
        throw new IncompleteError({ codec: 'binhex', offset: base + at - (isClosed ? 1 : 0), reason });
      }
      events.push({ kind: 'end' });
      return at;
    } catch (error) {
      throw error instanceof CodecError && !(error instanceof LimitError) ? (this.suspicion ?? error) : error;
    }
  }

  data(text: Uint8Array, offset: number): void {
    for (let at = 0; at < text.length; at += STAGE_SLICE) {
      this.decode(slice(text, at, Math.min(text.length, at + STAGE_SLICE)), offset + at);
    }
  }

  unannounced(line: Uint8Array, offset: number): void {
    if (this.suspicion) return;
    const digits = createDigitDecoder();
    if (digits.tryFeed(line, false, betweenStages())) return;
    const fault = digits.error();
    const reason = `${fault.reason} in a line of prose or damaged data, and the file is not sound without it`;
    this.suspicion = new InvalidCharacterError({ codec: 'binhex', offset: offset + fault.offset, reason });
  }

  // Neither stage is ever told of the end: the header says where the bytes stop, and spare bits may follow them.
  private decode(text: Uint8Array, offset: number): void {
    const { digits, runs, forks } = this;
    const coded = betweenStages();
    const isClean = digits.tryFeed(text, false, coded);
    // What came before a bad character goes first, so that the first fault is reported however the text is cut.
    if (forks.open) {
      const expanded = Output.forResult(coded.length, false);
      if (!runs.tryFeed(contents(coded), false, expanded)) {
        throw new FormatError({ codec: 'binhex', offset: this.start, reason: runs.error().reason });
      }
      forks.take(expanded.take(), this.events);
    }
    if (!isClean) throw relocate(digits.error(), 'binhex', offset - this.fed);
    this.fed += text.length;
  }
}

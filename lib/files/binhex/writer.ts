import { NOTHING, slice } from '../../base/bytes.js';
import { withCode } from '../../base/misuse.js';
import { radixEncoder } from '../../codecs/radix.js';
import { runLengthEncoder } from '../../codecs/run-length.js';
import { crcHqx } from '../../crc/crc.js';
import { Conversion } from '../../driver/conversion.js';
import type { Output } from '../../driver/output.js';
import type { Recipe } from '../../driver/recipe.js';
import { betweenStages, contents, SIX_BITS, STAGE_SLICE } from './stages.js';

const OPENING_LINE = '(This file must be converted with BinHex 4.0)';
const LINE_LENGTH = 64;

const crcBytes = /* @__PURE__ */ new Uint8Array(2);

let lastRecipe: { newline: string; recipe: Recipe } | undefined;

/** The opening colon takes the first column. */
function sixBitEncoder(newline: string): Recipe {
  if (lastRecipe?.newline !== newline) {
    lastRecipe = { newline, recipe: radixEncoder('binhex', SIX_BITS, { lineLength: LINE_LENGTH, newline }, 1) };
  }
  return lastRecipe.recipe;
}

function append(output: Output, text: string): void {
  if (output.outputEnd - output.written < text.length) output.makeRoom();
  for (let i = 0; i < text.length; i++) output.output[output.written++] = text.charCodeAt(i);
}

function lengthError(message: string): RangeError {
  return withCode(new RangeError(message), 'ERR_OUT_OF_RANGE');
}

/** Writes the header and the two forks, each with its CRC, as one run-length coded stream of six-bit digits. */
export class BinhexWriter {
  private readonly runs = new Conversion(runLengthEncoder);
  private readonly digits: Conversion;
  /** What each part that is not yet closed still needs. */
  private readonly owed: number[];
  private header: Uint8Array | undefined;
  private crc = 0;
  private codedLength = 0;

  constructor(
    header: Uint8Array,
    dataLength: number,
    resourceLength: number,
    private readonly newline: string,
  ) {
    this.header = header;
    this.owed = [header.length, dataLength, resourceLength];
    this.digits = new Conversion(sixBitEncoder(newline));
  }

  /** A little over what this many bytes of the forks usually become. */
  expectedLength(length: number): number {
    return this.digits.recipe.maxLength(runLengthEncoder.expectedLength(length) + 400) + 128;
  }

  /** Takes the next bytes of the data fork, and then of the resource fork. */
  write(bytes: Uint8Array, output: Output): void {
    if (bytes.length > this.forkBytesOwed())
      throw lengthError('the forks are longer than dataLength and resourceLength say');
    this.encode(bytes, false, output);
  }

  finish(output: Output): void {
    const missing = this.forkBytesOwed();
    if (missing > 0) throw lengthError(`the forks are ${missing} bytes shorter than dataLength and resourceLength say`);
    this.encode(NOTHING, true, output);
    const isLineFull = (1 + Math.ceil((this.codedLength * 4) / 3)) % LINE_LENGTH === 0;
    append(output, `${isLineFull ? this.newline : ''}:${this.newline}`);
  }

  private forkBytesOwed(): number {
    return this.owed.slice(-2).reduce((sum, count) => sum + count, 0);
  }

  private encode(bytes: Uint8Array, last: boolean, output: Output): void {
    let at = 0;
    do {
      const coded = betweenStages();
      if (this.header) {
        append(output, `${OPENING_LINE}${this.newline}:`);
        this.codeRuns(this.header, 0, this.header.length, coded);
        this.header = undefined;
      }
      const end = Math.min(bytes.length, at + STAGE_SLICE);
      this.codeRuns(bytes, at, end, coded);
      at = end;
      if (last) this.runs.feed(NOTHING, true, coded);
      this.codedLength += coded.length;
      if (coded.length > 0 || last) this.digits.feed(contents(coded), last, output);
    } while (at < bytes.length);
  }

  /** The first stage. It closes each part that has all its bytes with the CRC. */
  private codeRuns(bytes: Uint8Array, start: number, end: number, coded: Output): void {
    const { owed, runs } = this;
    for (let at = start; owed[0] === 0 || at < end; ) {
      if (owed[0] === 0) {
        crcBytes[0] = this.crc >> 8;
        crcBytes[1] = this.crc;
        runs.feed(crcBytes, false, coded);
        this.crc = 0;
        owed.shift();
      } else {
        const piece = slice(bytes, at, Math.min(end, at + owed[0]));
        this.crc = crcHqx(piece, this.crc);
        runs.feed(piece, false, coded);
        at += piece.length;
        owed[0] -= piece.length;
      }
    }
  }
}

import { EQUALS } from '../../base/ascii.js';
import { type Source, viewOf } from '../../base/bytes.js';
import { type Coder, type Cursor, Status, stop } from '../../base/coder.js';
import { groupOf, Meaning, Mode } from '../../base/plans.js';
import { Wrapper, writeMark } from '../lines.js';
import { decodeGroups, encodeGroups } from '../runtime/chunks.js';
import { type RuntimeDecoder, runtimeDecoder } from '../runtime/radix.js';
import { decodeWords, encodeDigits, encodeWords, pairsOf, pairValuesOf } from './groups.js';
import { type RadixDecoderPlan, type RadixEncoderPlan, Spacing } from './plans.js';

/** The most bytes that `encodeWords` takes in one step. */
const LONGEST_STEP = 12;
/** Shorter lines would waste too much of each step. */
const SHORTEST_DIRECT_LINE = 32;

export class RadixEncoder implements Coder {
  readonly #group: { bytes: number; digits: number };
  readonly #groups: Wrapper;
  readonly #lines: Wrapper;

  constructor(private readonly plan: RadixEncoderPlan) {
    this.#group = groupOf(plan.bits);
    this.#groups = new Wrapper(plan.groups);
    this.#lines = new Wrapper(plan.lines);
    this.reset();
  }

  reset(): void {
    this.#groups.column = 0;
    this.#lines.column = this.plan.indent;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const [plan, group, groups, lines] = [this.plan, this.#group, this.#groups, this.#lines];
    const { width } = plan.lines;
    const wholeGroups = plan.groups.width === 0 && width % group.digits === 0 && lines.column % group.digits === 0;
    if (wholeGroups && width >= SHORTEST_DIRECT_LINE && cursor.inputEnd - cursor.read > 2 * width)
      this.#encodeLines(cursor);

    const { input, read, output, written } = cursor;
    let status = Status.Done;
    let count = cursor.inputEnd - read;
    for (let ends = last; ; ends = false) {
      if (!ends) count -= count % group.bytes;
      const digits = plan.padding ? Math.ceil(count / group.bytes) * group.digits : Math.ceil((count * 8) / plan.bits);
      const grouped = groups.lengthOf(digits);
      const end = written + lines.lengthOf(grouped);
      const newline = ends && plan.finalNewline && digits + lines.column > 0;
      if (end + (newline ? plan.lines.mark.length : 0) > cursor.outputEnd) {
        count = Math.floor(count / 2);
        status = Status.NeedRoom;
        continue;
      }
      const taken = encodeGroups(plan, cursor, count, end - digits);
      const start = end - digits + (taken * 8) / plan.bits;
      let at = encodeDigits(plan.bits, plan.digits, input, read + taken, read + count, output, start);
      while (at < end) output[at++] = EQUALS;
      groups.spread(output, end, digits);
      lines.spread(output, end, grouped);
      return stop(cursor, read + count, newline ? writeMark(plan.lines.mark, output, end) : end, status);
    }
  }

  /** Lines of whole groups are written in place, in whole steps. The next mark and line overwrite the excess. */
  #encodeLines(cursor: Cursor): void {
    const { bits, digits, lines } = this.plan;
    const { width, mark } = lines;
    const { output } = cursor;
    const [pairs, inputView, outputView] = [pairsOf(digits, bits), viewOf(cursor.input), viewOf(output)];
    const lastRead = cursor.inputEnd - width - LONGEST_STEP;
    const lastWritten = cursor.outputEnd - mark.length - width - 2 * LONGEST_STEP;
    let { read, written } = cursor;
    for (let room = width - this.#lines.column; read <= lastRead && written <= lastWritten; room = 0) {
      if (room === 0) {
        written = writeMark(mark, output, written);
        room = width;
      }
      const end = read + (room * bits) / 8;
      encodeWords(bits, pairs, inputView, read, end + LONGEST_STEP - 1, outputView, written);
      read = end;
      written += room;
      this.#lines.column = width;
    }
    stop(cursor, read, written, Status.Done);
  }
}

export class RadixDecoder implements Coder {
  readonly #groupDigits: number;
  readonly #runtime: RuntimeDecoder | undefined;
  /** The bits that do not yet make a byte. */
  #held = 0;
  #heldBits = 0;
  /** How many digits and padding characters the current group has. */
  #digits = 0;
  #pads = 0;
  /** For strict mode: how many characters of a separated group, and of the separator after it, have come. */
  #column = 0;
  /** The greatest `Spacing` inside the current byte, or 0. */
  #gap = 0;

  constructor(private readonly plan: RadixDecoderPlan) {
    this.#groupDigits = groupOf(plan.bits).digits;
    this.#runtime = runtimeDecoder(plan);
  }

  convert(source: Source, target: Uint8Array, start: number, end: number): number | undefined {
    const bytes = typeof source === 'string' ? this.#runtime?.decode(source) : undefined;
    if (bytes === undefined || bytes.length > end - start) return undefined;
    target.set(bytes, start);
    return bytes.length;
  }

  accepts(source: Source): boolean | undefined {
    return typeof source === 'string' && this.#runtime?.decode(source) ? true : undefined;
  }

  reset(): void {
    this.#held = this.#heldBits = this.#digits = this.#pads = this.#column = this.#gap = 0;
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { bits, values, mode, groups } = this.plan;
    const { input, inputEnd, output, outputEnd } = cursor;
    const followsPattern = mode === Mode.Strict && groups.width > 0;
    const [pairs, inputView, outputView] = [pairValuesOf(values, bits), viewOf(input), viewOf(output)];
    const period = groups.width + groups.mark.length;
    let { read, written } = cursor;
    for (let runtimeResumes = this.#runtime ? read : inputEnd; read < inputEnd; read++) {
      while (read >= runtimeResumes && this.#digits === 0) {
        stop(cursor, read, written, Status.Done);
        runtimeResumes = decodeGroups(this.#runtime as RuntimeDecoder, cursor);
        ({ read, written } = cursor);
      }
      if (this.#digits === 0 && !followsPattern && values[input[read]] < Meaning.Skip) {
        const end = Math.min(inputEnd, read + Math.floor(((outputEnd - written) * 8) / bits));
        const taken = decodeWords(bits, pairs, inputView, read, end, outputView, written);
        read += taken;
        written += (taken * bits) / 8;
        if (read === inputEnd) break;
      }
      const value = values[input[read]];
      if (value === Meaning.Skip) continue;
      if (followsPattern && this.#column >= groups.width && this.#column < period) {
        if (input[read] !== groups.mark[this.#column - groups.width]) {
          return stop(cursor, read, written, value === Meaning.Invalid ? Status.BadCharacter : Status.BadSeparator);
        }
        this.#column++;
      } else if (value < Meaning.Skip) {
        if (this.#pads > 0) return stop(cursor, read, written, Status.DataAfterPadding);
        if (this.#gap === Spacing.Blank) {
          cursor.back = 1;
          return stop(cursor, read, written, Status.BadSeparator);
        }
        this.#gap = 0;
        if (this.#heldBits + bits >= 8 && written === outputEnd) return stop(cursor, read, written, Status.NeedRoom);
        this.#held = (this.#held << bits) | value;
        this.#heldBits += bits;
        if (this.#heldBits >= 8) {
          this.#heldBits -= 8;
          output[written++] = this.#held >> this.#heldBits;
          this.#held &= (1 << this.#heldBits) - 1;
        }
        if (++this.#digits === this.#groupDigits) this.#digits = 0;
        if (followsPattern) this.#column = (this.#column % period) + 1;
      } else {
        const status = this.#takeOther(value, cursor);
        if (status !== Status.Done) return stop(cursor, read, written, status);
      }
    }
    return stop(cursor, read, written, last ? this.#finish(cursor) : Status.Done);
  }

  /** A group may end where its last digit is needed for a byte. */
  #mayEnd(): boolean {
    return this.#heldBits < this.plan.bits;
  }

  #takeOther(meaning: number, cursor: Cursor): Status {
    const { mode, padding } = this.plan;
    if (meaning === Spacing.Blank || meaning === Spacing.LineEnd) {
      if (this.#digits > 0) this.#gap = Math.max(this.#gap, meaning);
      return Status.Done;
    }
    if (meaning === Meaning.Separator) {
      return mode !== Mode.Strict && this.#digits === 0 ? Status.Done : Status.BadSeparator;
    }
    if (meaning !== Meaning.Padding) return Status.BadCharacter;
    if (mode === Mode.Lenient) {
      this.reset();
      return Status.Done;
    }
    const fits = this.#digits > 0 && this.#mayEnd() && this.#digits + this.#pads < this.#groupDigits;
    if (!fits || (mode === Mode.Strict && !padding)) return Status.BadPadding;
    this.#pads++;
    return this.#checkSpareBits(cursor);
  }

  #checkSpareBits(cursor: Cursor): Status {
    if (this.plan.mode !== Mode.Strict || this.#held === 0) return Status.Done;
    cursor.back = 1;
    return Status.SpareBits;
  }

  #finish(cursor: Cursor): Status {
    const { mode, padding, groups } = this.plan;
    if (mode === Mode.Lenient) return Status.Done;
    if (!this.#mayEnd() || this.#column > groups.width) return Status.CutGroup;
    const mustPad = this.#pads > 0 || (mode === Mode.Strict && padding && this.#digits > 0);
    if (mustPad && this.#digits + this.#pads < this.#groupDigits) return Status.CutPadding;
    return this.#checkSpareBits(cursor);
  }
}

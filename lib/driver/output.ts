import { allocate, allocateApart, type Bytes, NOTHING, slice } from '../base/bytes.js';
import { type Cursor, MIN_ROOM } from '../base/coder.js';
import { results } from '../base/slab.js';
import { borrow, SCRATCH_LENGTH, scratch } from './scratch.js';

const LARGEST_PIECE = 268_435_456;

/** What becomes of the memory that an `Output` starts with. */
export enum Memory {
  /** Allocated for this result, so it can be handed on. */
  Own,
  /** The result has to be copied out of it. */
  Borrowed,
  /** Written over and over: only the count matters. */
  Counting,
}

/** Where a conversion writes. It starts in the memory that it is given, and adds pieces when that is full. */
export class Output implements Cursor {
  input: Uint8Array = NOTHING;
  read = 0;
  inputEnd = 0;
  written = 0;
  back = 0;
  #full: Uint8Array[] | undefined = undefined;
  #fullLength = 0;

  constructor(
    public output: Uint8Array,
    public outputEnd: number,
    private readonly memory: Memory,
  ) {}

  static own(length: number): Output {
    return new Output(allocateApart(length), length, Memory.Own);
  }

  static inScratch(length: number): Output {
    const memory = borrow(length);
    return new Output(memory, memory.length, Memory.Borrowed);
  }

  /**
   * Where the length is a guess, a copy out of the cache costs less than allocating too much. A small result is copied
   * too, so that no stray byte gets into the slab.
   */
  static forResult(length: number, isGuess: boolean): Output {
    return (isGuess && length <= SCRATCH_LENGTH) || results.takes(length) ? Output.inScratch(0) : Output.own(length);
  }

  static counting(): Output {
    return new Output(scratch, SCRATCH_LENGTH, Memory.Counting);
  }

  get length(): number {
    return this.#fullLength + this.written;
  }

  /** Whether all the output is still in the memory that it started with. */
  get isWhole(): boolean {
    return this.#full === undefined;
  }

  /** Whether the result can stay where it is, with at most an eighth of its memory wasted. */
  get canStay(): boolean {
    return this.memory === Memory.Own && this.isWhole && this.outputEnd - this.written <= this.outputEnd / 8;
  }

  makeRoom(): void {
    this.#fullLength += this.written;
    if (this.memory !== Memory.Counting) {
      this.#full ??= [];
      this.#full.push(slice(this.output, 0, this.written));
      this.outputEnd = Math.min(Math.max(this.#fullLength, 4 * MIN_ROOM), LARGEST_PIECE);
      this.output = allocateApart(this.outputEnd);
    }
    this.written = 0;
  }

  pieces(): Uint8Array[] {
    const last = slice(this.output, 0, this.written);
    return this.#full ? [...this.#full, last] : [last];
  }

  take(): Bytes {
    const { output, written } = this;
    if (this.canStay) {
      // The rest can be reached through the result's `buffer`, so it must not show what the memory held before.
      return (written === output.length ? output : output.fill(0, written).subarray(0, written)) as Bytes;
    }
    return this.copyTo(allocate(this.length));
  }

  /** Work memory that starts with all of the output. */
  whole(): Uint8Array {
    return this.isWhole ? this.output : this.copyTo(allocateApart(this.length));
  }

  copyTo<Target extends Uint8Array>(target: Target): Target {
    let at = 0;
    for (const piece of this.pieces()) {
      target.set(piece, at);
      at += piece.length;
    }
    return target;
  }
}

// The one interface between the driver and a format, in TypeScript or in C++. native/core/coder.h mirrors it.
import type { Source } from './bytes.js';

/** Why a coder stopped. Everything after `NeedRoom` is a fault in the input. */
export enum Status {
  /** It took all the input that it can decide on. It may leave up to `MAX_UNREAD` bytes, unless they are the last. */
  Done,
  /** The output is too full to go on. With `MIN_ROOM` bytes free, a coder always makes progress. */
  NeedRoom,
  BadCharacter,
  BadPadding,
  DataAfterPadding,
  SpareBits,
  CutGroup,
  CutPadding,
  BadSeparator,
  Overflow,
  LongForm,
  LoneDigit,
  NoOpening,
  NoClosing,
  DataAfterEnd,
  BrokenEscape,
  CutEscape,
  TrailingBlank,
  LongLine,
  ShortLine,
  CutLine,
  OrphanRun,
  CutRun,
}

/** The quoted-printable decoder leaves the most: `=`, a run of `MAX_STRIPPED_BLANKS` and a CR. */
export const MAX_UNREAD = 1026;
export const MIN_ROOM = 4096;

/** How far a coder has come in its input and its output. */
export interface Cursor {
  input: Uint8Array;
  read: number;
  inputEnd: number;
  output: Uint8Array;
  written: number;
  /** A coder writes nothing from here on. It may leave stray bytes between `written` and here. */
  outputEnd: number;
  /** After a fault, the bad byte lies this far before `read`. */
  back: number;
}

/**
 * Runs a plan. `advance` owns the meaning. The optional methods take a whole input in one step
 * and leave the state alone. They may decline any input with `undefined`, and do so at a fault.
 */
export interface Coder {
  /** Converts what it can and moves the cursor. `last` says that no input follows `inputEnd`. */
  advance(cursor: Cursor, last: boolean): Status;
  /** Back to the start of the input. */
  reset(): void;
  /** Writes between `start` and `end`, and returns the count. If it declines, it leaves nothing of the input there. */
  convert?(source: Source, target: Uint8Array, start: number, end: number): number | undefined;
  convertToText?(source: Source): string | undefined;
  /** The output read as UTF-8. It declines an output that is not that. */
  decodeToString?(source: Source): string | undefined;
  /** Whether the input has no fault. */
  accepts?(source: Source): boolean | undefined;
}

/** Records where a coder stopped. */
export function stop(cursor: Cursor, read: number, written: number, status: Status): Status {
  cursor.read = read;
  cursor.written = written;
  return status;
}

// How the addon sums files. native/binding/file_sums.cc is the other side.

/** What came of a turn. */
export interface FileTurn {
  /** The register after each file that ended in this turn. */
  registers: bigint[];
  /** Whether any bytes came. */
  hasRead: boolean;
  /** The next file is a pipe or a terminal that has nothing yet. */
  isDry: boolean;
  /** The next file could not be read. */
  hasFailed: boolean;
  /** The next file is a pipe or a device, which may never end and cannot be read a second time. */
  isStream: boolean;
}

/** A list of files that are read and summed in order. */
export interface FileSums {
  /** Works for a few milliseconds on the thread pool. The turn before must have ended. */
  takeTurn(): Promise<FileTurn>;
  /** Cuts a turn short, and closes the open file when that has ended. It may be called more than once. */
  close(): void;
}

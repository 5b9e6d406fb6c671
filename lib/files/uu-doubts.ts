// A word in capitals can pass for the last line of a uuencoded block, and any word for that of a base64 block. Such a
// line is held until the lines around it have told which it is.

/** More doubtful lines in a row than this are no signature. */
const MOST_HELD = 16;

export interface HeldLine {
  text: string;
  offset: number;
}

export class Doubts {
  /** Whether prose has come since the last line that was sure to be data. */
  sawProse = false;
  private held: HeldLine[] = [];
  /** The doubtful lines that follow the data directly, and that no prose has followed. */
  private first: HeldLine | undefined;
  private latest: HeldLine | undefined;

  get isEmpty(): boolean {
    return !this.sawProse && this.first === undefined;
  }

  /** Returns the lines that are data after all. */
  add(line: HeldLine): HeldLine[] {
    this.latest = line;
    if (this.sawProse) return [];
    this.first ??= line;
    return this.held.push(line) > MOST_HELD ? this.beforeData() : [];
  }

  /** A line that no encoder writes is prose, unless it stands where the last line of data belongs. */
  addUnfit(line: HeldLine): void {
    if (!this.sawProse) this.first ??= line;
    this.latest = line;
    this.sawProse = true;
  }

  addProse(): void {
    this.sawProse = true;
    this.latest = undefined;
  }

  /** The lines that are data, now that more data follows. */
  beforeData(): HeldLine[] {
    const lines = this.sawProse ? [] : this.held;
    this.held = [];
    this.sawProse = false;
    this.first = this.latest = undefined;
    return lines;
  }

  /** The lines that are data, now that none follows. Among prose, only one can be the last line. */
  beforeEnd(isTerminated: boolean): HeldLine[] {
    if (!this.sawProse) return this.held;
    const line = (isTerminated ? this.latest : undefined) ?? this.first;
    return line ? [line] : [];
  }
}

// A word in capitals can pass for the last line of a uuencoded block, and any word for that of a base64 block. Such a
// line is held until the lines around it have told which it is.

/** More doubtful lines in a row than this are no signature. */
const MOST_HELD = 16;

export interface HeldLine {
  text: string;
  offset: number;
}

/** Where the lines go, in their order, once it is known what they are. */
export interface Outlets {
  data(line: HeldLine): void;
  prose(start: number, end: number): void;
}

export class Doubts {
  /** Whether prose has come since the last line that was sure to be data. */
  sawProse = false;
  private held: HeldLine[] = [];
  /** The doubtful lines that follow the data directly, and that no prose has followed. */
  private first: HeldLine | undefined;
  private latest: HeldLine | undefined;
  /** A line that only the last of the data may be like. */
  private likely: HeldLine | undefined;
  /** The stretch of the input that is in doubt. */
  private start: number | undefined;
  private end = 0;

  get isEmpty(): boolean {
    return this.start === undefined;
  }

  add(line: HeldLine, outlets: Outlets): void {
    this.take(line);
    if (!this.sawProse && this.held.push(line) > MOST_HELD) this.beforeData(outlets);
  }

  /** A line that no encoder writes is prose, unless it stands where the last line of data belongs. */
  addUnfit(line: HeldLine, isLikelyLast: boolean): void {
    if (isLikelyLast) this.likely ??= line;
    this.take(line);
    this.sawProse = true;
  }

  addProse(start: number, end: number): void {
    this.start ??= start;
    this.end = end;
    this.sawProse = true;
    this.latest = undefined;
  }

  /** More data follows. */
  beforeData(outlets: Outlets): void {
    this.settle(undefined, outlets);
  }

  /** No data follows. Among prose, only one line can be the last of the data. */
  beforeEnd(isTerminated: boolean, outlets: Outlets): void {
    this.settle(this.likely ?? (isTerminated ? this.latest : undefined) ?? this.first, outlets);
  }

  private take(line: HeldLine): void {
    if (!this.sawProse) this.first ??= line;
    this.latest = line;
    this.start ??= line.offset;
    this.end = line.offset + line.text.length;
  }

  private settle(kept: HeldLine | undefined, outlets: Outlets): void {
    const { start, end, held, sawProse } = this;
    if (start === undefined) return;
    this.held = [];
    this.sawProse = false;
    this.first = this.latest = this.likely = this.start = undefined;
    if (!sawProse) {
      for (const line of held) outlets.data(line);
    } else if (kept === undefined) {
      outlets.prose(start, end);
    } else {
      if (start < kept.offset) outlets.prose(start, kept.offset);
      outlets.data(kept);
      if (kept.offset + kept.text.length < end) outlets.prose(kept.offset + kept.text.length, end);
    }
  }
}

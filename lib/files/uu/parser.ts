import { SPACE } from '../../base/ascii.js';
import type { DefectLog } from '../../base/defects.js';
import { FormatError } from '../../base/errors.js';
import type { Parser } from '../chunks.js';
import { BlockFinder } from './begin.js';
import { BodyReader } from './body.js';
import type { ReadingMode, UuEvent } from './decoder.js';

export type { UuEvent };

/** Finds a block and reads its body, in turn, to the end of the text. */
export class UuParser implements Parser<UuEvent> {
  private readonly finder: BlockFinder;
  /** That of the latest block. */
  private body: BodyReader | undefined;

  /** Where the text `isOneFile`, all that stands around the first block is passed over, and is a defect. */
  constructor(
    private readonly mode: ReadingMode,
    private readonly log?: DefectLog,
    private readonly isOneFile = false,
  ) {
    this.finder = new BlockFinder(isOneFile ? undefined : log);
  }

  parse(text: Uint8Array, start: number, base: number, last: boolean, events: UuEvent[]): number {
    let at = start;
    for (;;) {
      if (this.body?.isOpen) at = this.body.read(text, at, base, last, events);
      if (this.body?.isOpen) break;
      const { at: reached, opening } =
        this.isOneFile && this.body
          ? { at: text.length, opening: undefined }
          : this.finder.search(text, at, base, last);
      if (this.isOneFile) this.passOver(text, at, opening?.start ?? reached, base);
      at = reached;
      if (!opening) break;
      this.log?.close();
      events.push({ kind: 'begin', name: opening.name, mode: opening.mode });
      this.body = new BodyReader(opening, this.mode, this.log);
    }
    if (!last) return at;
    const offset = base + text.length;
    if (this.body?.isOpen) this.body.endEarly(offset, events);
    if (!this.body && this.mode !== 'lenient')
      throw new FormatError({ codec: 'uu', offset, reason: "no 'begin' line" });
    // The one file may yet be found without its `begin`.
    if (this.body || !this.isOneFile) this.log?.close();
    return text.length;
  }

  private passOver(text: Uint8Array, start: number, end: number, base: number): void {
    if (!this.log) return;
    let [first, last] = [start, end];
    while (first < last && text[first] <= SPACE) first++;
    while (last > first && text[last - 1] <= SPACE) last--;
    if (first < last) this.log.add('skipped-text', base + first, base + last);
  }
}

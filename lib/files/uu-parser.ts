import { FormatError } from '../base/errors.js';
import type { Parser } from './chunks.js';
import { BlockFinder } from './uu-begin.js';
import { BodyReader, type ReadingMode, type UuEvent } from './uu-body.js';

export type { UuEvent };

/** Finds a block and reads its body, in turn, to the end of the text. */
export class UuParser implements Parser<UuEvent> {
  private readonly finder = new BlockFinder();
  /** That of the latest block. */
  private body: BodyReader | undefined;

  constructor(private readonly mode: ReadingMode) {}

  parse(text: Uint8Array, start: number, base: number, last: boolean, events: UuEvent[]): number {
    let at = start;
    for (;;) {
      if (this.body?.isOpen) at = this.body.read(text, at, base, last, events);
      if (this.body?.isOpen) break;
      const { at: reached, opening } = this.finder.search(text, at, last);
      at = reached;
      if (!opening) break;
      events.push({ kind: 'begin', name: opening.name, mode: opening.mode });
      this.body = new BodyReader(opening, this.mode);
    }
    if (!last) return at;
    const offset = base + text.length;
    if (this.body?.isOpen) this.body.endEarly(offset, events);
    if (!this.body && this.mode !== 'lenient')
      throw new FormatError({ codec: 'uu', offset, reason: "no 'begin' line" });
    return text.length;
  }
}

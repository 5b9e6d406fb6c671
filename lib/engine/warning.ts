// Counts the work of a TypeScript back end that nobody chose, and warns once when it has become much.
import type { Source } from '../base/bytes.js';
import type { Coder, Cursor, Status } from '../base/coder.js';
import { backend } from './choice.js';
import type { Summer } from './summer.js';

/** By here the addon would have saved tenths of a second. A program that does less has nothing to gain. */
const QUIET_BYTES = 64_000_000;

// A field, because a variable that holds a large number is allocated anew at each change.
const quiet = { bytes: QUIET_BYTES };

function warn(): void {
  quiet.bytes = Number.POSITIVE_INFINITY;
  globalThis.process.emitWarning(`sevenbit is running its slower TypeScript back end, because ${backend().reason}`, {
    code: 'SEVENBIT_NO_ADDON',
    detail:
      'If no binary fits this system, run `npx sevenbit build`. To choose this back end, set SEVENBIT_BACKEND=ts.',
  });
}

function count(bytes: number): void {
  quiet.bytes -= bytes;
  if (quiet.bytes < 0) warn();
}

export class CountingCoder implements Coder {
  /** What is left of an input that `convertToText` has counted and declined, and that may now come another way. */
  private counted = 0;

  constructor(private readonly coder: Coder) {}

  advance(cursor: Cursor, last: boolean): Status {
    const { read } = cursor;
    const status = this.coder.advance(cursor, last);
    this.count(cursor.read - read);
    return status;
  }

  reset(): void {
    this.coder.reset();
  }

  convert(source: Source, target: Uint8Array, start: number, end: number): number | undefined {
    const written = this.coder.convert?.(source, target, start, end);
    if (written !== undefined) this.count(source.length);
    return written;
  }

  /** It counts what it declines too, since a routine of the runtime's may take that without a coder. */
  convertToText(source: Source): string | undefined {
    count(source.length);
    const text = this.coder.convertToText?.(source);
    this.counted = text === undefined ? source.length : 0;
    return text;
  }

  decodeToString(source: Source): string | undefined {
    const text = this.coder.decodeToString?.(source);
    if (text !== undefined) this.count(source.length);
    return text;
  }

  accepts(source: Source): boolean | undefined {
    const verdict = this.coder.accepts?.(source);
    if (verdict !== undefined) this.count(source.length);
    return verdict;
  }

  private count(bytes: number): void {
    const again = Math.min(bytes, this.counted);
    this.counted -= again;
    count(bytes - again);
  }
}

export function countingSummer<Register>(summer: Summer<Register>): Summer<Register> {
  return (register, source) => {
    count(source.length);
    return summer(register, source);
  };
}

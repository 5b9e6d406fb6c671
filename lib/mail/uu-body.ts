import { type Bytes, concat } from '../base/bytes.js';
import { FormatError } from '../base/errors.js';
import { fewestDigitsFor } from '../fallback/uu-reading.js';
import { uu } from '../files/uu.js';
import type { BodyCoder } from './body-coder.js';
import { latin1Bytes, latin1Text } from './bytes.js';

/** How much is searched for `begin` before a line of data is taken to mean that there is none. */
const WINDOW = 64 * 1024;
/** More than the longest line of uuencode. */
const LONGEST_LINE = 128;

/** Whether a line has as many digits as its first character says, or is a full line that lost its last spaces. */
function isDataLine(line: string): boolean {
  if (!/^[!-_][ -`\t]*$/.test(line)) return false;
  const fewest = line[0] === 'M' ? 0 : fewestDigitsFor(line.charCodeAt(0) - 0x20);
  // The lenient codec gives nothing for a rule, or for a line that is too long.
  return line.length > fewest && uu.decode(`${line}\n`, { mode: 'lenient' }).length > 0;
}

/** Decodes the first file of a body, or its bare lines if it has no `begin`. */
export class UuBodyDecoder implements BodyCoder {
  private decoder = uu.createFileDecoder({ mode: 'lenient' });
  private phase: 'search' | 'data' | 'done' = 'search';
  private output: Uint8Array[] = [];
  /** The text that is being searched, one byte to a character. */
  private window = '';
  private offset = 0;
  private sawText = false;

  update(chunk: Uint8Array): Bytes {
    let at = 0;
    // Windows end at fixed places, so that the cuts between chunks decide nothing.
    while (this.phase === 'search' && at < chunk.length) {
      const piece = chunk.subarray(at, at + WINDOW - (this.offset % WINDOW));
      at += piece.length;
      this.offset += piece.length;
      this.take(this.decoder.update(piece));
      if (this.phase !== 'search') break;
      this.window += latin1Text(piece);
      if (this.offset % WINDOW === 0) this.searchWindow(false);
    }
    if (this.phase === 'data') this.take(this.decoder.update(chunk.subarray(at)));
    return this.flush();
  }

  final(): Bytes {
    if (this.phase !== 'done') this.take(this.decoder.final());
    if (this.phase === 'search') this.searchWindow(true);
    if (this.phase === 'data') this.take(this.decoder.final());
    if (this.phase === 'search' && this.sawText) {
      throw new FormatError({ codec: 'uu', offset: this.offset, reason: 'the body holds no uuencoded data' });
    }
    return this.flush();
  }

  private searchWindow(last: boolean): void {
    const lines = this.window.split(/\r\n?|\n/);
    const unfinished = last ? '' : (lines.pop() ?? '');
    const first = lines.findIndex(isDataLine);
    this.sawText ||= lines.some((line) => !/^(`|end)?\s*$/.test(line));
    this.window = unfinished.slice(0, LONGEST_LINE);
    if (first < 0) return;
    this.phase = 'data';
    this.decoder = uu.createFileDecoder({ mode: 'lenient' });
    this.take(this.decoder.update(latin1Bytes(['begin 644 -', ...lines.slice(first), unfinished].join('\n'))));
  }

  private take(events: ReturnType<typeof this.decoder.final>): void {
    for (const event of events) {
      if (this.phase === 'done') return;
      if (event.kind === 'data') this.output.push(event.data);
      else this.phase = event.kind === 'begin' ? 'data' : 'done';
    }
  }

  private flush(): Bytes {
    return concat(this.output.splice(0));
  }
}

import { type Bytes, concat, NOTHING } from '../../base/bytes.js';
import { DefectLog, type OnDefect } from '../../base/defects.js';
import { FormatError } from '../../base/errors.js';
import { uuLines } from '../../codecs/uu.js';
import { fewestDigitsFor } from '../../fallback/uu/reading.js';
import { ChunkReader } from '../../files/chunks.js';
import { type UuEvent, UuParser } from '../../files/uu/parser.js';
import { latin1Bytes, latin1Text } from '../bytes.js';
import type { BodyCoder } from './body-coder.js';

/** How much is searched for `begin` before a line of data is taken to mean that there is none. */
const WINDOW = 64 * 1024;
/** More than the longest line of uuencode. */
const LONGEST_LINE = 128;
const LINE_OF_DIGITS = /^[!-_][ -`\t]{0,120}[a-z]?[ \t]*$/gm;
const STAND_IN = 'begin 644 -\n';

/** Whether a line has as many digits as its first character says, or is a full line that lost its last spaces. */
function isDataLine([line]: RegExpMatchArray): boolean {
  const fewest = line[0] === 'M' ? 0 : fewestDigitsFor(line.charCodeAt(0) - 0x20);
  // The lenient codec gives nothing for a rule, or for a line that is too long.
  return line.length > fewest && uuLines.decode(`${line}\n`, { mode: 'lenient' }).length > 0;
}

/** Decodes the first file of a body, or its bare lines if it has no `begin`. */
export class UuBodyDecoder implements BodyCoder {
  private readonly log: DefectLog | undefined;
  private reader: ChunkReader<UuEvent>;
  private isSearching = true;
  private output: Uint8Array[] = [];
  /** The text that is being searched, one byte to a character. */
  private window = '';
  private offset = 0;
  /** What turns an offset in the reader's text into one in the body. */
  private shift = 0;
  private sawText = false;

  constructor(onDefect?: OnDefect) {
    this.log = onDefect && new DefectLog((defect) => onDefect({ ...defect, offset: defect.offset + this.shift }));
    this.reader = this.createReader();
  }

  update(chunk: Uint8Array): Bytes {
    let at = 0;
    // Windows end at fixed places, so that the cuts between chunks decide nothing.
    while (this.isSearching && at < chunk.length) {
      const piece = chunk.subarray(at, at + WINDOW - (this.offset % WINDOW));
      at += piece.length;
      this.offset += piece.length;
      this.read(piece, false);
      if (!this.isSearching) break;
      this.window += latin1Text(piece);
      if (this.offset % WINDOW === 0) this.searchWindow(false);
    }
    if (at < chunk.length) this.read(chunk.subarray(at), false);
    return this.flush();
  }

  final(): Bytes {
    this.read(NOTHING, true);
    if (!this.isSearching) return this.flush();
    this.searchWindow(true);
    if (!this.isSearching) this.read(NOTHING, true);
    else if (this.sawText) {
      throw new FormatError({ codec: 'uu', offset: this.offset, reason: 'the body holds no uuencoded data' });
    }
    return this.flush();
  }

  private createReader(): ChunkReader<UuEvent> {
    return new ChunkReader(new UuParser('lenient', this.log, true));
  }

  private searchWindow(last: boolean): void {
    const { window } = this;
    const end = last ? window.length : Math.max(window.lastIndexOf('\n'), window.lastIndexOf('\r')) + 1;
    const lines = window.slice(0, end);
    const start = [...lines.matchAll(LINE_OF_DIGITS)].find(isDataLine)?.index;
    this.sawText ||= /\S/.test(lines.replace(/^(`|end)/gm, ''));
    this.window = window.slice(end, end + LONGEST_LINE);
    if (start === undefined) return;
    const offset = this.offset - (window.length - start);
    this.log?.close(offset);
    this.shift = offset - STAND_IN.length;
    this.isSearching = false;
    this.reader = this.createReader();
    this.read(latin1Bytes(STAND_IN + window.slice(start)), false);
  }

  private read(text: Uint8Array, last: boolean): void {
    for (const event of this.reader.read(text, last)) {
      if (event.kind === 'data') this.output.push(event.data);
      this.isSearching = false;
    }
  }

  private flush(): Bytes {
    const pieces = this.output.splice(0);
    return pieces.length === 1 ? (pieces[0] as Bytes) : concat(pieces);
  }
}

// The one place that reads text as people save it: with a byte-order mark, as UTF-16, and with any line end.
import { CodecError } from '../../base/errors.js';
import { Failure } from '../failure.js';
import { nameFromBytes } from '../names.js';
import { type Input, withInput } from './input.js';
import { fileLocator, type Locator, streamLocator } from './places.js';

/** Bounds the memory for input that is not made of lines at all. */
export const LONGEST_LINE = 1024 * 1024;

const SNIFFED_LENGTH = 4;

/** UTF-16 without a mark shows in its zero bytes, since encoded text starts with ASCII. */
function utf16Of(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, SNIFFED_LENGTH);
  if (/^(\xff\xfe|[^\0]\0[^\0]\0)/.test(start)) return 'utf-16le';
  return /^(\xfe\xff|\0[^\0]\0[^\0])/.test(start) ? 'utf-16be' : undefined;
}

export async function* rejoin(head: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield head;
  yield* rest;
}

async function* transcode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

async function* replaceLineEnds(chunks: AsyncIterable<Buffer>, newline: string): AsyncGenerator<Buffer> {
  let afterCr = false;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    const rest = afterCr && chunk[0] === 0x0a ? chunk.subarray(1) : chunk;
    afterCr = chunk[chunk.length - 1] === 0x0d;
    if (newline === '\n' && !rest.includes(0x0d)) yield rest;
    else yield Buffer.from(rest.toString('latin1').replace(/\r\n?|\n/g, newline), 'latin1');
  }
}

export class Text {
  readonly name: string;
  private locator: Locator | undefined;

  constructor(private readonly input: Input) {
    this.name = input.name;
  }

  /** The text without its mark, and as UTF-8 if it was UTF-16. With `newline`, every line end becomes that. */
  async *chunks(newline?: string): AsyncGenerator<Buffer> {
    const raw = this.input.chunks();
    let head = Buffer.alloc(0);
    while (head.length < SNIFFED_LENGTH) {
      const next = await raw.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
    const utf16 = utf16Of(head);
    const start = head.toString('latin1', 0, 3) === '\xef\xbb\xbf' ? 3 : 0;
    let chunks = rejoin(head.subarray(start), raw);
    if (utf16) chunks = transcode(chunks, utf16);
    if (newline) chunks = replaceLineEnds(chunks, newline);

    this.locator = this.input.isSeekable && !utf16 && !newline ? fileLocator(this.input.fd, start) : streamLocator();
    for await (const chunk of chunks) {
      this.locator.add(chunk);
      yield chunk;
    }
  }

  /** Each line with its number. Bytes that are not UTF-8 are kept, as in names. */
  async *lines(): AsyncGenerator<[line: string, number: number]> {
    const decode = (line: string): string => nameFromBytes(Buffer.from(line, 'latin1'));
    let unfinished = '';
    let number = 1;
    for await (const chunk of this.chunks('\n')) {
      const lines = chunk.toString('latin1').split('\n');
      lines[0] = unfinished + lines[0];
      if (lines[0].length > LONGEST_LINE) throw new Failure(`${this.name}:${number}:1: the line is longer than 1 MiB`);
      unfinished = lines.pop() as string;
      for (const line of lines) yield [decode(line), number++];
    }
    if (unfinished !== '') yield [decode(unfinished), number];
  }

  /** A fault at an offset in what `chunks` gave. */
  faultAt(offset: number, cause: string): Failure {
    const place = this.locator?.locate(offset);
    return new Failure(place ? `${this.name}:${place.line}:${place.column}: ${cause}` : `${this.name}: ${cause}`);
  }
}

/** Opens a text, and gives any `CodecError` about it a line and a column. */
export function withText(path: string, use: (text: Text) => Promise<void>): Promise<void> {
  return withInput(path, async (input) => {
    const text = new Text(input);
    try {
      await use(text);
    } catch (error) {
      throw error instanceof CodecError ? text.faultAt(error.offset, error.reason) : error;
    }
  });
}

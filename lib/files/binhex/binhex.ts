import { type Bytes, concat, type Input, toSource } from '../../base/bytes.js';
import { CodecError } from '../../base/errors.js';
import { MAX_BYTES_LENGTH, MAX_STRING_LENGTH } from '../../base/limits.js';
import { finishedError } from '../../base/misuse.js';
import { readOptions, wholeNumber } from '../../base/options.js';
import { asciiText, utf8Bytes } from '../../base/text.js';
import type { Incremental } from '../../driver/incremental.js';
import { Memory, Output } from '../../driver/output.js';
import { borrow } from '../../driver/scratch.js';
import { ChunkReader, checkNewline, type FileDecoder, fileTooLongError } from '../chunks.js';
import { type BinhexInfo, checkFile, writeHeader } from './header.js';
import { type BinhexEvent, BinhexParser } from './parser.js';
import { BinhexWriter } from './writer.js';

/** A decoded file. */
export interface BinhexFile {
  /** It is data: check it before you write to it. */
  name: string;
  type: string;
  creator: string;
  flags: number;
  data: Bytes;
  resource: Bytes;
}

/** How a BinHex file is written. */
export interface BinhexEncodeOptions {
  /** The default is `'\n'`. */
  newline?: string | undefined;
}

/** How a BinHex file is read. */
export interface BinhexDecodeOptions {
  /** The most bytes in all forks together. The default is 1 GiB; `Infinity` lifts the limit. */
  maxOutputLength?: number | undefined;
}

/** BinHex 4.0, as in RFC 1741: a Macintosh file with both its forks. */
export interface Binhex {
  /** A file from its opening line to its closing colon. */
  encodeFile(file: BinhexInfo & { data: Input; resource?: Input | undefined }, options?: BinhexEncodeOptions): string;
  /** The first file in a text, which may have mail headers and prose around it and between its parts. */
  decodeFile(text: Input, options?: BinhexDecodeOptions): BinhexFile;
  /** Every file in a text. It throws if there is none, or if any is damaged. */
  decodeFiles(text: Input, options?: BinhexDecodeOptions): BinhexFile[];
  /** As `encodeFile`, in chunks: the data fork, and then the resource fork, of exactly the lengths given. */
  createFileEncoder(
    header: BinhexInfo & { dataLength: number; resourceLength?: number | undefined },
    options?: BinhexEncodeOptions,
  ): Incremental;
  /** As `decodeFile`, for text that comes in chunks. */
  createFileDecoder(options?: BinhexDecodeOptions): FileDecoder<BinhexEvent>;
}

function newlineOf(options: BinhexEncodeOptions | undefined): string {
  return readOptions<BinhexEncodeOptions>(options, { newline: checkNewline }).newline ?? '\n';
}

function limitOf(options: BinhexDecodeOptions | undefined): number {
  const { maxOutputLength = 2 ** 30 } = readOptions<BinhexDecodeOptions>(options, {
    maxOutputLength: (name, value) => value === Number.POSITIVE_INFINITY || wholeNumber(0)(name, value),
  });
  return maxOutputLength;
}

/** Few files come in parts, and a look at every line costs a third more time. So that waits for a first try to fail. */
function readWhole(which: 'first' | 'all', text: Input, limit: number): BinhexEvent[] {
  try {
    return new ChunkReader(new BinhexParser(which, limit, false)).read(text, true);
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return new ChunkReader(new BinhexParser(which, limit)).read(text, true);
  }
}

function readFiles(which: 'first' | 'all', text: Input, options: BinhexDecodeOptions | undefined): BinhexFile[] {
  const files: BinhexFile[] = [];
  const pieces: Record<'data' | 'resource', Bytes[]> = { data: [], resource: [] };
  const join = (fork: Bytes[]): Bytes => (fork.length === 1 ? fork[0] : concat(fork));
  let header = { name: '', type: '', creator: '', flags: 0 };
  for (const event of readWhole(which, text, Math.min(limitOf(options), MAX_BYTES_LENGTH))) {
    if (event.kind === 'header') header = event;
    else if (event.kind !== 'end') pieces[event.kind].push(event.data);
    else {
      const { name, type, creator, flags } = header;
      const [data, resource] = [join(pieces.data.splice(0)), join(pieces.resource.splice(0))];
      files.push({ name, type, creator, flags, data, resource });
    }
  }
  return files;
}

function bytesOf(input: Input, name: string): Uint8Array {
  const source = toSource(input, name);
  return typeof source === 'string' ? utf8Bytes(source) : source;
}

const DRY_RUN_SLICE = 1_048_576;

/** Whether the text would be too long for a string. Runs may shrink it, so only a dry run can tell. */
function isTooLong(writer: BinhexWriter, forks: Uint8Array[]): boolean {
  const output = Output.counting();
  for (const fork of forks) {
    for (let at = 0; at < fork.length && output.length <= MAX_STRING_LENGTH; at += DRY_RUN_SLICE) {
      writer.write(fork.subarray(at, at + DRY_RUN_SLICE), output);
    }
  }
  if (output.length <= MAX_STRING_LENGTH) writer.finish(output);
  return output.length > MAX_STRING_LENGTH;
}

/** BinHex 4.0, as in RFC 1741: a Macintosh file with both its forks. */
export const binhex: Binhex = /* @__PURE__ */ Object.freeze<Binhex>({
  encodeFile(file, options) {
    const newline = newlineOf(options);
    const { name, type, creator, flags, data: givenData, resource: givenResource = '' } = checkFile(file);
    const [data, resource] = [bytesOf(givenData, 'data'), bytesOf(givenResource, 'resource')];
    const header = writeHeader({ name, type, creator, flags }, data.length, resource.length);
    const start = (): BinhexWriter => new BinhexWriter(header, data.length, resource.length, newline);

    const writer = start();
    const expected = writer.expectedLength(data.length + resource.length);
    if (2 * expected > MAX_STRING_LENGTH && isTooLong(start(), [data, resource])) {
      throw fileTooLongError('binhex');
    }
    const memory = borrow(Math.min(expected, MAX_STRING_LENGTH));
    const output = new Output(memory, memory.length, Memory.Borrowed);
    writer.write(data, output);
    writer.write(resource, output);
    writer.finish(output);
    return asciiText(output.isWhole ? memory : output.take(), output.length);
  },

  decodeFile: (text, options) => readFiles('first', text, options)[0],

  decodeFiles: (text, options) => readFiles('all', text, options),

  createFileEncoder(header, options) {
    const newline = newlineOf(options);
    const { dataLength, resourceLength = 0 } = checkFile(header);
    const writer = new BinhexWriter(
      // The writer keeps the header until the first chunk, so it must not lie among other results.
      new Uint8Array(writeHeader(header, dataLength, resourceLength)),
      dataLength,
      resourceLength,
      newline,
    );
    let finished = false;
    function collect(length: number, write: (output: Output) => void): Bytes {
      if (finished) throw finishedError();
      const output = Output.forResult(writer.expectedLength(length), true);
      write(output);
      return output.take();
    }
    return {
      update(chunk) {
        const bytes = bytesOf(chunk, 'chunk');
        return collect(bytes.length, (output) => writer.write(bytes, output));
      },
      final() {
        const rest = collect(0, (output) => writer.finish(output));
        finished = true;
        return rest;
      },
    };
  },

  createFileDecoder: (options) => new ChunkReader(new BinhexParser('first', limitOf(options))).toDecoder(),
});

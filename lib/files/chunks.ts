// What both file formats need to take their input.
import { isLineEnd } from '../base/ascii.js';
import { allocateCopy, concat, type Input, NOTHING, NodeBuffer, slice, toSource } from '../base/bytes.js';
import { CodecError, type CodecErrorDetails, FormatError, LimitError } from '../base/errors.js';
import { finishedError, optionError } from '../base/misuse.js';
import type { Check } from '../base/options.js';
import { bytesOfChunk, PairKeeper, STAGED_UNITS, utf8Bytes } from '../base/text.js';
import { stage, staged } from '../engine/staging.js';

/** Reads files out of text that comes in chunks. Where they are cut changes neither the files nor an error. */
export interface FileDecoder<Event> {
  /** Takes the next chunk, and returns what it completes. It keeps no reference to the chunk. */
  update(chunk: Input): Event[];
  /** Returns the rest, or throws if the text was cut short or held no file. */
  final(): Event[];
}

export interface Parser<Event> {
  /**
   * Parses from `start`, and returns how far it came. `base` is the offset of `text` in the whole input. `text` may lie
   * in the memory where strings are staged, so a parser must give the codecs bytes and never a string.
   */
  parse(text: Uint8Array, start: number, base: number, last: boolean, events: Event[]): number;
}

/** No reader would find the lines of a file with any other line end. */
export const checkNewline: Check = (name, value) => {
  if (value === '\n' || value === '\r\n' || value === '\r') return;
  throw optionError(typeof value === 'string' ? RangeError : TypeError, name, 'LF, CRLF or CR', value);
};

export function fileTooLongError(codec: string): LimitError {
  const reason = 'the result would be longer than the longest string';
  return new LimitError({ codec, offset: 0, reason, remedy: 'use createFileEncoder()' });
}

function utf16Error(codec: string): FormatError {
  return new FormatError({ codec, offset: 0, reason: 'a UTF-16 byte-order mark', remedy: 'convert the text to UTF-8' });
}

/** From here on, a copy of a chunk into fresh memory costs more than a second call of the parser. */
const LONG_CHUNK = 16_384;
/** Several lines of either format. */
const BRIDGE = 512;

const stagedBytes = (text: string): Uint8Array => slice(staged, 0, stage(text));

/** Gives a parser its input as bytes, with what it left unread put in front and a byte-order mark taken off. */
export class ChunkReader<Event> {
  private unread: Uint8Array = NOTHING;
  private offset = 0;
  private readonly pairs = new PairKeeper();
  private isUtf16 = false;
  private refusal: (() => unknown) | undefined;

  /** A parser that `callsBack` runs a user's code, which may stage strings of its own. */
  constructor(
    private readonly parser: Parser<Event>,
    private readonly callsBack = false,
  ) {}

  /** After a fault, `events` holds what came before it. */
  read(chunk: Input, last: boolean, events: Event[] = []): Event[] {
    if (this.refusal) throw this.refusal();
    if (typeof chunk === 'string' && chunk.length >= STAGED_UNITS) return this.readInSlices(chunk, last, events);
    const bytes = bytesOfChunk(this.pairs, toSource(chunk, 'text'), last, this.callsBack ? utf8Bytes : stagedBytes);
    const isBridged = this.unread.length > 0 && bytes.length >= LONG_CHUNK;
    return this.parse(isBridged ? this.bridge(bytes, events) : bytes, last, events);
  }

  /** Gets past the unread bytes with the start of a chunk, so that the rest, which it returns, need not be copied. */
  private bridge(bytes: Uint8Array, events: Event[]): Uint8Array {
    this.parse(slice(bytes, 0, BRIDGE), false, events);
    if (this.unread.length > BRIDGE) return slice(bytes, BRIDGE, bytes.length);
    const start = BRIDGE - this.unread.length;
    this.unread = NOTHING;
    return slice(bytes, start, bytes.length);
  }

  private parse(bytes: Uint8Array, last: boolean, events: Event[]): Event[] {
    const text = this.unread.length === 0 ? bytes : concat([this.unread, bytes], allocateCopy);
    let read = 0;
    try {
      if (this.offset > 0 || text.length >= 3 || last) {
        const hasMark = this.offset === 0 && text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf;
        if (this.offset === 0) this.isUtf16 = text[0] + text[1] === 0xfe + 0xff;
        read = this.parser.parse(text, hasMark ? 3 : 0, this.offset, last, events);
      }
    } catch (caught) {
      const error = this.isUtf16 && caught instanceof FormatError ? utf16Error(caught.codec) : caught;
      this.refusal = () => error;
      throw error;
    }
    this.offset += read;
    this.unread = read === text.length ? NOTHING : slice(text, read, text.length).slice();
    if (last) this.refusal = finishedError;
    return events;
  }

  toDecoder(): FileDecoder<Event> {
    return { update: (chunk) => this.read(chunk, false), final: () => this.read(NOTHING, true) };
  }

  private readInSlices(text: string, last: boolean, events: Event[]): Event[] {
    // It leaves a place for half a surrogate pair from the slice before.
    const length = STAGED_UNITS - 1;
    for (let at = 0, end = 0; at < text.length; at = end) {
      end = Math.min(at + length, text.length);
      // A slice that ends with a line leaves nothing unread.
      const lineEnd = end < text.length ? text.slice(end - BRIDGE, end).lastIndexOf('\n') : -1;
      if (lineEnd >= 0) end += lineEnd + 1 - BRIDGE;
      this.read(text.slice(at, end), last && end === text.length, events);
    }
    return events;
  }
}

/** Where `byte` next stands, or the length. Buffer's search is far faster than a typed array's, but ends at 2 GiB. */
export function find(text: Uint8Array, byte: number, from: number): number {
  const { indexOf } = NodeBuffer && text.length < 2 ** 31 ? (NodeBuffer.prototype as Uint8Array) : Uint8Array.prototype;
  const at = indexOf.call(text, byte, from);
  return at < 0 ? text.length : at;
}

/** Where the line that holds `from` ends, looking no further than `limit`. */
export function endOfLine(text: Uint8Array, from: number, limit = text.length): number {
  const end = Math.min(limit, text.length);
  let at = from;
  while (at < end && !isLineEnd(text[at])) at++;
  return at;
}

/** Where the line that holds `inside` starts, looking no further back than `from`. */
export function startOfLine(text: Uint8Array, from: number, inside: number): number {
  let at = inside;
  while (at > from && !isLineEnd(text[at - 1])) at--;
  return at;
}

/** Passes over whole lines of fewer than `shortest` bytes, and returns the start of the first other one. */
export function skipShortLines(text: Uint8Array, from: number, shortest: number): number {
  let start = from;
  for (let at = from; at < text.length && at - start < shortest; at++) if (isLineEnd(text[at])) start = at + 1;
  return start;
}

/** A short stretch of bytes, one character each. */
export function latin1(text: Uint8Array, start: number, end: number): string {
  const length = Math.min(end, text.length) - start;
  if (NodeBuffer) return NodeBuffer.from(text.buffer, text.byteOffset + start, length).toString('latin1');
  return String.fromCharCode(...slice(text, start, start + length));
}

/** The same error from an inner codec, as an error of the file `shift` bytes further on. */
export function relocate(error: unknown, codec: string, shift: number, remedy?: string): unknown {
  if (!(error instanceof CodecError)) return error;
  const Kind = error.constructor as new (details: CodecErrorDetails) => CodecError;
  return new Kind({ codec, offset: error.offset + shift, reason: error.reason, remedy });
}

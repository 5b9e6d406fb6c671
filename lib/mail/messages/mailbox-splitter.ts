import { isBlank, isLineEnd, LF } from '../../base/ascii.js';
import { allocateApart, type Bytes, slice } from '../../base/bytes.js';
import { FormatError, LimitError } from '../../base/errors.js';
import { BYTE_ORDER_MARK, ENVELOPE_WINDOW, envelopeLength, FROM, fromLineLength } from './envelope.js';
import { beforeLineEnd, find, findByte, textAt, view } from './search.js';
import type { MailboxOptions } from './types.js';

export const LONGEST_MESSAGE = 2 ** 28;

const GREATER_THAN = 0x3e;

/** A long chunk is taken in slices of this length, so that the text at hand stays in the cache. */
const SLICE_LENGTH = 128 * 1024;
const USUAL_CAPACITY = 4 * SLICE_LENGTH;

/** Cuts an mbox into its messages. A message that is too long comes as its error, and the later ones still follow. */
export class MailboxSplitter {
  private readonly unescapes: boolean;
  private readonly maxLength: number;
  /** The text at hand is `memory` up to `length`, and starts at `offset` in the mailbox. */
  private memory = allocateApart(0);
  private length = 0;
  private offset = 0;
  /** Where the search goes on. */
  private at = 0;
  private phase: 'before' | 'message' | 'skipping' = 'before';
  /** Where the message starts, and the places in it of each `>` to take out. */
  private start = 0;
  private escapes: number[] = [];

  constructor({ unescape: unescapes = true, maxMessageLength = LONGEST_MESSAGE }: MailboxOptions) {
    this.unescapes = unescapes;
    this.maxLength = maxMessageLength;
  }

  /** The messages that end in `chunk`, which is not kept. */
  *update(chunk: Uint8Array): Generator<Bytes | LimitError> {
    for (let at = 0; at < chunk.length; at += SLICE_LENGTH) {
      this.append(slice(chunk, at, Math.min(at + SLICE_LENGTH, chunk.length)));
      yield* this.split(false);
    }
  }

  final(): (Bytes | LimitError)[] {
    return this.split(true);
  }

  private append(piece: Uint8Array): void {
    if (this.length + piece.length > this.memory.length) this.makeRoom(piece.length);
    this.memory.set(piece, this.length);
    this.length += piece.length;
  }

  /** Drops what has been dealt with. The room then left is as long as the text, so the copying stays linear. */
  private makeRoom(wanted: number): void {
    // The byte before a line shows that it is one.
    const dropped = Math.max(0, (this.phase === 'message' ? this.start : this.at) - 1);
    const kept = slice(this.memory, dropped, this.length);
    const capacity = Math.max(2 * kept.length + wanted, USUAL_CAPACITY);
    if (capacity > this.memory.length || 16 * capacity < this.memory.length) this.memory = allocateApart(capacity);
    this.memory.set(kept);
    this.length -= dropped;
    this.offset += dropped;
    this.at -= dropped;
    this.start -= dropped;
  }

  private split(isLast: boolean): (Bytes | LimitError)[] {
    const found: (Bytes | LimitError)[] = [];
    const text = view(this.memory, 0, this.length);
    if (this.phase === 'before' && !this.passFirstLine(text, isLast)) return found;

    for (;;) {
      const from = find(text, FROM, this.at);
      if (from < 0) {
        this.at = Math.max(this.at, text.length - FROM.length + 1);
        break;
      }
      this.at = from;
      if (text[from - 1] === LF) {
        const lines = this.linesAt(text, isLast);
        if (lines === undefined) break;
        const length = envelopeLength(lines);
        if (length > 0) {
          if (this.phase === 'message') found.push(this.messageTo(text, from));
          this.beginMessage(from + length);
          continue;
        }
      } else if (this.unescapes && this.phase === 'message') {
        let line = from;
        while (text[line - 1] === GREATER_THAN) line--;
        if (text[line - 1] === LF) this.escapes.push(line - this.start);
      }
      this.at += FROM.length;
    }

    // The last two bytes may yet prove to be the empty line that ends a message.
    if (this.phase === 'message' && (isLast || this.at - this.start > this.maxLength + 2)) {
      found.push(this.messageTo(text, text.length));
      this.phase = 'skipping';
    }
    return found;
  }

  /** Whether the first `From ` line has come. A byte-order mark and empty lines may stand before it. */
  private passFirstLine(text: Bytes, isLast: boolean): boolean {
    const isMark = (at: number): boolean => text[at] === BYTE_ORDER_MARK[this.offset + at];
    while (this.at < text.length && (isLineEnd(text[this.at]) || isBlank(text[this.at]) || isMark(this.at))) this.at++;
    const lines = this.linesAt(text, isLast);
    if (!lines) return false;
    const length = fromLineLength(lines);
    if (length === 0) throw notMailbox(lines, this.offset + this.at);
    this.beginMessage(this.at + length);
    return true;
  }

  /** The next two lines, as far as they lie in the window, or nothing if more of them may still come. */
  private linesAt(text: Bytes, isLast: boolean): string | undefined {
    const { at } = this;
    const second = findByte(text, LF, at) + 1;
    const end = (second && findByte(text, LF, second) + 1) || Number.POSITIVE_INFINITY;
    const limit = Math.min(end, at + ENVELOPE_WINDOW);
    return limit <= text.length || isLast ? textAt(text, at, Math.min(limit, text.length)) : undefined;
  }

  private beginMessage(start: number): void {
    this.phase = 'message';
    this.start = start;
    this.at = start;
    this.escapes = [];
  }

  /** In memory of its own, which the caller may transfer. The empty line after a message is the mailbox's. */
  private messageTo(text: Bytes, next: number): Bytes | LimitError {
    const { start, escapes, maxLength } = this;
    const lastLine = beforeLineEnd(text, start, next);
    const end = text[lastLine - 1] === LF ? lastLine : next;
    if (end - start > maxLength) {
      const [reason, remedy] = [`a message is longer than ${maxLength} bytes`, 'raise maxMessageLength'];
      return new LimitError({ codec: 'mbox', offset: this.offset + start + maxLength, reason, remedy });
    }
    const message = allocateApart(end - start - escapes.length);
    let copied = 0;
    for (let i = 0; i <= escapes.length; i++) {
      const stop = i < escapes.length ? escapes[i] : end - start;
      message.set(slice(text, start + copied, start + stop), copied - i);
      copied = stop + 1;
    }
    return message;
  }
}

function notMailbox(lines: string, offset: number): FormatError {
  const fault = (reason: string, remedy?: string) => new FormatError({ codec: 'mbox', offset, reason, remedy });
  if (/^(\xff\xfe|\xfe\xff|F\0r\0|\0F\0r)/.test(lines)) return fault('the text is UTF-16', 'save it as UTF-8');
  if (/^From [^\n]*\r[^\r\n]/.test(lines)) return fault('the lines end with CR alone', 'turn each CR into LF');
  return fault('the text does not start with the "From " line of an mbox', 'readMessage reads a single message');
}

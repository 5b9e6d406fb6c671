import type { Bytes, Input } from '../../base/bytes.js';
import { LimitError } from '../../base/errors.js';
import { argumentTypeError } from '../../base/misuse.js';
import { type Checks, flag, wholeNumber } from '../../base/options.js';
import { createBodyDecoder } from '../bodies/body.js';
import { toBuffer } from '../input.js';
import { readTrailingOptions } from '../options.js';
import { MailboxSplitter } from './mailbox-splitter.js';
import type { MailboxOptions } from './types.js';

type Chunks = AsyncIterable<Input> | Iterable<Input>;

const checks: Checks<MailboxOptions> = { unescape: flag, maxMessageLength: /* @__PURE__ */ wholeNumber(0) };

function toChunks(value: unknown): Chunks {
  if (typeof value === 'string' || ArrayBuffer.isView(value)) return [value];
  if (Symbol.asyncIterator in Object(value) || Symbol.iterator in Object(value)) return value as Chunks;
  throw argumentTypeError('chunks', 'an iterable or an async iterable', value);
}

function checked(message: Bytes | LimitError): Bytes {
  if (message instanceof LimitError) throw message;
  return message;
}

async function* messagesOf(chunks: Chunks, splitter: MailboxSplitter): AsyncGenerator<Bytes> {
  // It joins a surrogate pair that is cut between two strings. Bytes need not pass through it, unless they follow one.
  const strings = createBodyDecoder('binary');
  let isAfterString = false;
  for await (const chunk of chunks) {
    const bytes: Bytes = typeof chunk === 'string' || isAfterString ? strings.update(chunk) : toBuffer(chunk, 'chunk');
    isAfterString = typeof chunk === 'string' || (isAfterString && bytes.length === 0);
    for (const message of splitter.update(bytes)) yield checked(message);
  }
  for (const message of [...splitter.update(strings.final()), ...splitter.final()]) yield checked(message);
}

/**
 * Reads an mbox from its chunks, such as a file's stream, and yields each message's bytes without its `From ` line.
 * Each has a buffer of its own, which can be transferred to a worker. Throws a `FormatError` for a text that is not
 * mbox, and a `LimitError` for a message that is too long.
 */
export function readMailbox(
  chunks: AsyncIterable<Input> | Iterable<Input>,
  options?: MailboxOptions,
): AsyncIterable<Bytes>;
/** The same with no options, as `map` calls it. */
export function readMailbox(chunks: AsyncIterable<Input> | Iterable<Input>): AsyncIterable<Bytes>;
export function readMailbox(chunks: Chunks, options?: MailboxOptions): AsyncIterable<Bytes> {
  return messagesOf(toChunks(chunks), new MailboxSplitter(readTrailingOptions(options, checks)));
}

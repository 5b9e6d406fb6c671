// The messages of a file, which is one message or an mbox.
import type { LimitError } from '../../base/errors.js';
import { ENVELOPE_WINDOW } from '../../mail/messages/envelope.js';
import { LONGEST_MESSAGE, MailboxSplitter } from '../../mail/messages/mailbox-splitter.js';
import { Failure } from '../failure.js';
import { warn } from './standard.js';
import { rejoin, type Text } from './text.js';

export interface FoundMessage {
  /** Its place in an mbox, from 1. */
  number: number | undefined;
  /** A message that is too long is not read. */
  bytes: Uint8Array | LimitError;
}

async function* splitMailbox(chunks: AsyncIterable<Buffer>): AsyncGenerator<FoundMessage> {
  const splitter = new MailboxSplitter({});
  let number = 0;
  for await (const chunk of chunks) for (const bytes of splitter.update(chunk)) yield { number: ++number, bytes };
  for (const bytes of splitter.final()) yield { number: ++number, bytes };
}

async function readWhole(name: string, chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const copies: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > LONGEST_MESSAGE) throw new Failure(`${name}: the message is longer than ${LONGEST_MESSAGE} bytes`);
    copies.push(Buffer.from(chunk));
  }
  return Buffer.concat(copies);
}

export async function* messagesIn(text: Text): AsyncGenerator<FoundMessage> {
  const rest = text.chunks();
  let head = Buffer.alloc(0);
  while (head.length < ENVELOPE_WINDOW) {
    const next = await rest.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  // That is a mailbox with no messages, but also what a failed export leaves.
  if (head.length === 0) warn(`${text.name}: the file is empty`);
  const isMailbox = /^[ \t\r\n]*(From (?![ \t]*:)|$)/.test(head.toString('latin1', 0, ENVELOPE_WINDOW));
  if (isMailbox) yield* splitMailbox(rejoin(head, rest));
  else yield { number: undefined, bytes: await readWhole(text.name, rejoin(head, rest)) };
}

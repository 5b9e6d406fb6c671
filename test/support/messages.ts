import { readMailbox, readMessage } from 'sevenbit/mail';

/** A multipart with these parts, each of which is its headers, an empty line and its body. */
export function multipart(subtype, boundary, parts) {
  const body = parts.map((part) => `--${boundary}\n${part}\n`).join('');
  return `Content-Type: multipart/${subtype}; boundary="${boundary}"\n\n${body}--${boundary}--\n`;
}

/** A part and all that lie inside it, in order. */
export const allParts = (part) => [part, ...part.parts.flatMap(allParts)];

/** The tree of a message: a leaf is its data, with a character for each byte, and any other part is a list. */
export const treeOf = (part) => (part.parts.length > 0 ? part.parts.map(treeOf) : part.data().toString('latin1'));

/** Reads a message, and keeps its defects, also those that come later. */
export function readWithDefects(input, options = {}) {
  const defects = [];
  const message = readMessage(input, { ...options, onDefect: (defect, part) => defects.push({ ...defect, part }) });
  return { message, defects };
}

export async function messagesOf(chunks, options) {
  const messages = [];
  for await (const bytes of readMailbox(chunks, options)) messages.push(bytes.toString('latin1'));
  return messages;
}

export const ENVELOPE = 'From a@example.com Sat Jan  3 01:05:34 1996\n';

/** As a program writes mboxrd. Each message ends with a line end. */
export const mailboxOf = (messages) =>
  messages.map((text) => `${ENVELOPE}${text.replace(/^>*From /gm, '>$&')}\n`).join('');

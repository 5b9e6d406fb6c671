import { readFileSync } from 'node:fs';
import { decodeMessage, summarize } from './message.js';

/** A task has the bytes of a message from an mbox, or else only the name of a file. */
export default function decode({ file, bytes = readFileSync(file) }) {
  return summarize(decodeMessage(bytes));
}

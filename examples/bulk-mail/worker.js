import { readFileSync } from 'node:fs';
import * as mail from 'sevenbit/mail';
import { decodeMessage, summarize } from './message.js';

export default function decodeFile(path) {
  return summarize(decodeMessage(readFileSync(path), mail));
}

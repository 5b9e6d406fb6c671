import { readFileSync } from 'node:fs';
import * as mail from 'sevenbit/mail';
import { decodeMessage, summarize } from './message.js';

export default async function decodeFile(path) {
  return summarize(await decodeMessage(readFileSync(path), mail));
}

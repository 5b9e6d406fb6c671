import { CR, isBlank } from '../base/ascii.js';
import { decodeUnlabelled } from './charsets.js';
import { toTextBuffer } from './input.js';

/** A header's value as one line: without its folds, a fold that it starts with, or the line end after it. */
export function unfold(value: unknown, name: string): string {
  const text = typeof value === 'string' ? value : decodeUnlabelled(toTextBuffer(value, name));
  let line = '';
  let copied = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    if (at + 1 < text.length && !isBlank(text.charCodeAt(at + 1))) continue;
    line += text.slice(copied, at > 0 && text.charCodeAt(at - 1) === CR ? at - 1 : at);
    copied = at + 1;
    if (line === '') while (isBlank(text.charCodeAt(copied))) copied++;
  }
  return copied === 0 ? text : line + text.slice(copied);
}

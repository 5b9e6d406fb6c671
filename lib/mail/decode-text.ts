import type { Input } from '../base/bytes.js';
import { FormatError } from '../base/errors.js';
import { describe } from '../base/misuse.js';
import { findCharset } from './charsets.js';
import { checkString, toTextBuffer } from './input.js';

/**
 * Turns bytes into text, by a charset label as mail has it. A leading byte-order mark is dropped, and bytes that mean
 * nothing become U+FFFD. Throws a `FormatError` for an unknown label.
 */
export function decodeText(bytes: Input, charset: string): string {
  const buffer = toTextBuffer(bytes, 'bytes');
  const found = findCharset(checkString(charset, 'charset'));
  if (found === undefined) {
    throw new FormatError({ codec: 'mail', offset: 0, reason: `unknown charset ${describe(charset)}` });
  }
  const text = found.decode(buffer, buffer.length);
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

import type { Input } from '../../base/bytes.js';
import { FormatError } from '../../base/errors.js';
import { describe } from '../../base/misuse.js';
import { latin1Text } from '../bytes.js';
import { checkString, toTextBuffer } from '../input.js';
import { type CharsetOptions, readFallback } from '../options.js';
import { type Charset, decodeUnlabelled, findCharset, named } from './charsets.js';
import { UNKNOWN } from './labels.js';

/** A text file that is attached as Windows saved it names its own charset. */
function byMark(bytes: Uint8Array): Charset | undefined {
  const start = latin1Text(bytes.subarray(0, 4));
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff') return named('utf-32');
  return /^(\xff\xfe|\xfe\xff)/.test(start) && bytes.length % 2 === 0 ? named('utf-16') : undefined;
}

/**
 * Turns bytes into text, by a charset label as mail has it. With no label, they are UTF-8 if they are valid as that,
 * else `fallbackCharset`, else windows-1252. A leading byte-order mark is dropped, and bytes that mean nothing become
 * U+FFFD. Throws a `FormatError` for an unknown label, unless there is a `fallbackCharset`.
 */
export function decodeText(bytes: Input, charset: string = UNKNOWN, options?: CharsetOptions): string {
  const fallback = readFallback(options);
  const buffer = toTextBuffer(bytes, 'bytes');
  const found = findCharset(checkString(charset, 'charset')) ?? (fallback && named(UNKNOWN));
  if (found === undefined) {
    const remedy = 'if you know the true charset, pass it as fallbackCharset';
    throw new FormatError({ codec: 'mail', offset: 0, reason: `unknown charset ${describe(charset)}`, remedy });
  }
  const marked = found.decode === decodeUnlabelled ? byMark(buffer) : undefined;
  const text = (marked ?? found).decode(buffer, buffer.length, fallback);
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

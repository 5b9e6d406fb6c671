import { toBytes } from '../base/bytes.js';
import { LimitError } from '../base/errors.js';
import { argumentTypeError } from '../base/misuse.js';
import { MAX_STRING_LENGTH } from '../base/text.js';

/** Checks an `Input`, and gives its bytes. Only a string is copied. */
export function toBuffer(value: unknown, name: string): Buffer {
  if (typeof value === 'string') return Buffer.from(value);
  const bytes = toBytes(value, name);
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** As `toBuffer`, for bytes that are to become one string. */
export function toTextBuffer(value: unknown, name: string): Buffer {
  const bytes = toBuffer(value, name);
  if (bytes.length <= MAX_STRING_LENGTH) return bytes;
  const reason = 'the text passes the longest string';
  throw new LimitError({ codec: 'mail', offset: MAX_STRING_LENGTH, reason, remedy: 'decode it in pieces' });
}

export function checkString(value: unknown, name: string): string {
  if (typeof value !== 'string') throw argumentTypeError(name, 'a string', value);
  return value;
}

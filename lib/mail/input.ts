import { asBytes, type Bytes, toBytes } from '../base/bytes.js';
import { LimitError } from '../base/errors.js';
import { MAX_STRING_LENGTH } from '../base/limits.js';
import { argumentTypeError } from '../base/misuse.js';
import { utf8Bytes } from '../base/text.js';

/** Checks an `Input`, and gives its bytes, as a `Buffer` where there is one. Only a string is copied. */
export function toBuffer(value: unknown, name: string): Bytes {
  return asBytes(typeof value === 'string' ? utf8Bytes(value) : toBytes(value, name));
}

/** As `toBuffer`, for bytes that are to become one string. */
export function toTextBuffer(value: unknown, name: string): Bytes {
  const bytes = toBuffer(value, name);
  if (bytes.length <= MAX_STRING_LENGTH) return bytes;
  const reason = 'the text passes the longest string';
  const remedy = 'decode it in pieces, but a cut inside a character or an escape sequence gives wrong text';
  throw new LimitError({ codec: 'mail', offset: MAX_STRING_LENGTH, reason, remedy });
}

export function checkString(value: unknown, name: string): string {
  if (typeof value !== 'string') throw argumentTypeError(name, 'a string', value);
  return value;
}

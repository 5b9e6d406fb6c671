// A file's name need not be UTF-8. In a string, a byte that is not stands as a lone surrogate, U+DC80 to U+DCFF.
import { isUtf8 } from 'node:buffer';

const RAW_BYTE = /([\udc80-\udcff])/u;

/** Control characters, line separators, marks that reorder text, and raw bytes. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069\udc80-\udcff]/gu;

export function nameFromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join('');
}

export function nameToBytes(name: string): Buffer {
  const parts = name.split(RAW_BYTE);
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))));
}

export function hasRawBytes(name: string): boolean {
  return RAW_BYTE.test(name);
}

/** A name in the form that `node:fs` needs. */
export function toPath(name: string): string | Buffer {
  return hasRawBytes(name) ? nameToBytes(name) : name;
}

export function escapeBytes(text: string): string {
  return nameToBytes(text).toString('hex').replace(/../g, '\\x$&');
}

/** Text that a terminal only shows: what it could act on becomes `\xNN`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeBytes);
}

/** One line of JSON. `JSON.stringify` alone leaves some control characters as they are. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

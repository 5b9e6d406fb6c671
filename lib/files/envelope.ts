// What data: URLs and PEM share. A string is searched and cut as it is, so that only the kernel reads its bulk.

import { BASE64 } from '../base/alphabets.js';
import { type Bytes, type Input, type Source, slice, toSource } from '../base/bytes.js';
import { LimitError } from '../base/errors.js';
import { MAX_STRING_LENGTH } from '../base/limits.js';
import { utf8Bytes } from '../base/text.js';
import { radixDecoder } from '../codecs/radix.js';
import { OneShot } from '../driver/one-shot.js';
import { find } from './chunks.js';

/** An input, as a string if it is UTF-16 with a byte-order mark, which Windows PowerShell writes. */
export function toText(input: Input, name: string): Source {
  const source = toSource(input, name);
  if (typeof source === 'string' || source[0] + source[1] !== 0xfe + 0xff) return source;
  return new TextDecoder(source[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(new Uint8Array(source));
}

export function codeAt(text: Source, index: number): number {
  return typeof text === 'string' ? text.charCodeAt(index) : text[index];
}

/** Where an ASCII character next stands, or the length. */
export function indexIn(text: Source, character: string, from = 0): number {
  if (typeof text !== 'string') return find(text, character.charCodeAt(0), from);
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

export function standsAt(text: Source, index: number, ascii: string): boolean {
  for (let i = 0; i < ascii.length; i++) if (codeAt(text, index + i) !== ascii.charCodeAt(i)) return false;
  return true;
}

export function partOf(text: Source, start: number, end: number): Source {
  return typeof text === 'string' ? text.slice(start, end) : slice(text, start, Math.min(end, text.length));
}

let utf8: InstanceType<typeof TextDecoder> | undefined;

export function stringOf(text: Source, start: number, end: number): string {
  const part = partOf(text, start, end);
  if (typeof part === 'string') return part;
  utf8 ??= new TextDecoder('utf-8', { ignoreBOM: true });
  // A copy, because browsers decode no shared memory.
  return utf8.decode(part.slice());
}

/** An index as an error's offset, which counts bytes. */
export function offsetOf(text: Source, index: number): number {
  return typeof text === 'string' ? utf8Bytes(text.slice(0, index)).length : index;
}

/** A byte-order mark, as it stands in this text. */
export function markOf(text: Source): string {
  return typeof text === 'string' ? '\ufeff' : '\xef\xbb\xbf';
}

/** Reads base64 as normal mode does, but with no byte-order mark, and with `ignored` as more white space. */
export function bodyDecoder(codec: string, ignored: string): (body: Source) => Bytes {
  let decoder: OneShot | undefined;
  return (body) => {
    decoder ??= new OneShot({
      ...radixDecoder(codec, { alphabet: BASE64, padding: true, ignored }, {}),
      skipsByteOrderMark: false,
    });
    return decoder.toBytes(body);
  };
}

export function enclose(codec: string, opening: string, body: string, closing = ''): string {
  if (opening.length + body.length + closing.length <= MAX_STRING_LENGTH) return opening + body + closing;
  throw new LimitError({ codec, offset: 0, reason: 'the result would be longer than the longest string' });
}

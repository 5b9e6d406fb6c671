import { isBlank } from '../../base/ascii.js';
import type { Bytes } from '../../base/bytes.js';
import { textAt, view } from './search.js';

/** Where a header lies in the input. */
export interface Field {
  start: number;
  nameEnd: number;
  valueStart: number;
  valueEnd: number;
}

const lowerCase = (code: number): number => (code >= 0x41 && code <= 0x5a ? code | 0x20 : code);

function hasName(bytes: Uint8Array, { start, nameEnd }: Field, name: string): boolean {
  if (nameEnd - start !== name.length) return false;
  for (let i = 0; i < name.length; i++) if (lowerCase(bytes[start + i]) !== lowerCase(name.charCodeAt(i))) return false;
  return true;
}

/** The headers of one part. They stay offsets until they are asked for, since few of them ever are. */
export class Fields {
  readonly list: Field[] = [];

  constructor(readonly bytes: Bytes) {}

  find(name: string): Field | undefined {
    for (const field of this.list) if (hasName(this.bytes, field, name)) return field;
    return undefined;
  }

  /** The value for a decoder, without the blanks after it. A string is quicker, but can only stand for ASCII. */
  sourceOf({ valueStart, valueEnd }: Field): string | Bytes {
    const { bytes } = this;
    let end = valueEnd;
    while (end > valueStart && isBlank(bytes[end - 1])) end--;
    const text = textAt(bytes, valueStart, end);
    return /[\x80-\xff]/.test(text) ? view(bytes, valueStart, end) : text;
  }

  /** The value with one byte to a character. */
  latin1Of({ valueStart, valueEnd }: Field): string {
    return textAt(this.bytes, valueStart, valueEnd);
  }

  toHeaders(): { name: string; raw: Bytes }[] {
    const { bytes } = this;
    return this.list.map(({ start, nameEnd, valueStart, valueEnd }) => ({
      name: textAt(bytes, start, nameEnd),
      raw: view(bytes, valueStart, valueEnd),
    }));
  }
}

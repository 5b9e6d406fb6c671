// The decoders that are a library's, or a look-up in a library's table.
import { TextDecoder } from '@exodus/bytes/encoding.js';
import dosTables from 'iconv-lite/encodings/sbcs-data-generated.js';
import { slice } from '../../base/bytes.js';
import { nativeBackend } from '../../engine/index.js';
import { textOfUnits } from '../bytes.js';

/** Decodes the first `length` bytes, with U+FFFD for those that mean nothing. */
export type Decode = (bytes: Uint8Array, length: number) => string;

export function fromLibrary(name: string): Decode {
  const decoder = new TextDecoder(name);
  return (bytes, length) => decoder.decode(slice(bytes, 0, length));
}

/** Up to this length, a look-up for each byte beats the library, whose calls cost about half a microsecond. */
const SHORT_TEXT = 128;
/** Up to this length it beats the addon too, whose calls cost about 80 ns. */
const TINY_TEXT = 20;

/** `characters` has one for each byte, and starts with ASCII. */
function fromTable(characters: string, decodeLong?: Decode): Decode {
  const units = Uint16Array.from(characters, (character) => character.charCodeAt(0));
  const upperHalf = Uint8Array.from(units, (_, i) => (i < 128 ? units[128 + i] : units[i] >> 8));
  return (bytes, length) => {
    const byAddon = length > TINY_TEXT ? nativeBackend()?.readCharset(bytes, length, upperHalf) : undefined;
    if (byAddon !== undefined) return byAddon;
    if (length > SHORT_TEXT && decodeLong) return decodeLong(bytes, length);
    const text = length > SHORT_TEXT ? new Uint16Array(length) : new Array<number>(length);
    for (let at = 0; at < length; at++) text[at] = units[bytes[at]];
    return textOfUnits(text);
  };
}

const firstBytes = (length: number): Uint8Array => Uint8Array.from({ length }, (_, byte) => byte);

export function singleByte(name: string): Decode {
  const decode = fromLibrary(name);
  return fromTable(decode(firstBytes(256), 256), decode);
}

/** `name` is `ibm` and the number of the page. */
export function dosCodePage(name: string): Decode {
  return fromTable(textOfUnits(firstBytes(128)) + dosTables[name.replace('ibm', 'cp')].chars);
}

import { TextDecoder } from '@exodus/bytes/encoding.js';
import { allocate } from '../base/bytes.js';
import { utf8Text } from './bytes.js';
import { charsetName } from './labels.js';
import { decodeUtf7 } from './utf7.js';

/** Decodes the first `length` bytes, with U+FFFD for those that mean nothing. */
type Decode = (bytes: Uint8Array, length: number) => string;

/** There is one object for each charset, whatever its label. */
export interface Charset {
  readonly name: string;
  readonly decode: Decode;
  /** Whether two texts can be joined as bytes. A byte-order mark or an open UTF-7 run prevents it. */
  readonly joins: boolean;
}

export const MULTI_BYTE = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis'];

const ESCAPE = 0x1b;

function fromLibrary(name: string): Decode {
  const decoder = new TextDecoder(name);
  return (bytes, length) => decoder.decode(new Uint8Array(bytes.buffer, bytes.byteOffset, length));
}

/** Up to this length, a look-up for each byte beats the library, whose calls cost about half a microsecond. */
const SHORT_TEXT = 128;

function singleByte(name: string): Decode {
  const decode = fromLibrary(name);
  const characters = decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    256,
  );
  const units = Uint16Array.from(characters, (character) => character.charCodeAt(0));
  return (bytes, length) => {
    if (length > SHORT_TEXT) return decode(bytes, length);
    const text = new Array<number>(length);
    for (let at = 0; at < length; at++) text[at] = units[bytes[at]];
    return String.fromCharCode(...text);
  };
}

/** The standard calls two escape sequences in a row an error, but every joint between two texts has them. */
function iso2022jp(): Decode {
  const decode = fromLibrary('iso-2022-jp');
  return (bytes, length) => {
    const kept = allocate(length);
    let count = 0;
    for (let at = 0; at < length; at++) {
      const isOverridden = bytes[at] === ESCAPE && at + 3 < length && bytes[at + 3] === ESCAPE;
      if (isOverridden) at += 2;
      else kept[count++] = bytes[at];
    }
    return decode(kept, count);
  };
}

/** The plain label `utf-16` leaves the order to the mark; without one, a first byte of zero gives it away. */
function utf16(): Decode {
  const [little, big] = [fromLibrary('utf-16le'), fromLibrary('utf-16be')];
  return (bytes, length) => (bytes[0] === 0 || (bytes[0] === 0xfe && bytes[1] === 0xff) ? big : little)(bytes, length);
}

function decoderFor(name: string): Decode {
  if (name === 'utf-8') return utf8Text;
  if (name === 'utf-7') return (bytes, length) => decodeUtf7(bytes.subarray(0, length));
  if (name === 'utf-16') return utf16();
  if (name === 'iso-2022-jp') return iso2022jp();
  return MULTI_BYTE.includes(name) || name.startsWith('utf-') ? fromLibrary(name) : singleByte(name);
}

const byName = new Map<string, Charset>();
const byLabel = new Map<string, Charset | undefined>();

/** Labels come from strangers, who must not be able to fill the memory with them. */
const MOST_LABELS = 256;
const LONGEST_LABEL = 64;

function named(name: string): Charset {
  let charset = byName.get(name);
  if (charset === undefined) {
    charset = { name, decode: decoderFor(name), joins: !/^utf-(7|16)/.test(name) };
    byName.set(name, charset);
  }
  return charset;
}

/** The charset that a label means. A language after `*` (RFC 2231) is ignored. */
export function findCharset(label: string): Charset | undefined {
  const known = byLabel.get(label);
  if (known !== undefined || byLabel.has(label) || label.length > LONGEST_LABEL) return known;

  const [bare] = label.split('*');
  const name = charsetName(bare);
  const charset = name === undefined ? name : named(name === 'utf-16le' && !/le/i.test(bare) ? 'utf-16' : name);
  if (byLabel.size === MOST_LABELS) byLabel.clear();
  // A copy, because a slice would keep the whole header alive.
  byLabel.set([...label].join(''), charset);
  return charset;
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The text of the first `length` bytes, unless some of them mean nothing in the charset. */
export function decodeExactly(charset: Charset, bytes: Uint8Array, length: number): string | undefined {
  const text = charset.decode(bytes, length);
  const isExact = !text.includes('\ufffd') || (charset.name === 'utf-8' && isUtf8(bytes.subarray(0, length)));
  return isExact ? text : undefined;
}

/** Bytes with no label are UTF-8 if they can be (RFC 6532), and else most likely windows-1252. */
export function decodeUnlabelled(bytes: Uint8Array): string {
  return decodeExactly(named('utf-8'), bytes, bytes.length) ?? named('windows-1252').decode(bytes, bytes.length);
}

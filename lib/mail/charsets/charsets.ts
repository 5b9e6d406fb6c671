import { exactUtf8, utf8Text } from '../../engine/utf8.js';
import { ESCAPE, iso2022, KATAKANA, KS_X_1001, SHIFT_OUT } from './iso-2022.js';
import { charsetName, UNKNOWN } from './labels.js';
import { type Decode, dosCodePage, fromLibrary, singleByte } from './tables.js';
import { decodeUtf7 } from './utf7.js';
import { utf32 } from './utf32.js';

/** There is one object for each charset, whatever its label. */
export interface Charset {
  readonly name: string;
  /** As `Decode`. `fallback` is for 8-bit bytes that the label does not explain, and that are not UTF-8. */
  readonly decode: (bytes: Uint8Array, length: number, fallback?: Charset) => string;
  /** Whether two texts can be joined as bytes. A byte-order mark or an open UTF-7 run prevents it. */
  readonly joins: boolean;
}

export const MULTI_BYTE = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis'];

export function countReplacements(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\ufffd'); at >= 0; at = text.indexOf('\ufffd', at + 1)) count++;
  return count;
}

/** The bytes of U+FFFD. */
const IN_UTF8 = [0xef, 0xbf, 0xbd];
const IN_GB18030 = [0x84, 0x31, 0xa4, 0x37];

/** Whether the first `length` bytes, which gave `text`, all mean something: each U+FFFD in it was sent as that. */
export function isExact(name: string, bytes: Uint8Array, length: number, text: string): boolean {
  let unexplained = countReplacements(text);
  const spelling = name.startsWith('gb') ? IN_GB18030 : IN_UTF8;
  for (let at = 0; unexplained > 0 && at + spelling.length <= length; at++) {
    if (bytes[at] === spelling[0] && spelling.every((byte, i) => bytes[at + i] === byte)) unexplained--;
  }
  return unexplained === 0;
}

/** Whether `text` is in `charset` although it is ASCII, and so is valid as UTF-8. */
export function hasShifts(text: string, charset: Charset | undefined): charset is Charset {
  return charset?.name.startsWith('iso-2022') === true && text.includes('\x1b$');
}

/** Bytes with no label are UTF-8 if they can be (RFC 6532), and else most likely windows-1252. */
export function decodeUnlabelled(bytes: Uint8Array, length: number, fallback?: Charset): string {
  const text = exactUtf8(bytes, length);
  if (text !== undefined && !hasShifts(text, fallback)) return text;
  return (fallback ?? named('windows-1252')).decode(bytes, length);
}

/** 8-bit bytes prove the label of a 7-bit charset wrong, unless its shifts are there too. */
function sevenBit(decode: Decode): Charset['decode'] {
  return (bytes, length, fallback) => {
    let has8Bit = false;
    for (let at = 0; at < length; at++) {
      if (bytes[at] === ESCAPE || bytes[at] === SHIFT_OUT) return decode(bytes, length);
      has8Bit ||= bytes[at] >= 0x80;
    }
    return (has8Bit && (exactUtf8(bytes, length) ?? fallback?.decode(bytes, length))) || decode(bytes, length);
  };
}

/** The plain labels leave the order to the mark; without one, the zeros of the first character give it away. */
function eitherOrder(name: string, isBigEndian: (first: number, second: number) => boolean): Decode {
  const [little, big] = [named(`${name}le`), named(`${name}be`)];
  return (bytes, length) => (isBigEndian(bytes[0], bytes[1]) ? big : little).decode(bytes, length);
}

function decoderFor(name: string): Charset['decode'] {
  switch (name) {
    case 'utf-8':
      return utf8Text;
    case UNKNOWN:
    case 'us-ascii':
      return decodeUnlabelled;
    case 'utf-7':
      return sevenBit((bytes, length) => decodeUtf7(bytes.subarray(0, length)));
    case 'iso-2022-jp':
      return sevenBit(iso2022(KATAKANA));
    case 'iso-2022-kr':
      return sevenBit(iso2022(KS_X_1001));
    case 'utf-16':
      return eitherOrder(name, (first, second) => first === 0 || (first === 0xfe && second === 0xff));
    case 'utf-32':
      return eitherOrder(name, (first, second) => first === 0 && second <= 0x10);
    case 'utf-32le':
    case 'utf-32be':
      return utf32(name === 'utf-32le');
    default:
      if (isDosCodePage(name)) return dosCodePage(name);
      return MULTI_BYTE.includes(name) || name.startsWith('utf-') ? fromLibrary(name) : singleByte(name);
  }
}

/** But for 866, which is among WHATWG's charsets. */
export function isDosCodePage(name: string): boolean {
  return name.startsWith('ibm') && name !== 'ibm866';
}

const byName = new Map<string, Charset>();
const byLabel = new Map<string, Charset | undefined>();

/** Labels come from strangers, who must not be able to fill the memory with them. */
const MOST_LABELS = 256;
const LONGEST_LABEL = 64;

export function named(name: string): Charset {
  let charset = byName.get(name);
  if (charset === undefined) {
    charset = { name, decode: decoderFor(name), joins: !/^utf-(7|16|32)/.test(name) };
    byName.set(name, charset);
  }
  return charset;
}

/** The charset that a label means. A language after `*` (RFC 2231) is ignored. */
export function findCharset(label: string): Charset | undefined {
  const known = byLabel.get(label);
  if (known !== undefined || byLabel.has(label) || label.length > LONGEST_LABEL) return known;

  const name = charsetName(label.split('*')[0]);
  const charset = name === undefined ? name : named(name);
  if (byLabel.size === MOST_LABELS) byLabel.clear();
  // A copy, because a slice would keep the whole header alive.
  byLabel.set([...label].join(''), charset);
  return charset;
}

/** As `findCharset`, for a label in a header. With a fallback, any token is taken to mean "unknown". */
export function findHeaderCharset(label: string, fallback: Charset | undefined): Charset | undefined {
  return findCharset(label) ?? (fallback && /^[\w.:*+#$%-]{1,64}$/.test(label) ? named(UNKNOWN) : undefined);
}

/** Whether a byte starts a pair whose second byte may look like ASCII, such as `\` or `_`. */
export function isLeadByte(byte: number, charset: Charset | undefined): boolean {
  if (byte <= 0x80 || charset === undefined) return false;
  if (charset.name === 'shift_jis') return byte < 0xa0 || byte >= 0xe0;
  return charset.name === 'big5' || charset.name.startsWith('gb');
}

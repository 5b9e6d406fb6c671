// The header of BinHex 4.0: name length (1), name, zero (1), type (4), creator (4), flags (2), the lengths of the data
// fork (4) and of the resource fork (4). Numbers are big-endian, and text is Mac OS Roman.
import { allocateCopy } from '../../base/bytes.js';
import { argumentRangeError, argumentTypeError } from '../../base/misuse.js';

/** What the Finder knows of a file. */
export interface BinhexInfo {
  /** 1 to 63 characters of Mac OS Roman. It is data: check it before you write to it. */
  name: string;
  /** Four characters. The default is `'????'`. */
  type?: string | undefined;
  /** Four characters. The default is `'????'`. */
  creator?: string | undefined;
  /** The 16 Finder flags. The default is 0. */
  flags?: number | undefined;
}

/** The header of a BinHex file. */
export interface BinhexHeader {
  /** It is data: check it before you write to it. */
  name: string;
  type: string;
  creator: string;
  flags: number;
  dataLength: number;
  resourceLength: number;
}

/** Everything in a header but the name. */
export const FIXED_LENGTH = 20;
const LONGEST_NAME = 63;

/** Mac OS Roman from 0x80 up. The main entry loads no charset library. */
const HIGH_ROMAN =
  'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªº\u03a9æø' +
  '¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ';

function fromRoman(bytes: number[], start: number, length: number): string {
  let text = '';
  for (const byte of bytes.slice(start, start + length))
    text += byte < 0x80 ? String.fromCharCode(byte) : HIGH_ROMAN[byte - 0x80];
  return text;
}

function toRoman(field: string, text: unknown, shortest: number, longest: number): number[] {
  if (typeof text !== 'string') throw argumentTypeError(field, 'a string', text);
  // macOS hands out names with their accents decomposed. `normalize` is quadratic on a run of them, so it gets only
  // enough of a long text to show that it is too long.
  const codes = [...text.slice(0, 4 * longest).normalize()].map((letter) =>
    letter < '\x80' ? letter.charCodeAt(0) : 0x80 | HIGH_ROMAN.indexOf(letter),
  );
  if (codes.length < shortest || codes.length > longest || codes.includes(-1)) {
    const count = shortest === longest ? shortest : `${shortest} to ${longest}`;
    throw argumentRangeError(field, `${count} characters of Mac OS Roman`, text);
  }
  return codes;
}

function checkUnsigned(field: string, value: unknown, bits: number): number {
  if (typeof value !== 'number') throw argumentTypeError(field, 'a number', value);
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** bits)
    throw argumentRangeError(field, `an unsigned ${bits}-bit number`, value);
  return value;
}

export function checkFile<File>(file: File): File {
  if (typeof file !== 'object' || file === null) throw argumentTypeError('file', 'an object with a name', file);
  return file;
}

export function writeHeader(info: BinhexInfo, dataLength: number, resourceLength: number): Uint8Array {
  const { type = '????', creator = '????', flags = 0 } = info;
  const name = toRoman('name', info.name, 1, LONGEST_NAME);
  const bytes = [name.length, ...name, 0, ...toRoman('type', type, 4, 4), ...toRoman('creator', creator, 4, 4)];
  bytes.push(checkUnsigned('flags', flags, 16) >> 8, flags);
  for (const length of [
    checkUnsigned('dataLength', dataLength, 32),
    checkUnsigned('resourceLength', resourceLength, 32),
  ]) {
    bytes.push(length >>> 24, length >>> 16, length >>> 8, length);
  }
  // Pooled memory. A small array of its own would be moved off the heap for the addon, which is slow.
  const header = allocateCopy(bytes.length);
  header.set(bytes);
  return header;
}

export function readHeader(bytes: number[]): BinhexHeader {
  const at = 2 + bytes[0];
  const number = (start: number, length: number): number =>
    bytes.slice(start, start + length).reduce((sum, byte) => sum * 256 + byte);
  return {
    name: fromRoman(bytes, 1, bytes[0]),
    type: fromRoman(bytes, at, 4),
    creator: fromRoman(bytes, at + 4, 4),
    flags: number(at + 8, 2),
    dataLength: number(at + 10, 4),
    resourceLength: number(at + 14, 4),
  };
}

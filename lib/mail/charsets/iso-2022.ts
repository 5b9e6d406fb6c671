// ISO-2022-JP and its kin (RFC 1468, 2237 and 1554) and ISO-2022-KR (RFC 1557): escapes switch between sets of
// characters. Each set is also a part of some 8-bit charset, which gives its table.
import { LF, SPACE } from '../../base/ascii.js';
import { utf8Text } from '../../engine/utf8.js';
import { textOfUnits } from '../bytes.js';
import { type Decode, fromLibrary } from './tables.js';

export const ESCAPE = 0x1b;
export const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const DELETE = 0x7f;
const REPLACEMENT = 0xfffd;

/** A set uses the 94 visible bytes of ASCII, alone or in pairs. */
const FIRST = 0x21;
const COUNT = 94;
const VISIBLE = Array.from({ length: COUNT }, (_, index) => FIRST + index);

interface CharacterSet {
  isDouble: boolean;
  /** One character for each byte or pair. A missing one means nothing. */
  table(): string;
}

function lazySet(isDouble: boolean, make: () => string): CharacterSet {
  let table: string | undefined;
  return { isDouble, table: () => (table ??= make()) };
}

function decodeAll(charset: string, bytes: number[]): string {
  return fromLibrary(charset)(Uint8Array.from(bytes), bytes.length);
}

function pairsOf(charset: string, ...prefix: number[]): CharacterSet {
  const pairs = (): number[] =>
    VISIBLE.flatMap((row) => VISIBLE.flatMap((cell) => [...prefix, row | 0x80, cell | 0x80]));
  return lazySet(true, () => decodeAll(charset, pairs()));
}

const ASCII = lazySet(false, () => textOfUnits(VISIBLE));
const ROMAN = lazySet(false, () => ASCII.table().replace('\\', '¥').replace('~', '‾'));
/** U+FF61 to U+FF9F. */
export const KATAKANA = lazySet(false, () => textOfUnits(VISIBLE.slice(0, 63).map((byte) => 0xff40 + byte)));
const JIS_X_0208 = pairsOf('euc-jp');
/** It adds to JIS X 0208, but after row 84 our table of that has Microsoft's additions instead. */
const JIS_X_0213 = lazySet(true, () => JIS_X_0208.table().slice(0, 84 * COUNT));
export const KS_X_1001 = pairsOf('euc-kr');
const UNKNOWN_SINGLE = lazySet(false, () => '');
const UNKNOWN_DOUBLE = lazySet(true, () => '');

/** By the last byte of their escape. `H` is a common mistake for `J`. */
const SINGLE_SETS: Record<string, CharacterSet> = { B: ASCII, J: ROMAN, H: ROMAN, I: KATAKANA };
const DOUBLE_SETS: Record<string, CharacterSet> = {
  '@': JIS_X_0208,
  A: pairsOf('gbk'),
  B: JIS_X_0208,
  C: KS_X_1001,
  D: pairsOf('euc-jp', 0x8f),
  O: JIS_X_0213,
  Q: JIS_X_0213,
};
/** The upper halves that `ESC N` takes one character from, which have 96 characters. */
const UPPER_HALVES: Record<string, CharacterSet> = { A: upperHalf('iso-8859-1'), F: upperHalf('iso-8859-7') };

function upperHalf(charset: string): CharacterSet {
  return lazySet(false, () =>
    decodeAll(
      charset,
      [SPACE, ...VISIBLE, DELETE].map((byte) => byte | 0x80),
    ),
  );
}

class Iso2022Reader {
  private readonly units: Uint16Array | number[];
  private count = 0;
  private at = 0;
  private main = ASCII;
  private upper = UNKNOWN_SINGLE;
  private isShifted = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly length: number,
    private shifted: CharacterSet,
  ) {
    // A typed array costs more to make than a header's word does to read.
    this.units = length > 1024 ? new Uint16Array(length) : new Array<number>(length);
  }

  read(): string {
    while (this.at < this.length) {
      const byte = this.bytes[this.at];
      if (byte === ESCAPE) this.readEscape();
      else if (byte > DELETE) this.readUtf8();
      else if (byte > SPACE && byte < DELETE) this.readCharacters(this.isShifted ? this.shifted : this.main);
      else this.readControl(byte);
    }
    return textOfUnits(this.units.slice(0, this.count));
  }

  /** The byte `ahead` of here if it lies from `least` to `most`, else 0. */
  private peek(ahead: number, least: number, most: number): number {
    const byte = this.at + ahead < this.length ? this.bytes[this.at + ahead] : 0;
    return byte >= least && byte <= most ? byte : 0;
  }

  private write(unit: number, byteCount: number): void {
    this.units[this.count++] = unit || REPLACEMENT;
    this.at += byteCount;
  }

  /** A line end ends a shift. It does not end a two-byte set, which senders leave open from line to line. */
  private readControl(byte: number): void {
    this.at++;
    if (byte === SHIFT_OUT || byte === SHIFT_IN || byte === LF) this.isShifted = byte === SHIFT_OUT;
    if (byte !== SHIFT_OUT && byte !== SHIFT_IN) this.units[this.count++] = byte;
  }

  private readCharacters(set: CharacterSet): void {
    const table = set.table();
    for (let first = this.bytes[this.at]; first !== 0; first = this.peek(0, FIRST, DELETE - 1)) {
      const second = set.isDouble ? this.peek(1, FIRST, DELETE - 1) : 0;
      if (second !== 0) this.write(table.charCodeAt((first - FIRST) * COUNT + second - FIRST), 2);
      else this.write(set.isDouble ? REPLACEMENT : table.charCodeAt(first - FIRST), 1);
    }
  }

  /** These charsets have no 8-bit bytes, so the label is wrong, or a list has added its footer. */
  private readUtf8(): void {
    let length = 1;
    while (this.peek(length, 0x80, 0xff) !== 0) length++;
    const text = utf8Text(this.bytes.subarray(this.at), length);
    for (let at = 0; at < text.length; at++) this.units[this.count++] = text.charCodeAt(at);
    this.at += length;
  }

  /** An escape has up to two marks, which say what kind of set goes where, and a last byte, which names the set. */
  private readEscape(): void {
    let marks = '';
    while (marks.length < 2 && this.peek(1 + marks.length, 0x24, 0x2f) !== 0) {
      marks += String.fromCharCode(this.bytes[this.at + 1 + marks.length]);
    }
    const name = String.fromCharCode(this.peek(1 + marks.length, 0x40, 0x7e));
    const length = marks.length + 2;

    if (name === '\0') this.write(REPLACEMENT, length - 1);
    else if (this.designate(marks, name)) this.at += length;
    else if (marks === '' && name === 'N' && this.peek(2, SPACE, DELETE) !== 0) {
      this.write(this.upper.table().charCodeAt(this.bytes[this.at + 2] - SPACE), 3);
    } else this.write(REPLACEMENT, 1);
  }

  private designate(marks: string, name: string): boolean {
    const set = marks[0] === '$' ? (DOUBLE_SETS[name] ?? UNKNOWN_DOUBLE) : (SINGLE_SETS[name] ?? UNKNOWN_SINGLE);
    if (marks === '(' || marks === '$' || marks === '$(') {
      this.main = set;
      this.isShifted = false;
    } else if (marks === ')' || marks === '$)') this.shifted = set;
    else if (marks === '.') this.upper = UPPER_HALVES[name] ?? UNKNOWN_SINGLE;
    // `ESC & @` only says that the next set is the edition of 1990.
    else return marks === '&';
    return true;
  }
}

/** `shifted` is the set after SO, unless an escape names another. */
export function iso2022(shifted: CharacterSet): Decode {
  return (bytes, length) => new Iso2022Reader(bytes, length, shifted).read();
}

// CPython's quoted-printable, which departs from RFC 2045 in many small ways.
import { CR, DOT, EQUALS, isBlank, LF, SPACE, TAB, UNDERSCORE } from '../../base/ascii.js';
import { CodecError } from '../../base/errors.js';
import { qp } from '../../codecs/qp.js';

const HEX = Buffer.from('0123456789ABCDEF');

/** The column of a soft break's `=`. */
const LAST_COLUMN = 75;

function literalsOf(quoteTabs: boolean, header: boolean): Uint8Array {
  const literals = new Uint8Array(256);
  for (let byte = SPACE + 1; byte < 0x7f; byte++) literals[byte] = byte;
  literals[EQUALS] = 0;
  if (header) literals[UNDERSCORE] = 0;
  if (!quoteTabs) literals[TAB] = TAB;
  if (!quoteTabs) literals[SPACE] = header ? UNDERSCORE : SPACE;
  return literals;
}

function writeEscape(output: Buffer, at: number, byte: number): number {
  output[at] = EQUALS;
  output[at + 1] = HEX[byte >> 4];
  output[at + 2] = HEX[byte & 15];
  return at + 3;
}

function writeNewline(output: Buffer, at: number, isCrlf: boolean): number {
  if (isCrlf) output[at] = CR;
  output[isCrlf ? at + 1 : at] = LF;
  return at + (isCrlf ? 2 : 1);
}

export function encodeQp(data: Buffer, quoteTabs: boolean, isText: boolean, header: boolean): Buffer {
  const literals = literalsOf(quoteTabs, header);
  // All line ends follow the first one.
  const isCrlf = data[data.indexOf(LF) - 1] === CR;
  const last = data.length - 1;
  const output = Buffer.allocUnsafe(Math.ceil(data.length * 3.2) + 8);
  let at = 0;
  let column = 0;
  for (let i = 0; i <= last; i++) {
    if (column > 0) {
      const start = i;
      for (const end = Math.min(last, i + LAST_COLUMN - column); i < end && literals[data[i]] !== 0; i++)
        output[at++] = literals[data[i]];
      column += i - start;
    }
    const byte = data[i];
    const next = i < last ? data[i + 1] : 0;
    if (isText && (byte === LF || (byte === CR && next === LF))) {
      // The escape of a last blank may take the line past its limit.
      if (at > 0 && isBlank(output[at - 1])) at = writeEscape(output, at - 1, output[at - 1]);
      at = writeNewline(output, at, isCrlf);
      column = 0;
      if (byte === CR) i++;
      continue;
    }
    const isLoneDot = byte === DOT && column === 0 && (next === LF || next === CR || next === 0);
    const literal = isLoneDot || (i === last && isBlank(byte)) ? 0 : byte === CR && isText ? CR : literals[byte];
    if (literal === 0 ? column + 3 > LAST_COLUMN : column >= LAST_COLUMN && i < last && next !== LF) {
      output[at] = EQUALS;
      at = writeNewline(output, at + 1, isCrlf);
      column = 0;
    }
    if (literal === 0) at = writeEscape(output, at, byte);
    else output[at++] = literal;
    column += literal === 0 ? 3 : 1;
  }
  return Buffer.from(output.subarray(0, at));
}

function hasTrailingBlank(text: Buffer): boolean {
  for (let at = text.indexOf(LF); at >= 0; at = text.indexOf(LF, at + 1)) {
    if (isBlank(text[at - (text[at - 1] === CR ? 2 : 1)])) return true;
  }
  return isBlank(text[text.length - 1]);
}

export function decodeQp(text: Buffer, header: boolean): Buffer {
  // CPython agrees with our decoder unless a blank ends a line, which it keeps, or an escape is broken.
  try {
    if (!hasTrailingBlank(text)) return qp.decode(text, { mode: 'normal', header });
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
  }
  const decoded = text
    .toString('latin1')
    .replace(/=(?:([0-9A-Fa-f]{2})|(=)|\n|\r[^\n]*\n?|$)|_/g, (whole, digits, equals) => {
      if (whole === '_') return header ? ' ' : '_';
      return digits ? String.fromCharCode(Number.parseInt(digits, 16)) : (equals ?? '');
    });
  return Buffer.from(decoded, 'latin1');
}

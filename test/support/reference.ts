// Naive codecs over strings of one byte a character. A decoder gives what `outcome` does.

export const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

const hexOf = (text) => Buffer.from(text, 'latin1').toString('hex');
const pieces = (text, size) => text.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [];
const binary = (value, width) => value.toString(2).padStart(width, '0');
const bytesOfBits = (bits) =>
  (bits.match(/.{8}/g) ?? []).map((byte) => String.fromCharCode(Number.parseInt(byte, 2))).join('');
const groupOf = (bits) => ({ 4: 2, 5: 8, 6: 4 })[bits];

export function wrap(text, { lineLength = 0, newline = '\n', finalNewline = false }) {
  return (lineLength ? pieces(text, lineLength).join(newline) : text) + (finalNewline && text ? newline : '');
}

export function encodeRadix(bytes, digits, padded) {
  const bits = Math.log2(digits.length);
  const stream = Array.from(bytes, (byte) => binary(byte, 8)).join('');
  const text = pieces(stream, bits)
    .map((digit) => digits[Number.parseInt(digit.padEnd(bits, '0'), 2)])
    .join('');
  return padded ? text.padEnd(Math.ceil(text.length / groupOf(bits)) * groupOf(bits), '=') : text;
}

/** `padded` is undefined for a format that knows no padding. */
export function decodeRadix(text, digits, padded, mode) {
  const bits = Math.log2(digits.length);
  const group = groupOf(bits);
  const folds = bits < 6 && mode !== 'strict';
  const digitValue = (c) => (c > '~' ? -1 : folds ? digits.toUpperCase().indexOf(c.toUpperCase()) : digits.indexOf(c));
  const decode = (run) =>
    bytesOfBits(
      [...run]
        .map(digitValue)
        .filter((v) => v >= 0)
        .map((v) => binary(v, bits))
        .join(''),
    );
  if (mode === 'lenient') return hexOf((padded === undefined ? [text] : text.split('=')).map(decode).join(''));

  let [count, pads, lastValue] = [0, 0, 0];
  const spareBits = () => (count * bits) % 8;
  const hasSpareSet = () => mode === 'strict' && lastValue % 2 ** spareBits() !== 0;
  for (let i = mode === 'normal' && text.startsWith('\xef\xbb\xbf') ? 3 : 0; i < text.length; i++) {
    if (mode === 'normal' && '\t\n\f\r '.includes(text[i])) continue;
    if (digitValue(text[i]) >= 0) {
      if (pads > 0) return `ERR_PADDING@${i}`;
      [count, lastValue] = [count + 1, digitValue(text[i])];
    } else if (text[i] === '=' && padded !== undefined) {
      if ((count + pads) % group === 0 || spareBits() >= bits || (mode === 'strict' && !padded))
        return `ERR_PADDING@${i}`;
      if (hasSpareSet()) return `ERR_PADDING@${i - 1}`;
      pads++;
    } else return `ERR_INVALID_CHARACTER@${i}`;
  }
  const mustPad = pads > 0 || (mode === 'strict' && padded);
  if (spareBits() >= bits || (mustPad && (count + pads) % group !== 0)) return `ERR_INCOMPLETE@${text.length}`;
  return hasSpareSet() ? `ERR_PADDING@${text.length - 1}` : hexOf(decode(text));
}

export function encodeQp(text, options) {
  const { lineLength = 76, newline = '\r\n', binary: isBinary, quoteTabs, header, escapeLeadingDot } = options;
  const escaped = (c) => `=${hexOf(c).toUpperCase()}`;
  const encodeLine = (line) => {
    const lines = [''];
    for (const [i, c] of [...line].entries()) {
      const isLast = i === line.length - 1;
      const isPlain = ' \t'.includes(c)
        ? !quoteTabs && !isLast
        : c > ' ' && c <= '~' && c !== '=' && !(header && c === '_');
      let token = isPlain ? (header && c === ' ' ? '_' : c) : escaped(c);
      if (lineLength && lines.at(-1).length + token.length > lineLength - (isLast ? 0 : 1)) lines.push('');
      if (escapeLeadingDot && c === '.' && lines.at(-1) === '') token = escaped(c);
      lines[lines.length - 1] += token;
    }
    return lines.join(`=${newline}`);
  };
  return (isBinary ? [text] : text.split(/\r?\n/)).map(encodeLine).join(newline);
}

/** Lenient or normal, for text whose runs of blanks are short. */
export function decodeQp(text, { mode = 'lenient', header = false }) {
  let fault = '';
  const decoded = text.replace(
    /=([0-9a-f]{2})|=[ \t]*(?:\r?\n|$)|[ \t]+(?=\r?\n|$)|(=|_)/gi,
    (_, digits, other, at) => {
      if (other === '=' && mode === 'normal') {
        fault ||= /^=[0-9a-f]$/i.test(text.slice(at)) ? `ERR_INCOMPLETE@${text.length}` : `ERR_INVALID_CHARACTER@${at}`;
      }
      return digits ? String.fromCharCode(Number.parseInt(digits, 16)) : other === '_' && header ? ' ' : (other ?? '');
    },
  );
  return fault || hexOf(decoded);
}

/** Whether a text follows RFC 2045's grammar, with CRLF and lines of 76. */
export function isStrictQp(text) {
  const lines = text.split('\r\n');
  const isLine = (line, i) =>
    line.length <= 76 &&
    /^(?:[\t -<>-~]|=[0-9A-F]{2})*$/.test(i < lines.length - 1 ? line.replace(/=$/, '') : line) &&
    !/[ \t]$/.test(line);
  return lines.every(isLine);
}

/** Normal mode, for whole lines that end in LF and have only digits. */
export function decodeUu(text) {
  const decodeLine = (line) => {
    const [length = 0, ...values] = Array.from(line, (c) => (c.charCodeAt(0) - 32) % 64);
    const bits = values.map((value) => binary(value, 6)).join('');
    return bytesOfBits(bits.padEnd(8 * length, '0').slice(0, 8 * length));
  };
  return hexOf(text.split('\n').map(decodeLine).join(''));
}

export function encodeUu(bytes, { backtick = true, newline = '\n' }) {
  const digits = String.fromCharCode(backtick ? 96 : 32, ...Array.from({ length: 63 }, (_, i) => 33 + i));
  let text = '';
  for (let at = 0; at < bytes.length; at += 45) {
    const line = bytes.subarray(at, at + 45);
    text +=
      digits[line.length] +
      encodeRadix(line, digits, false).padEnd(Math.ceil(line.length / 3) * 4, digits[0]) +
      newline;
  }
  return text;
}

export function encodeAscii85(bytes, foldSpaces) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const group = bytes.subarray(at, at + 4);
    const value = Buffer.concat([group], 4).readUInt32BE();
    const digits = [4, 3, 2, 1, 0].map((power) => String.fromCharCode(33 + (Math.floor(value / 85 ** power) % 85)));
    if (group.length === 4 && value === 0) text += 'z';
    else text += foldSpaces && value === 0x20202020 ? 'y' : digits.slice(0, group.length + 1).join('');
  }
  return text;
}

/** Normal mode, with no frame. */
export function decodeAscii85(text) {
  let decoded = '';
  let places = [];
  const endGroup = () => {
    const digits = [0, 1, 2, 3, 4].map((i) => (i < places.length ? text.charCodeAt(places[i]) - 33 : 84));
    const value = digits.reduce((sum, digit) => sum * 85 + digit);
    if (value >= 2 ** 32) return `ERR_FORMAT@${places[0]}`;
    decoded += value
      .toString(16)
      .padStart(8, '0')
      .slice(0, 2 * (places.length - 1));
    places = [];
  };
  for (const [i, c] of [...text].entries()) {
    if ('\t\n\f\r '.includes(c)) continue;
    if (c === 'z' && places.length === 0) decoded += '00000000';
    else if (c < '!' || c > 'u') return `ERR_INVALID_CHARACTER@${i}`;
    else if (places.push(i) === 5 && endGroup()) return `ERR_FORMAT@${places[0]}`;
  }
  if (places.length === 1) return `ERR_INCOMPLETE@${text.length}`;
  return (places.length > 0 && endGroup()) || decoded;
}

/** The CRC after each byte, bit by bit; entry 0 is that of no bytes. */
export function crcsOf(bytes, { width, poly, init, refin, refout, xorout }) {
  const top = BigInt(width - 1);
  const finish = (value) => (refout ? BigInt(`0b${[...binary(value, width)].reverse().join('')}`) : value) ^ xorout;
  let register = init;
  const values = [finish(register)];
  for (const byte of bytes) {
    for (let i = 0; i < 8; i++) {
      const feedback = (register >> top) ^ BigInt((byte >> (refin ? i : 7 - i)) & 1);
      register = BigInt.asUintN(width, register << 1n) ^ (feedback ? poly : 0n);
    }
    values.push(finish(register));
  }
  return width > 32 ? values : values.map(Number);
}

import { BACKTICK, CR, LF, SPACE } from '../../base/ascii.js';
import { argumentRangeError, argumentTypeError } from '../../base/misuse.js';
import { base64 } from '../../codecs/base64.js';
import { hex } from '../../codecs/hex.js';
import { radixEncoder } from '../../codecs/radix.js';
import { runLengthDecoder, runLengthEncoder } from '../../codecs/run-length.js';
import { crcHqx, crc32 as ourCrc32 } from '../../crc/crc.js';
import { createIncremental } from '../../driver/incremental.js';
import { OneShot } from '../../driver/one-shot.js';
import { COLON, SIX_BITS } from '../../files/binhex-stages.js';
import { decodeBase64 } from './base64-rules.js';
import { decodeQp, encodeQp } from './qp-rules.js';
import {
  type AsciiLike,
  asciiOf,
  type BytesLike,
  bytesOf,
  checkKeywords,
  fail,
  Incomplete,
  lazy,
  plainDecoder,
  raising,
  translate,
} from './support.js';

export { BinasciiError as Error, Incomplete } from './support.js';

const UU_VALUES = Int8Array.from({ length: 256 }, (_, byte) =>
  byte < SPACE || byte > BACKTICK ? -1 : (byte - SPACE) & 63,
);
const SPACE_DIGITS = Uint8Array.from({ length: 64 }, (_, value) => SPACE + value);
const BACKTICK_DIGITS = SPACE_DIGITS.with(0, BACKTICK);

/** Decodes one line of uuencode. A line is too short for a call into the addon to pay. */
export function a2b_uu(string: AsciiLike): Buffer {
  const line = asciiOf(string);
  // CPython takes these for lengths, and makes up that many zeros.
  const isEmpty = line.length === 0 || line[0] === LF || line[0] === CR;
  const bytes = Buffer.allocUnsafe(isEmpty ? 0 : (line[0] - SPACE) & 63);
  let at = 1;
  let written = 0;
  for (; written + 3 <= bytes.length && at + 4 <= line.length; at += 4, written += 3) {
    const a = UU_VALUES[line[at]];
    const b = UU_VALUES[line[at + 1]];
    const group = (a << 18) | (b << 12) | (UU_VALUES[line[at + 2]] << 6) | UU_VALUES[line[at + 3]];
    if (group < 0) break;
    bytes[written] = group >> 16;
    bytes[written + 1] = group >> 8;
    bytes[written + 2] = group;
  }
  for (let held = 0, heldBits = 0; written < bytes.length; at++) {
    const byte = at >= line.length || line[at] === LF || line[at] === CR ? SPACE : line[at];
    if (byte < SPACE || byte > BACKTICK) throw fail('ERR_INVALID_CHARACTER', 'uu', at, 'Illegal char');
    held = (held << 6) | ((byte - SPACE) & 63);
    heldBits += 6;
    if (heldBits < 8) continue;
    heldBits -= 8;
    bytes[written++] = held >> heldBits;
  }
  for (; at < line.length; at++) {
    const byte = line[at];
    if (byte !== LF && byte !== SPACE && byte !== BACKTICK && byte !== CR)
      throw fail('ERR_FORMAT', 'uu', at, 'Trailing garbage');
  }
  return bytes;
}

/** Encodes at most 45 bytes as one line of uuencode. */
export function b2a_uu(data: BytesLike, keywords?: { backtick?: boolean }): Buffer {
  checkKeywords(keywords, ['backtick']);
  const bytes = bytesOf(data);
  const { length } = bytes;
  if (length > 45) throw fail('ERR_FORMAT', 'uu', 45, 'At most 45 bytes at once');
  const digits = keywords?.backtick ? BACKTICK_DIGITS : SPACE_DIGITS;
  const line = Buffer.allocUnsafe(2 + Math.ceil(length / 3) * 4);
  line[0] = digits[length];
  for (let i = 0, at = 1; i < length; i += 3, at += 4) {
    const group = (bytes[i] << 16) | (i + 1 < length ? bytes[i + 1] << 8 : 0) | (i + 2 < length ? bytes[i + 2] : 0);
    line[at] = digits[group >> 18];
    line[at + 1] = digits[(group >> 12) & 63];
    line[at + 2] = digits[(group >> 6) & 63];
    line[at + 3] = digits[group & 63];
  }
  line[line.length - 1] = LF;
  return line;
}

/** Decodes base64. Without `strict_mode` it skips foreign characters, and stops at the first complete padding. */
export function a2b_base64(string: AsciiLike, keywords?: { strict_mode?: boolean }): Buffer {
  checkKeywords(keywords, ['strict_mode']);
  return decodeBase64(asciiOf(string), keywords?.strict_mode ? 'strict' : 'skipping');
}

/** Encodes base64 on one line. */
export function b2a_base64(data: BytesLike, keywords: { newline?: boolean } = {}): Buffer {
  checkKeywords(keywords, ['newline']);
  const { newline = true } = keywords;
  const bytes = bytesOf(data);
  return newline && bytes.length === 0
    ? Buffer.of(LF)
    : base64.encodeToBytes(bytes, { finalNewline: Boolean(newline) });
}

/** Decodes quoted-printable. */
export function a2b_qp(data: AsciiLike, header: boolean | null = false): Buffer {
  return decodeQp(asciiOf(data), Boolean(header));
}

/** Encodes quoted-printable. */
export function b2a_qp(
  data: BytesLike,
  quotetabs: boolean | null = false,
  istext: boolean | null = true,
  header: boolean | null = false,
): Buffer {
  return encodeQp(bytesOf(data), Boolean(quotetabs), Boolean(istext), Boolean(header));
}

const hqxRecipe = lazy(() => plainDecoder('binhex', { ...SIX_BITS, ignored: '\r\n' }));
const hqxDecoder = lazy(() => new OneShot(hqxRecipe()));
const hqxEncoder = lazy(() => new OneShot(radixEncoder('binhex', SIX_BITS, {})));
const runEncoder = lazy(() => new OneShot(runLengthEncoder));
const runDecoder = lazy(() => new OneShot(runLengthDecoder));

/** Decodes BinHex's six-bit coding. `done` is 1 if the closing colon was met, else 0. */
export function a2b_hqx(string: AsciiLike): [bytes: Buffer, done: number] {
  const text = asciiOf(string);
  const colon = text.indexOf(COLON);
  if (colon >= 0) return [raising(() => createIncremental(hqxRecipe()).update(text.subarray(0, colon))), 1];
  const bytes = raising(() => hqxDecoder().toBytes(text), true);
  if (bytes.length % 3 === 0) return [bytes, 0];
  throw new Incomplete('ERR_INCOMPLETE', {
    codec: 'binhex',
    offset: text.length,
    reason: 'the input ends inside a group',
  });
}

/** Encodes in BinHex's six-bit coding. */
export function b2a_hqx(data: BytesLike): Buffer {
  return hqxEncoder().toBytes(bytesOf(data));
}

/** Applies BinHex's run-length coding. */
export function rlecode_hqx(data: BytesLike): Buffer {
  return runEncoder().toBytes(bytesOf(data));
}

/** Undoes BinHex's run-length coding. A marker at the very end raises `Incomplete`. */
export function rledecode_hqx(data: BytesLike): Buffer {
  const bytes = bytesOf(data);
  return raising(() => runDecoder().toBytes(bytes), true);
}

function lowBits(value: number | bigint, bits: number): number {
  if (typeof value !== 'bigint' && !Number.isInteger(value)) throw argumentTypeError('value', 'an integer', value);
  return Number(BigInt.asUintN(bits, BigInt(value)));
}

/** CRC-16/XMODEM, from `value` on. */
export function crc_hqx(data: BytesLike, value: number | bigint): number {
  return crcHqx(bytesOf(data), lowBits(value, 16));
}

/** CRC-32, unsigned, from `value` on. */
export function crc32(data: BytesLike, value: number | bigint = 0): number {
  return ourCrc32(bytesOf(data), lowBits(value, 32));
}

/** Encodes hex. Groups are counted from the right, or from the left if `bytes_per_sep` is negative. */
export function b2a_hex(data: BytesLike, sep?: AsciiLike, bytes_per_sep = 1): Buffer {
  const bytes = bytesOf(data);
  if (sep === undefined) return hex.encodeToBytes(bytes);
  const mark =
    typeof sep === 'string' && !/[\u0100-\uffff]/.test(sep) ? Buffer.from(sep, 'latin1') : asciiOf(sep, 'sep');
  if (mark.length !== 1) throw argumentRangeError('sep', 'one character', sep);
  const groupSize = Math.abs(bytes_per_sep);
  if (groupSize === 0 || groupSize >= bytes.length) return hex.encodeToBytes(bytes);

  // Zeros in front fill the first group, and their digits are cut off again.
  const missing = bytes_per_sep > 0 ? (groupSize - (bytes.length % groupSize)) % groupSize : 0;
  const filled = missing === 0 ? bytes : Buffer.concat([Buffer.alloc(missing), bytes]);
  const isUsual = mark[0] < 0x80 && !/[0-9a-f]/i.test(mark.toString());
  const text = hex
    .encodeToBytes(filled, { separator: isUsual ? mark.toString() : ':', groupSize })
    .subarray(2 * missing);
  return isUsual ? text : translate(text, Buffer.of(COLON), mark);
}

const hexDecoder = lazy(
  () =>
    new OneShot(
      plainDecoder('hex', { alphabet: '0123456789abcdef', equals: ['0123456789ABCDEF'], padding: undefined }),
    ),
);

/** Decodes hex in either case, with no whitespace. */
export function a2b_hex(hexstr: AsciiLike): Buffer {
  const text = asciiOf(hexstr);
  return raising(() => hexDecoder().toBytes(text));
}

export { a2b_hex as unhexlify, b2a_hex as hexlify };

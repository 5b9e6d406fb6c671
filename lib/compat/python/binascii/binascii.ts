// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { HEX_LOWER, HEX_UPPER } from '../../../base/alphabets.js';
import { allocate, allocateCopy, concat } from '../../../base/bytes.js';
import { argumentRangeError, argumentTypeError } from '../../../base/misuse.js';
import { hex } from '../../../codecs/hex.js';
import { crcHqx, crc32 as ourCrc32 } from '../../../crc/crc.js';
import { OneShot } from '../../../driver/one-shot.js';
import { COLON } from '../../../files/binhex/stages.js';
import { asksFor315, checkAddedKeywords, type Keywords, refuseKeywords } from '../keywords.js';
import { decodeQp, encodeQp } from '../rules/qp.js';
import { decodeRadix } from '../rules/radix.js';
import {
  type AsciiLike,
  asciiOf,
  type BytesLike,
  bytesOf,
  lazy,
  plainDecoder,
  raising,
  translate,
} from '../support.js';

export { BinasciiError as Error, Incomplete } from '../support.js';
export * from './alphabets.js';
export * from './bases.js';
export * from './hqx.js';
export * from './uu.js';

/** Decodes quoted-printable. */
export function a2b_qp(data: AsciiLike, header: boolean | null = false): Buffer {
  refuseKeywords(arguments, 2);
  return decodeQp(asciiOf(data), Boolean(header));
}

/** Encodes quoted-printable. */
export function b2a_qp(
  data: BytesLike,
  quotetabs: boolean | null = false,
  istext: boolean | null = true,
  header: boolean | null = false,
): Buffer {
  refuseKeywords(arguments, 4);
  return encodeQp(bytesOf(data), Boolean(quotetabs), Boolean(istext), Boolean(header));
}

function lowBits(value: number | bigint, bits: number): number {
  if (typeof value !== 'bigint' && !Number.isInteger(value)) throw argumentTypeError('value', 'an integer', value);
  return Number(BigInt.asUintN(bits, BigInt(value)));
}

/** CRC-16/XMODEM, from `value` on. */
export function crc_hqx(data: BytesLike, value: number | bigint): number {
  refuseKeywords(arguments, 2);
  return crcHqx(bytesOf(data), lowBits(value, 16));
}

/** CRC-32, unsigned, from `value` on. */
export function crc32(data: BytesLike, value: number | bigint = 0): number {
  refuseKeywords(arguments, 2);
  return ourCrc32(bytesOf(data), lowBits(value, 32));
}

/** Encodes hex. Groups are counted from the right, or from the left if `bytes_per_sep` is negative. */
export function b2a_hex(data: BytesLike, sep?: AsciiLike, bytes_per_sep = 1): Buffer {
  refuseKeywords(arguments, 3);
  const bytes = bytesOf(data);
  if (sep === undefined) return hex.encodeToBytes(bytes);
  const mark =
    typeof sep === 'string' && !/[\u0100-\uffff]/.test(sep) ? Buffer.from(sep, 'latin1') : asciiOf(sep, 'sep');
  if (mark.length !== 1) throw argumentRangeError('sep', 'one character', sep);
  const groupSize = Math.abs(bytes_per_sep);
  if (groupSize === 0 || groupSize >= bytes.length) return hex.encodeToBytes(bytes);

  // Zeros in front fill the first group, and their digits are cut off again.
  const missing = bytes_per_sep > 0 ? (groupSize - (bytes.length % groupSize)) % groupSize : 0;
  const filled = missing === 0 ? bytes : concat([Buffer.alloc(missing), bytes], allocateCopy);
  const isUsual = mark[0] < 0x80 && !/[0-9a-f]/i.test(mark.toString());
  const text = hex
    .encodeToBytes(filled, { separator: isUsual ? mark.toString() : ':', groupSize })
    .subarray(2 * missing);
  return isUsual ? text : translate(text, Buffer.of(COLON), mark, allocate);
}

const hexDecoder = lazy(
  () => new OneShot(plainDecoder('hex', { alphabet: HEX_LOWER, equals: [HEX_UPPER], padding: undefined })),
);

/** Decodes hex in either case. It skips only `ignorechars`. */
export function a2b_hex(hexstr: AsciiLike): Buffer;
export function a2b_hex(hexstr: AsciiLike, keywords?: Pick<Keywords, 'ignorechars'>): Buffer;
export function a2b_hex(hexstr: AsciiLike, keywords?: Pick<Keywords, 'ignorechars'>): Buffer {
  checkAddedKeywords(arguments, 1, ['ignorechars']);
  const text = asciiOf(hexstr);
  if (asksFor315(keywords)) return decodeRadix(text, { alphabet: HEX_UPPER, alias: HEX_LOWER }, keywords);
  return raising(() => hexDecoder().toBytes(text));
}

export { a2b_hex as unhexlify, b2a_hex as hexlify };

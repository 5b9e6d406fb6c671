// The functions of `binascii` for one line of uuencode.
// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { BACKTICK, CR, LF, SPACE } from '../../../base/ascii.js';
import { allocate } from '../../../base/bytes.js';
import { checkKeywords, refuseKeywords } from '../keywords.js';
import { type AsciiLike, asciiOf, type BytesLike, bytesOf, fail } from '../support.js';

const UU_VALUES = Int8Array.from({ length: 256 }, (_, byte) =>
  byte < SPACE || byte > BACKTICK ? -1 : (byte - SPACE) & 63,
);
const SPACE_DIGITS = Uint8Array.from({ length: 64 }, (_, value) => SPACE + value);
const BACKTICK_DIGITS = SPACE_DIGITS.with(0, BACKTICK);

/** Decodes one line of uuencode. A line is too short for a call into the addon to pay. */
export function a2b_uu(string: AsciiLike): Buffer {
  refuseKeywords(arguments, 1);
  const line = asciiOf(string);
  // CPython takes these for lengths, and makes up that many zeros.
  const isEmpty = line.length === 0 || line[0] === LF || line[0] === CR;
  const bytes = allocate(isEmpty ? 0 : (line[0] - SPACE) & 63);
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
  checkKeywords(arguments, 1, ['backtick']);
  const bytes = bytesOf(data);
  const { length } = bytes;
  if (length > 45) throw fail('ERR_FORMAT', 'uu', 45, 'At most 45 bytes at once');
  const digits = keywords?.backtick ? BACKTICK_DIGITS : SPACE_DIGITS;
  const line = allocate(2 + Math.ceil(length / 3) * 4);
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

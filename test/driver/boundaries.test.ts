// The sizes at which the work changes hands: a shortcut ends, a stage fills up, or a string is read in another slice.
import { crc32 as zlibCrc32 } from 'node:zlib';
import { base32, base64, base64Mime, base85, binhex, crc32, hex, qp, uu } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { inChunks, outcome, same, stride } from '../support/outcome';
import { randomBytes } from '../support/random';

const STRING_SLICE = 128 * 1024;
const SCRATCH = 512 * 1024;
const BINHEX_SLICE = 96 * 1024;

const data = randomBytes(SCRATCH + 100);

const around = (middle, reach) =>
  Array.from({ length: 2 * reach + 1 }, (_, i) => Math.round(middle) - reach + i).filter((_, i) => i % stride === 0);

/** Chunks take no shortcut, and ones this short fill no stage. */
const shortChunks = (length) => Array.from({ length: Math.floor(length / 1001) }, (_, i) => 1001 * (i + 1));

const codecs = { base64, base64Mime, base32, hex, base85, qp: qp.with({ binary: true }), uu };

describe.each(Object.entries(codecs))('%s', (_, codec) => {
  const growth = codec.encode(data).length / data.length;

  test('data or text that ends near a boundary', () => {
    for (const size of [384, 2048, 4096, 8192, STRING_SLICE, SCRATCH]) {
      const reach = size < STRING_SLICE ? 12 : 1;
      for (const length of [...around(size, reach), ...around(size / growth, reach)]) {
        const bytes = data.subarray(0, length);
        const text = codec.encode(bytes);
        same(inChunks(codec.createEncoder(), bytes, shortChunks(length)).toString() === text, true, length);
        same(codec.decode(text).equals(bytes), true, length);
      }
    }
  });
});

test.each(Object.entries({ base64, base32, hex, base85, uu }))(
  '%s reports a bad character near the end of a slice of a string',
  (_, codec) => {
    const text = codec.encode(data.subarray(0, 220_000));
    for (const at of [...around(STRING_SLICE, 3), ...around(2 * STRING_SLICE, 1)]) {
      if (text[at] === '\n') continue;
      for (const stray of ['\x7f', 'é', 'ř', '😀']) {
        const damaged = text.slice(0, at) + stray + text.slice(at + 1);
        expect(outcome(() => codec.decode(damaged))).toBe(`ERR_INVALID_CHARACTER@${at}`);
      }
    }
  },
);

test('quoted-printable reads what straddles two slices of a string, and counts offsets in bytes', () => {
  for (const at of around(STRING_SLICE - 2, 3)) {
    const start = `é${'a'.repeat(at - 1)}`;
    for (const [piece, meaning] of Object.entries({ '=C3=A9': 'é', '= \r\n': '', '  \r\n': '\r\n', '😀': '😀' })) {
      same(qp.decode(`${start}${piece}z`).toString() === `${start}${meaning}z`, true, { at, piece });
    }
    expect(outcome(() => qp.decode(`${start}=4z`, { mode: 'normal' }))).toBe(`ERR_INVALID_CHARACTER@${at + 1}`);
  }
});

test('BinHex keeps a run or a marker at the end of a slice', () => {
  for (const at of [...around(BINHEX_SLICE - 2, 4), ...around(BINHEX_SLICE * (48 / 65) - 24, 8)]) {
    for (const piece of [Buffer.alloc(300, 7), Buffer.alloc(3, 0x90)]) {
      const fork = Buffer.alloc(BINHEX_SLICE + 400, 'abc');
      fork.set(piece, at);
      same(binhex.decodeFile(binhex.encodeFile({ name: 'a', data: fork })).data.equals(fork), true, at);
    }
  }
});

test.each([
  ['uu', uu, (text) => uu.decodeFiles(text)[0]],
  ['BinHex', binhex, binhex.decodeFile],
])('a file in %s is found, and a fault placed, wherever a slice of the string ends', (_, format, decode) => {
  const fork = data.subarray(0, 200);
  const file = format.encodeFile({ name: 'a', data: fork });
  for (let shift = -3; shift < file.length; shift += shift < 3 ? 1 : 7 * stride) {
    const prose = `${'a'.repeat(STRING_SLICE - 4 - shift)}😀\n`;
    same(decode(prose + file).data.equals(fork), true, shift);
    const damaged = `${prose}${file.slice(0, 160)}~${file.slice(161)}`;
    same(
      outcome(() => decode(damaged).data),
      `ERR_INVALID_CHARACTER@${Buffer.byteLength(prose) + 160}`,
      shift,
    );
  }
});

test('the CRC of a string that ends near the end of a slice', () => {
  for (const length of around(STRING_SLICE, 2)) {
    for (const text of ['a'.repeat(length), `${'é'.repeat(length - 1)}😀`]) same(crc32(text), zlibCrc32(text), length);
  }
});

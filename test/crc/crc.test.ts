import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { crc32, crc32c, crc64nvme, crcHqx, createCrc } from 'sevenbit';
import { expect, test } from 'vitest';
import { dataFolder, readData } from '../support/data';
import { same, stride } from '../support/outcome';
import { randomBytes } from '../support/random';
import { crcsOf } from '../support/reference';

function checkAgainstReference(model, length) {
  const crc = createCrc(model);
  const data = randomBytes(length);
  const expected = crcsOf(data, model);
  for (let at = 0; at <= length; at += stride) {
    const [head, tail] = [data.subarray(0, at), data.subarray(at)];
    same(crc(head), expected[at], { model, at });
    same(crc(tail, expected[at]), expected[length], { model, at });
    if (at % 61 === 0) same(crc.combine(expected[at], crc(tail), tail.length), expected[length], { model, at });
  }
}

test.each([3, 8, 12, 16, 31, 32, 33, 64])(
  'a CRC of %i bits in each bit order, at every length and split point',
  (width) => {
    const [poly, init, xorout] = [0xad93d23594c93659n, 0x0123456789abcdefn, 0xf00dfeedc0ffee11n].map((v) =>
      BigInt.asUintN(width, v),
    );
    for (const order of [0, 1, 2, 3])
      checkAgainstReference({ width, poly, init, xorout, refin: order > 1, refout: order % 2 === 1 }, 900);
  },
);

test('CRC-32C, which has a kernel of its own for long input, at every length and split point', () => {
  const ones = 0xffffffffn;
  checkAgainstReference({ width: 32, poly: 0x1edc6f41n, init: ones, xorout: ones, refin: true, refout: true }, 4700);
});

test("a wider CRC whose polynomial is a shift of CRC-32C's keeps all of its register", () => {
  const model = { width: 40, poly: 0x1edc6f4100n, init: 2n ** 40n - 1n, xorout: 0n, refin: true, refout: true };
  checkAgainstReference(model, 2200);
});

test.skipIf(!dataFolder)('every model of the catalogue up to 64 bits', () => {
  let named = 0;
  for (const line of readData('vectors/crcany/allcrcs.txt').toString().trim().split('\n')) {
    const row = Object.fromEntries(line.split(' ').map((field) => field.split('=')));
    const [width, refin, refout, name] = [row.width, row.refin, row.refout, row.name].map((value) => JSON.parse(value));
    if (width > 64) continue;
    const model = { width, refin, refout, poly: BigInt(row.poly), init: BigInt(row.init), xorout: BigInt(row.xorout) };
    expect(BigInt(createCrc(model)('123456789')), name).toBe(BigInt(row.check));
    checkAgainstReference(model, 300);
    expect(BigInt(createCrc(name)('123456789')), name).toBe(BigInt(row.check));
    named++;
  }
  expect(named).toBe(112);
});

test('the named CRCs give their check values', () => {
  const crcs = [crc32, crc32c, crcHqx, crc64nvme, createCrc('crc-32/bzip2')];
  const checks = crcs.map((crc) => crc.toBytes(crc('123456789')).toString('hex'));
  expect(checks).toEqual(['cbf43926', 'e3069283', '31c3', 'ae8b14860a799888', 'fc891918']);
});

test.each([
  ['CRC-4/ITU', 0x7],
  ['CRC-8', 0xf4],
  ['DOW-CRC', 0xa1],
  ['CRC-12/3GPP', 0xdaf],
  ['MODBUS', 0x4b37],
  ['x25', 0x906e],
  ['CRC-A', 0xbf05],
  ['R-CRC-16', 0x7e],
  ['CRC-16/ZMODEM', 0x31c3],
  ['PKZIP', 0xcbf43926],
  ['CRC-32/NVME', 0xe3069283],
  ['CRC-16', 0xbb3d],
  ['CRC-16/CCITT', 0x2189],
  ['crc16_ccitt_false', 0x29b1],
  ['CRC-16/AUG-CCITT', 0xe5cc],
  ['CRC-16/X-25', 0x906e],
  ['CRC-24', 0x21cf02],
  ['crc32', 0xcbf43926],
  ['CRC-32C', 0xe3069283],
  ['CRC-32/POSIX', 0x765e7680],
  ['CRC-64', 0x6c40df5f0b497347n],
  ['CRC-64/GO-ECMA', 0x995dc9bbdf1939fan],
])('the alias %s gives its check value', (name, check) => expect(createCrc(name)('123456789')).toBe(check));

test('little-endian bytes are those that Modbus and gzip store', () => {
  const littleEndian = true;
  const modbus = createCrc('MODBUS');
  expect(modbus.toBytes(modbus(Uint8Array.of(1, 3, 0, 0, 0, 10)), { littleEndian }).toString('hex')).toBe('c5cd');
  expect(crc32.toBytes(crc32('cat'), { littleEndian })).toEqual(gzipSync('cat').subarray(-8, -4));
  expect(crc64nvme.toBytes(0x0102n, { littleEndian }).toString('hex')).toBe('0201000000000000');
  for (const options of [{ littelEndian: true }, { littleEndian: 1 }, true]) {
    expect(() => crc32.toBytes(1, options)).toThrow(expect.objectContaining({ code: 'ERR_INVALID_OPTION' }));
  }
});

test('toBytes is big-endian by default, and as a callback', async () => {
  const expected = [Buffer.of(0, 1), Buffer.of(0, 2)];
  expect([crcHqx.toBytes(1, {}), crcHqx.toBytes(2, { littleEndian: false })]).toEqual(expected);
  expect([1, 2].map(crcHqx.toBytes)).toEqual(expected);
  expect(await Readable.from([1, 2]).map(crcHqx.toBytes).toArray()).toEqual(expected);
});

test('a long string is summed as its UTF-8 bytes', () => {
  const text = `a${'😀'.repeat(140_000)}é`;
  expect([crc32(text), crc64nvme(text)]).toEqual([crc32(Buffer.from(text)), crc64nvme(Buffer.from(text))]);
});

test('combine takes any length in logarithmic time', () => {
  // The polynomial is primitive, so its powers repeat after 2^32 - 1.
  expect(crc32.combine(1234, 5678, 2 ** 20 * (2 ** 32 - 1) + 9)).toBe(crc32.combine(1234, 5678, 9n));
});

test('wrong arguments are refused', () => {
  for (const call of [() => crc32(5), () => crc32('', 1n), () => crc64nvme('', 0), () => createCrc({ width: 8 })])
    expect(call).toThrow(TypeError);
  const outOfRange = [
    () => crc32('', -1),
    () => crcHqx('', 65536),
    () => createCrc('CRC-0'),
    () => createCrc({ width: 8, poly: 0x107 }),
  ];
  for (const call of outOfRange) expect(call).toThrow(RangeError);
});

test('known values, a previous value and a string', () => {
  expect(crc32('cat')).toBe(2656977832);
  expect(crc32('!', 0)).toBe(2657877971);
  expect(crc32(Buffer.from('', 'hex'), 7)).toBe(7);
  expect(crc32('é')).toBe(235179326);
  expect(crc32c('cat')).toBe(2304206503);
  expect(crc64nvme('cat')).toBe(4797360626318354601n);
  expect(crcHqx('cat')).toBe(50227);
});

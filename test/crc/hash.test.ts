import { crc32, crc32c, crc64nvme, crcHqx, createCrc } from 'sevenbit';
import { expect, test } from 'vitest';
import { outcome } from '../support/outcome';
import { randomBytes } from '../support/random';

test.each([
  ['CRC-32', crc32, 'cbf43926', 'y/Q5Jg=='],
  ['CRC-32C', crc32c, 'e3069283', '4waSgw=='],
  ['CRC-64/NVME', crc64nvme, 'ae8b14860a799888', 'rosUhgp5mIg='],
  ['CRC-16/XMODEM', crcHqx, '31c3', 'McM='],
  ['CRC-3/GSM', createCrc({ width: 3, poly: 3, xorout: 7 }), '04', 'BA=='],
])('a hash of %s gives its check value in every form, and goes on after a digest', (_, crc, hex, base64) => {
  const hash = crc.createHash().update('12').update(Uint8Array.of(51, 52).buffer);
  hash.digest().fill(0);
  hash.update(new DataView(Uint8Array.of(0, 53).buffer, 1)).update(Buffer.from('6789'));
  expect(hash.value).toBe(crc('123456789'));
  expect([hash.digest(), hash.digest('hex'), hash.digest('base64')]).toEqual([Buffer.from(hex, 'hex'), hex, base64]);
});

test('a hash starts from a previous value, and is reset to it', () => {
  const hash = crc64nvme.createHash(crc64nvme('ab'));
  expect(hash.update('c').value).toBe(crc64nvme('abc'));
  expect(hash.update('\ud83d').reset().update('d').value).toBe(crc64nvme('abd'));
  expect(crc32.createHash().update('x').reset().digest('hex')).toBe('00000000');
});

test('text may be cut anywhere, even inside a surrogate pair', () => {
  const text = 'a😀\ud83d😀\ude00é\ud83d';
  for (let first = 0; first <= text.length; first++) {
    for (let second = first; second <= text.length; second++) {
      const hash = crc32.createHash().update(text.slice(0, first)).update(new Uint8Array(0));
      expect(hash.value).toBe(crc32(Buffer.from(text.slice(0, first))));
      expect(hash.update(text.slice(first, second)).update(text.slice(second)).value).toBe(crc32(Buffer.from(text)));
    }
  }
  expect(crc32.createHash().update('\ud83d').update(Buffer.from('x')).update('\ude00').value).toBe(
    crc32('\ufffdx\ufffd'),
  );
});

test('wrong arguments are refused, and leave the hash as it was', () => {
  const hash = crc32.createHash().update('\ud83d');
  const wrongTypes = [() => hash.update(5), () => hash.update(), () => hash.digest(1), () => crc64nvme.createHash(0)];
  for (const call of wrongTypes) expect(call).toThrow(TypeError);
  for (const call of [() => hash.digest('utf8'), () => crcHqx.createHash(65536)]) expect(call).toThrow(RangeError);
  expect(hash.update('\ude00').value).toBe(crc32('😀'));
});

test.each([
  'hex',
  'base64',
  'base64url',
  'latin1',
  'binary',
  'ascii',
  'utf16le',
  'UTF-16LE',
  'ucs2',
  'ucs-2',
  'utf8',
  'utf-8',
])('text in %s is summed as the bytes that Buffer makes of it', (encoding) => {
  for (const length of [0, 1, 2, 3, 4, 5, 100, 70_001]) {
    const text = randomBytes(length).toString(encoding);
    const bytes = Buffer.from(text, encoding);
    const hash = crc32.createHash().update(text, encoding).update(text, encoding).update(bytes, encoding);
    expect(hash.value).toBe(crc32(Buffer.concat([bytes, bytes, bytes])));
  }
});

test.each([
  ['Y2\r\n F0\n', 'base64', '636174'],
  ['-_8', 'base64', 'fbff'],
  ['+/8=\n', 'base64url', 'fbff'],
  ['6A 6b\n', 'hex', '6a6b'],
  ['0x63', 'hex', 'ERR_INVALID_CHARACTER@1'],
  ['6 3', 'hex', 'ERR_INVALID_CHARACTER@1'],
  ['63=', 'hex', 'ERR_INVALID_CHARACTER@2'],
  ['636', 'hex', 'ERR_INCOMPLETE@3'],
  ['Y2F0Y', 'base64', 'ERR_INCOMPLETE@5'],
  ['YQ%3D%3D', 'base64', 'ERR_INVALID_CHARACTER@2'],
  ['Y2Fř', 'base64', 'ERR_INVALID_CHARACTER@3'],
  ['YQ==YQ==', 'base64', 'ERR_PADDING@4'],
  ['é€', 'latin1', 'ERR_INVALID_CHARACTER@2'],
])('%j in %s is %s', (text, encoding, expected) => {
  const hash = crc32.createHash();
  const isRefused = expected.includes('@');
  const bytes = Buffer.from(isRefused ? '' : expected, 'hex');
  expect(outcome(() => hash.update(text, encoding) && bytes)).toBe(expected);
  expect(hash.value).toBe(crc32(bytes));
});

test('an unknown encoding is refused for text and ignored for bytes, and an index is no encoding', () => {
  const hash = crc32.createHash();
  expect(() => hash.update('c', 'base32')).toThrow(RangeError);
  hash.update(Buffer.from('c'), 'buffer').update('\ud83d', 'utf8');
  ['\ude00', 't'].forEach(hash.update, hash);
  expect(hash.value).toBe(crc32('c😀t'));
});

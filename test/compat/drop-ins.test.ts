// test/external/compat holds these layers against the real packages and Node 26 at length.
import { buffer } from 'node:stream/consumers';
import bufferCrc32 from 'sevenbit/compat/buffer-crc32';
import CRC32 from 'sevenbit/compat/crc-32';
import libbase64 from 'sevenbit/compat/libbase64';
import libqp from 'sevenbit/compat/libqp';
import * as nim from 'sevenbit/compat/nim';
import { install } from 'sevenbit/compat/uint8array';
import { expect, test } from 'vitest';

test('Nim', () => {
  expect([nim.encode([1, 2, 3]), nim.encode(['h', 'e', 'y']), nim.encode([0x63, 0xf7, 0x3e], true)]).toEqual([
    'AQID',
    'aGV5',
    'Y_c-',
  ]);
  expect(nim.encode([0xfb], true)).toBe('-w==');
  expect(nim.encodeMime('Hello World', 4, '\n')).toBe('SGVs\nbG8g\nV29y\nbGQ=');
  expect(nim.encodeMime('a'.repeat(60)).indexOf('\r\n')).toBe(75);
  expect(nim.decode(' \nY_c+').toString('hex')).toBe('63f73e');
  expect([...'A/_='].map((letter) => nim.initDecodeTable()[letter.charCodeAt(0)])).toEqual([0, 63, 63, 255]);
  expect(() => nim.encode([256])).toThrow(RangeError);
});

test("Uint8Array's methods", () => {
  const isBuiltIn = 'fromBase64' in Uint8Array;
  install();
  expect(Uint8Array.fromBase64('Zm9v Yg').toHex()).toBe('666f6f62');
  expect(Uint8Array.fromHex('fbff').toBase64({ alphabet: 'base64url', omitPadding: true })).toBe('-_8');
  expect(() => Uint8Array.fromBase64('Zh==', { lastChunkHandling: 'strict' })).toThrow(SyntaxError);
  const target = new Uint8Array(5);
  expect(() => target.setFromBase64('Zm9vY!')).toThrow(SyntaxError);
  expect(target.toHex()).toBe('666f6f0000');
  expect(target.setFromBase64('Zm9vYmFy')).toEqual({ read: 4, written: 3 });
  // The standard stops at a full target, though V8 does not.
  if (!isBuiltIn) expect(new Uint8Array(3).setFromBase64('Zm9v!')).toEqual({ read: 4, written: 3 });
});

test('libqp and libbase64', async () => {
  expect(libqp.encode('-é \r\n-\n')).toBe('=2D=C3=A9=20\r\n=2D\n');
  expect(libqp.wrap('one two three', 9)).toBe('one two =\r\nthree');
  expect(libqp.decode('caf=C3=\r\n=A9 猫').toString()).toBe('café 猫');
  expect(libbase64.decode('YQ==YmM=').toString()).toBe('abc');
  expect(`${await buffer(new libbase64.Encoder({ lineLength: 4 }).end('catdog'))}`).toBe('Y2F0\r\nZG9n');
});

test('crc-32 and buffer-crc32', () => {
  expect([CRC32.str('t', CRC32.bstr('ca')), bufferCrc32.signed('cat')]).toEqual([2656977832 | 0, 2656977832 | 0]);
  expect(bufferCrc32('t', bufferCrc32('ca')).readUInt32BE()).toBe(2656977832);
});

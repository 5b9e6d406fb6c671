import { TextDecoder } from '@exodus/bytes/encoding.js';
import iconv from 'iconv-lite';
import { decodeText } from 'sevenbit/mail';
import { expect, test } from 'vitest';
import { same, stride } from '../../support/outcome';
import { randomBytes } from '../../support/random';

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const STANDARD = [
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ...['iso-8859-8-i', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic', 'ibm866'],
];

test('every byte of every charset gives the character of its table', () => {
  for (const name of STANDARD) same(decodeText(EVERY_BYTE, name), new TextDecoder(name).decode(EVERY_BYTE), name);
  for (const page of [437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 869]) {
    same(decodeText(EVERY_BYTE, `cp${page}`), iconv.decode(EVERY_BYTE, `cp${page}`), page);
  }
});

test('a byte in which windows-1252 differs from Latin-1 is seen at every position', () => {
  for (const around of ['a', 'é']) {
    for (let at = 0; at < 132; at += stride) {
      for (const end of ['', around.repeat(70)]) {
        const start = around.repeat(at);
        same(decodeText(Buffer.from(`${start}\x80${end}`, 'latin1'), 'windows-1252'), `${start}€${end}`, at);
        same(decodeText(Buffer.from(`${start}ÿ${end}`, 'latin1'), 'windows-1252'), `${start}ÿ${end}`, at);
      }
    }
  }
});

test('a text may be longer than the work memory', () => {
  for (const length of [131_072, 131_073]) {
    const bytes = randomBytes(length);
    expect(decodeText(bytes, 'windows-1252') === new TextDecoder('windows-1252').decode(bytes)).toBe(true);
  }
});

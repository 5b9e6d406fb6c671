import fc from 'fast-check';
import { decodeHeader, encodeHeader } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { headerOptions, headerText } from '../../support/mail.js';

const seeded = { seed: 2047, numRuns: 1500 };
const withCode = (code, more = {}) => expect.objectContaining({ code, ...more });

describe('encodeHeader', () => {
  test.each([
    ['', {}, ''],
    ['Re: plain,  "ASCII"\t(a=b?)', { encoding: 'B' }, 'Re: plain,  "ASCII"\t(a=b?)'],
    [`${'a'.repeat(60)} bbbbbb c`, { name: 'Subject' }, `${'a'.repeat(60)} bbbbbb\r\n c`],
    ['un café noir', {}, 'un =?UTF-8?B?Y2Fmw6k=?= noir'],
    ['Öffnungszeiten', {}, '=?UTF-8?Q?=C3=96ffnungszeiten?='],
    ['é é', { encoding: 'Q', charset: 'latin1' }, '=?ISO-8859-1?Q?=E9_=E9?='],
    ['€', { encoding: 'Q', charset: 'cp1252' }, '=?windows-1252?Q?=80?='],
    ['猫', { charset: 'iso-2022-jp' }, '=?ISO-2022-JP?B?GyRCRy0bKEI=?='],
    ['月曜〜金曜', { charset: 'iso-2022-jp', encoding: 'B' }, '=?ISO-2022-JP?B?GyRCN25NSyFBNmJNSxsoQg==?='],
    ['〜−', { charset: 'shift_jis', encoding: 'Q' }, '=?Shift_JIS?Q?=81=60=81=7C?='],
    ['〜−‖—¢£¬', { charset: 'euc-jp', encoding: 'B' }, '=?EUC-JP?B?ocGh3aHCob2h8aHyosw=?='],
    ['\n', { charset: 'ISO646-US', encoding: 'Q' }, '=?US-ASCII?Q?=0A?='],
    ['=?a?Q?b?=', { encoding: 'Q' }, '=?UTF-8?Q?=3D=3Fa=3FQ=3Fb=3F=3D?='],
    ['a\r\nBcc: b', { encoding: 'Q' }, '=?UTF-8?Q?a=0D=0ABcc=3A?= b'],
    ["Sales, Inc's", { phrase: true }, "=?UTF-8?Q?Sales=2C?= Inc's"],
    ['\ud800', { encoding: 'Q' }, '=?UTF-8?Q?=EF=BF=BD?='],
  ])('writes %j with %j', (text, options, value) => {
    expect(encodeHeader(text, options)).toBe(value);
  });

  function expectSound(text, options) {
    const value = encodeHeader(text, options);
    expect(decodeHeader(value)).toBe(text);
    const [first, ...rest] = value.split('\r\n');
    expect(`${options.name ? `${options.name}: ` : ''}${first}`).toMatch(/^[\t -~]{0,76}$/);
    for (const line of rest) expect(line).toMatch(/^ [!-~][\t -~]{0,74}$/);
    for (const word of value.split(/\s/).filter((piece) => piece.includes('=?'))) {
      expect(word).toMatch(/^(?=.{1,75}$)=\?[\w-]+\?[BQ]\?[\w!*+/=-]+\?=$/);
      // A word that held part of a character would give U+FFFD.
      expect(text).toContain(decodeHeader(word));
    }
    if (options.phrase) expect(value).not.toMatch(/[()<>[\]:;@\\,."]/);
  }

  test('keeps the limits and gives any text back', () => {
    fc.assert(fc.property(headerText, headerOptions, expectSound), seeded);
  });

  test('leaves room for a name of any length', () => {
    for (let length = 1; length <= 74; length++) {
      for (const text of ['😀'.repeat(30), 'plain words '.repeat(9).trim(), ' a']) {
        expectSound(text, { name: 'x'.repeat(length) });
      }
    }
  });

  test.each([
    ['iso-2022-jp', '日本語のmail件名'],
    ['shift_jis', '表示ソフトｱ'],
    ['ks_c_5601-1987', '한국말'],
    ['gb18030', '中文😀'],
    ['big5', '許功蓋'],
    ['koi8-r', 'Привет, мир'],
    ['tis-620', 'ไทย'],
    ['us-ascii', 'a\nb'],
  ])('writes %s', (charset, text) => {
    for (const encoding of ['B', 'Q']) expectSound(text.repeat(20), { name: 'Subject', charset, encoding });
  });

  test.each([
    ['é€', 'iso-8859-1', 2],
    ['aé', 'us-ascii', 1],
    ['aé', 'cp367', 1],
    ['a¥', 'shift_jis', 1],
    ['猫\x1b', 'iso-2022-jp', 3],
  ])('refuses %j in %s', (text, charset, offset) => {
    expect(() => encodeHeader(text, { charset })).toThrow(withCode('ERR_INVALID_CHARACTER', { offset }));
  });

  test.each([
    { name: 'Subject\r\nBcc' },
    { name: 'Subject\n' },
    { name: 'Subject:' },
    { name: '' },
    { charset: 'utf-8?Q?\r\nBcc: a' },
    { charset: 'utf-16' },
    { charset: 'utf-32' },
    { charset: 'unknown-8bit' },
    { charset: '' },
    { charset: 'ibm850' },
    { charset: 'iso-2022-kr' },
    { encoding: 'X' },
    { phrase: 1 },
    { fold: true },
  ])('refuses the options %j', (options) => {
    expect(() => encodeHeader('a', options)).toThrow(withCode('ERR_INVALID_OPTION'));
  });

  test('never writes the label as it was given', () => {
    expect(encodeHeader('é', { charset: 'latin1*\r\nBcc: a' })).toBe('=?ISO-8859-1?Q?=E9?=');
  });
});

import fc from 'fast-check';
import { decodeHeader, decodeParameters, decodeText, encodeHeader, encodeParameter } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { headers } from '../../bench/headers.js';
import { dataFolder, expectedResults, readData, sha256 } from '../support/data.js';
import { headerOptions, headerText } from '../support/mail.js';

const seeded = { seed: 2047, numRuns: 1500 };
const hex = (digits) => Buffer.from(digits, 'hex');
const withCode = (code, more = {}) => expect.objectContaining({ code, ...more });

describe('decodeHeader', () => {
  test.each([
    ['=?utf-8?Q?caf=C3?= =?utf-8?Q?=A9?=', 'café'],
    ['=?utf-8?B?Y2Fmw?= =?utf-8?B?6k=?=', 'café'],
    ['=?utf-8?B?YQ==?= =?utf-8?B?Yg==?=', 'ab'],
    ['=?iso-2022-jp?B?GyRCRy0bKEI=?= =?iso-2022-jp?B?GyRCOCQbKEI=?=', '猫犬'],
    ['Re: =?utf-8?Q?a?=\r\n =?latin1?Q?b?= c', 'Re: ab c'],
    ['[tag]=?utf-8?Q?caf=C3=A9?=', '[tag]café'],
    ['=?windows-1252?Q?=805?=', '€5'],
    ['=?ks_c_5601-1987?B?jGM=?=', '똠'],
    ['=?utf-8*fr?Q?=C3=A9?=', 'é'],
    ['=?utf-8?B?YQ?= =?utf-8?B?Yg?=', 'ab'],
    ['=?utf-8?B?YQ==Yg==?=', 'ab'],
    ['=?utf-8?Q?caf=C3?==?UTF8?b?qQ==?=', 'café'],
    ['=?iso-2022-jp?B?GyRCRw==?= =?iso-2022-jp?B?LTgkGyhC?=', '猫犬'],
    ['=?iso-8859-1?q?=93a=94_b?=', '“a” b'],
    ['=?gb2312?B?1tDOxOlG?=', '中文镕'],
    ['=?utf-7?Q?caf+AOk?= =?unicode-1-1-utf-7?Q?s_1+-1?=', 'cafés 1+1'],
    ['=?utf-16?B?/v8AYQ==?= =?utf-16?B?//5iAA==?=', 'ab'],
    ['=?utf-8?Q?why? so??= ok', 'why? so? ok'],
    ['=?utf-8?Q?1=2 =c3=a9 é😀?=', '1=2 é é😀'],
    ['=?utf-8?Q?=EF=BF=BD?=', '\ufffd'],
    ['a =?utf-8?Q??= b', 'a  b'],
    [' =?utf-8?Q?a?= ', ' a '],
    ['=?utf-8?Q?=3D=3Futf-8=3FQ=3Fa=3F=3D?=', '=?utf-8?Q?a?='],
    ['=?utf-8?Q?open =?utf-8?Q?=C3=A9?=', '=?utf-8?Q?open é'],
    ['=?utf-8?Q?a?= =?utf-8?Q?=FF?= =?utf-8?Q?=C3?= =?utf-8?Q?=A9?=', 'a =?utf-8?Q?=FF?= é'],
    ['=?utf-8?Q?a?= =?nonesuch?Q?b?= =?utf-8?Q?c?=', 'a =?nonesuch?Q?b?= c'],
    ['\r\n a\r\n\tb\n  c\r\n', 'a\tb  c'],
    ['', ''],
  ])('reads %j', (value, text) => {
    expect(decodeHeader(value)).toBe(text);
  });

  test.each([
    '=?nonesuch?Q?a?=',
    '=?constructor?Q?a?=',
    '=?iso-2022-kr?Q?a?=',
    '=??Q?a?=',
    '=?utf-8?X?a?=',
    '=?utf-8?B?Y!Q=?=',
    '=?utf-8?B?YWJjZ?=',
    '=?utf-8?B?YWJ\u0163?=',
    '=?utf-8?Q?caf=E9?=',
    '=?utf-7?Q?+AO?=',
    '=?koi8-r?Q?é?=',
    '=?utf-8?Q?a',
    '=?utf-8?Q?=',
  ])('leaves %j as it is', (value) => {
    expect(decodeHeader(value)).toBe(value);
  });

  test('mends a text that is cut into three words anywhere', () => {
    const text = 'a é 猫😀 10.';
    const bytes = Buffer.from(text);
    const spellings = [
      ['B', bytes.toString('base64'), (part) => part],
      ['Q', bytes.toString('hex').replace(/../g, '=$&'), (part) => part],
      ['B', bytes, (part) => part.toString('base64')],
      ['B', bytes, (part) => part.toString('base64').replaceAll('=', '')],
    ];
    for (const [letter, whole, spell] of spellings) {
      for (let i = 0; i <= whole.length; i++) {
        for (let j = i; j <= whole.length; j++) {
          const parts = [whole.slice(0, i), whole.slice(i, j), whole.slice(j)];
          const value = parts.map((part) => `=?utf-8?${letter}?${spell(part)}?=`).join('\r\n ');
          expect(decodeHeader(value), value).toBe(text);
        }
      }
    }
  });

  test('reads raw bytes as UTF-8, or else as windows-1252', () => {
    expect(decodeHeader(Buffer.from('é =?utf-8?Q?a?='))).toBe('é a');
    expect(decodeHeader(Uint8Array.of(0xe9, 0x80))).toBe('é€');
    expect(() => decodeHeader(undefined)).toThrow(withCode('ERR_INVALID_ARG_TYPE'));
  });

  test('keeps the text around any jumble of word pieces', () => {
    const starts = ['utf-8?B', 'utf-7?Q', 'utf-16?B', 'iso-2022-jp?Q', 'gbk?Q'].map((start) => `=?${start}?`);
    const piece = fc.constantFrom(...starts, '?=', '?= ', '=', '?', '=1B', '=FF', '+', 'YQ', '2A', 'é', '\r\n ');
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
        expect(decodeHeader(`<${pieces.join('')}>`)).toMatch(/^<.*>$/s);
      }),
      seeded,
    );
  });

  // Quadratic time would need hours for these.
  test.each(['=?', '=?utf-8?Q?', '=?utf-8?Q?a? ', '=?utf-8?Q?=FF?= ', '=?utf-8?B?!?= ', '=?x?Q?a?='])(
    'gets through a megabyte of %j',
    (piece) => {
      const value = piece.repeat(2 ** 20 / piece.length);
      expect(decodeHeader(value) === value).toBe(true);
    },
  );

  test('decodes long runs and long words', () => {
    expect(decodeHeader('=?utf-8?B?w?=\r\n =?utf-8?B?6nDqcOp?='.repeat(20_000))).toBe('é'.repeat(60_000));
    expect(decodeHeader(`=?utf-8?Q?${'猫'.repeat(5000)}?=`)).toBe('猫'.repeat(5000));
  });

  test("decodes every word of the benchmark's headers", () => {
    expect(headers.filter((value) => value.includes('=?')).length).toBeGreaterThan(500);
    expect(headers.filter((value) => /=\?|\ufffd/.test(decodeHeader(value)))).toEqual([]);
  });

  test.skipIf(!dataFolder)('reads the headers of the public messages', () => {
    const all = expectedResults().flatMap(([path, file]) =>
      (file.headers ?? []).map((header) => ({ path, ...header })),
    );
    expect(all.length).toBeGreaterThan(0);
    for (const { path, start, end, text } of all) {
      const bytes = readData(path).subarray(start, end);
      expect([sha256(decodeHeader(bytes)), sha256(decodeHeader(bytes.toString()))], path).toEqual([text, text]);
    }
  });
});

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
      // A word that held part of a character would be left as it is.
      expect(decodeHeader(word)).not.toBe(word);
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

describe('parameters', () => {
  test.each([
    ['a b.txt', 'filename="a b.txt"'],
    ['', 'filename=""'],
    ['a"\\', 'filename="a\\"\\\\"'],
    ['é*%.txt', "filename*=UTF-8''%C3%A9%2A%25.txt"],
    ['a\r\nBcc: b', "filename*=UTF-8''a%0D%0ABcc%3A%20b"],
    ['猫'.repeat(7), `filename*0*=UTF-8''${'%E7%8C%AB'.repeat(6)};\r\n filename*1*=%E7%8C%AB`],
  ])('writes %j', (value, written) => {
    expect(encodeParameter('filename', value)).toBe(written);
  });

  test.each(['', 'a b', 'a\r\nBcc: b', 'a\n', 'a;b', 'a=b', 'a*', 'é'])('refuses the name %j', (name) => {
    expect(() => encodeParameter(name, 'a')).toThrow(withCode('ERR_OUT_OF_RANGE'));
  });

  test('keeps the limits and gives any value back', () => {
    fc.assert(
      fc.property(fc.constantFrom('filename', 'n'.repeat(40)), headerText, (name, value) => {
        const header = `attachment;\r\n ${encodeParameter(name, value)};\r\n size=1`;
        expect(decodeParameters(header)).toEqual({ [name]: value, size: '1' });
        for (const line of header.split('\r\n').slice(1)) expect(line).toMatch(/^ [ -~]{1,75}$/);
      }),
      seeded,
    );
  });

  test.each([
    ['inline', {}],
    ['text/plain; CharSet = utf-8 (a (nested); b=c) ;; format=flowed;', { charset: 'utf-8', format: 'flowed' }],
    ['a (x=y); (note) name="b;c" size=3', { name: 'b;c', size: '3' }],
    ['a; name=my file (1).txt', { name: 'my file (1).txt' }],
    ['a; name=b (c; size=3', { name: 'b (c', size: '3' }],
    ['a; name="C:\\dir\\b.txt"', { name: 'C:\\dir\\b.txt' }],
    ['a; name="open', { name: 'open' }],
    ['a; name=b; name=c', { name: 'b' }],
    ["a; name=e; name*=iso-8859-1'fr'%E9", { name: 'é' }],
    ["a; n*10=d; n*1*=%A9; n*0*=utf-8''%C3; n*2=%41", { n: 'é%41d' }],
    ['a; name*="utf-8\'\'100%%20"', { name: '100% ' }],
    ["a; name*=''%C3%A9", { name: 'é' }],
    ["a; name*=nonesuch''%E9", { name: "nonesuch''%E9" }],
    ["a; name*=utf-8''%E9; name=e", { name: 'e' }],
    ['a; name="=?utf-8?Q?=C3?=\r\n =?utf-8?Q?=A9?=.txt"', { name: 'é.txt' }],
    ['a; name*0="=?utf-8?B?w"; name*1="6k=?="', { name: 'é' }],
    ['a; name==?utf-8?B?w6k=?=', { name: 'é' }],
    ['a; boundary="=?utf-8?Q?a?="', { boundary: '=?utf-8?Q?a?=' }],
    ['__proto__=a; constructor=b', { ['__proto__']: 'a', constructor: 'b' }],
  ])('reads %j', (header, parameters) => {
    expect(Object.entries(decodeParameters(header))).toEqual(Object.entries(parameters));
  });

  test.each(['(', ' (', ';', ' ', 'b*', '\\'])('gets through a long run of %j', (piece) => {
    expect(decodeParameters(`a; ${piece.repeat(200_000)}=${piece.repeat(200_000)}; z=1`).z).toBe('1');
  });
});

describe('decodeText', () => {
  test.each([
    ['efbbbfc3a9ff', 'UTF-8', 'é\ufffd'],
    ['80e9', 'ISO-8859-1', '€é'],
    ['80', ' "us-ascii" ', '€'],
    ['a4', 'ISO_8859_15', '€'],
    ['ff', 'win-1251', 'я'],
    ['8c63', 'cp949', '똠'],
    ['8740', 'CP932', '①'],
    ['1b2442472d1b28421b244238241b2842', 'iso-2022-jp', '猫犬'],
    ['2b324433654141', 'utf-7', '😀'],
    ['feff0061', 'utf-16', 'a'],
    ['0061', 'utf-16', 'a'],
    ['6100', 'utf-16', 'a'],
    ['004e', 'utf-16le', '一'],
    ['', 'gb2312', ''],
  ])('reads %s as %s', (digits, charset, text) => {
    expect(decodeText(hex(digits), charset)).toBe(text);
    expect(decodeText(new DataView(Uint8Array.of(1, ...hex(digits)).buffer, 1), charset)).toBe(text);
  });

  test('carries no state from one text to the next', () => {
    expect(decodeText(hex('1b244247'), 'iso-2022-jp')).toBe('\ufffd');
    expect(decodeText('ab', 'iso-2022-jp')).toBe('ab');
  });

  test('names an unknown charset', () => {
    expect(() => decodeText('a', 'nonesuch')).toThrow(withCode('ERR_FORMAT', { reason: 'unknown charset "nonesuch"' }));
    expect(() => decodeText('a')).toThrow(withCode('ERR_INVALID_ARG_TYPE'));
  });
});

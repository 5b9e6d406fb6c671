import fc from 'fast-check';
import { decodeHeader } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { headers } from '../../../bench/headers.js';
import { dataFolder, expectedResults, readData, sha256 } from '../../support/data.js';

const seeded = { seed: 2047, numRuns: 1500 };
const raw = (text) => Buffer.from(text, 'latin1');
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
    ['=?utf-8?Q?a?= =?utf-8?Q?=FF?= =?utf-8?Q?=C3?= =?utf-8?Q?=A9?=', 'a\ufffdé'],
    ['=?utf-8?Q?a?= =?nonesuch?Q?b?= =?utf-8?Q?c?=', 'a =?nonesuch?Q?b?= c'],
    ['\r\n a\r\n\tb\n  c\r\n', 'a\tb  c'],
    ['', ''],
  ])('reads %j', (value, text) => {
    expect(decodeHeader(value)).toBe(text);
  });

  test.each([
    '=?nonesuch?Q?a?=',
    '=?constructor?Q?a?=',
    '=?iso-2022-cn?Q?a?=',
    '=?utf-8?X?a?=',
    '=?utf-8?B?Привет?=',
    '=?utf-8?B?!?=',
    '=?utf-8?Q?a',
    '=?utf-8?Q?=',
  ])('leaves %j as it is', (value) => {
    expect(decodeHeader(value)).toBe(value);
  });

  test.each([
    ['=?utf-8?Q?Ihre_Bestellung_f=C3=BCr_M=C3?=', 'Ihre Bestellung für M\ufffd'],
    ['=?gb2312?B?u+HS6c2o1g==?=', '会议通\ufffd'],
    ['=?gb2312?B?u+HS6c2o1g==?= =?gb2312?B?u+HS6Q==?=', '会议通\ufffd会议'],
    [`${'=?utf-8?Q?=A9=C3?= '.repeat(6)}=?utf-8?Q?=A9?=`, `\ufffd${'é'.repeat(6)}`],
    ['=?utf-8?Q?caf=E9?=', 'caf\ufffd'],
    ['=?utf-7?Q?a+AO?=', 'a\ufffd'],
    ['=?gb18030?B?hDGkNw==?=', '\ufffd'],
    ['=?utf-8?B?YWJjZ?=', 'abc\ufffd'],
    ['=?latin1?B?YWJjZ?= =?latin1?B?YWJj?=', 'abc\ufffdabc'],
    ['=?utf-8?B?SGVsbG8g!d29ybGQ=?=', 'Hello world'],
    ['=?utf-8?B?SGVsbG8g-d29ybGQ=?=', 'Hello world'],
    ['=?utf-8?B?Y!Q=?= =?utf-8?B?Yg?=', 'ab'],
    ['=?utf-8?B?YWJ\u0163?=', 'ab'],
    ['=?utf-8?B?YWI_Y2Q-?=', 'ab?cd>'],
    ['=?utf-8?Q?a?= =?utf-8?B?!?= =?utf-8?Q?b?=', 'a =?utf-8?B?!?= b'],
    ['=?utf-8?Q?Gr=C3=\r\n BC=C3=9Fe?=', 'Grüße'],
    ['=?utf-8?Q?Gr=C3= BC=C3 =9Fe?=', 'Grüße'],
    ['=?utf-8?Q?Gr=c3=\n\tbc=c3=9fe?=', 'Grüße'],
    ['=?utf-8?Q?Wie_geht_es_=\r\n dem_B=C3=A4r?=', 'Wie geht es dem Bär'],
    ['=?utf-8?Q?two\r\n words, x = 42?=', 'two words, x = 42'],
    ['=?utf-8?Q?why?\r\n =C3=A9?=', 'why? é'],
  ])('shows the text of the damaged %j', (value, text) => {
    expect(decodeHeader(value)).toBe(text);
  });

  test.each([
    ['=?utf-8?Q?=E7=8C=AB?=', '猫', [10, 19]],
    ['=?gbk?Q?=BB=E1?=', '会', [8, 14]],
    ['=?latin1?q?=F6?=', 'ö', [11, 14]],
    ['=?utf-8?B?54yr54qs?=', '猫犬', []],
  ])('reads %j with a fold anywhere but between characters', (word, text, betweenCharacters) => {
    for (let at = 1; at < word.length; at++) {
      const value = `${word.slice(0, at)}\r\n ${word.slice(at)}`;
      const result = decodeHeader(value);
      expect(betweenCharacters.includes(at) ? result.trim() : result, value).toBe(text);
    }
  });

  test.each([
    ['=?us-ascii?Q?R=C3=A9union_lundi?=', undefined, 'Réunion lundi'],
    ['=?us-ascii?Q?R=C3?= =?us-ascii?Q?=A9union?=', undefined, 'Réunion'],
    ['=?us-ascii?Q?R=E9union?=', undefined, 'Réunion'],
    ['=?iso-2022-jp?B?54yr54qs?=', undefined, '猫犬'],
    ['=?unknown-8bit?q?Gr=C3=BC=C3=9Fe_aus_Bonn?=', undefined, 'Grüße aus Bonn'],
    ['=??Q?=E9?=', undefined, 'é'],
    ['=?x-unknown?Q?=F1?=', 'koi8-r', 'Я'],
    ['=?nonesuch?Q?=F1?= =?latin1?Q?=F1?=', 'koi8-r', 'Яñ'],
    ['=?nonesuch?Q?=C3=A9?=', 'koi8-r', 'é'],
    ['x =? no, or?q?maybe?=', 'koi8-r', 'x =? no, or?q?maybe?='],
    ['=?iso-8859-1?Q?Schöne_Gr=FC=DFe?=', undefined, 'Schöne Grüße'],
    ['=?koi8-r?Q?é=F1?=', undefined, 'éЯ'],
    ['Re: \x1b$B=?G-\x1b(B', 'iso-2022-jp', 'Re: 戎猫'],
  ])('reads %j with the fallback %s', (value, fallbackCharset, text) => {
    expect(decodeHeader(value, { fallbackCharset })).toBe(text);
    expect(decodeHeader(Buffer.from(value), { fallbackCharset })).toBe(text);
  });

  test.each([
    ['=?iso-8859-1?Q?Sch\xf6ne_Gr\xfc\xdfe?=', undefined, 'Schöne Grüße'],
    ['\xe9 =?koi8-r?Q?\xf1=F1?= \xe9', undefined, 'é ЯЯ é'],
    ['\xc3\xa9 =?koi8-r?Q?\xf1?=', undefined, 'é Я'],
    ['=?shift_jis?Q?\x83_\x83\x93_a?=', undefined, 'ダン a'],
    ['=?gb2312?Q?\xc4\xa3?= \xc3\xa9', undefined, '模 é'],
    ['=?gb2312?Q?\xe6\xa8\xa1?=', undefined, '模'],
    ['=?utf-8?Q?caf\xc3?= =?utf-8?Q?\xa9?=', undefined, 'café'],
    ['=?utf-8?Q?f\xc3\xbcr_M\xc3?=', undefined, 'für M\ufffd'],
    ['=?utf-8?Q?Sch\xf6ne?=', undefined, 'Schöne'],
    ['\xf0\xd2\xc9\xd7\xc5\xd4', 'koi8-r', 'Привет'],
    ['\xbb\xe1\r\n \xd2\xe9 =?latin1?Q?\xe9?=', 'gbk', '会 议 é'],
    ['\x95\\\x8e\xa6', 'shift_jis', '表示'],
    ['\xc3\xa9', 'koi8-r', 'é'],
  ])('reads the bytes %j with the fallback %s', (bytes, fallbackCharset, text) => {
    expect(decodeHeader(raw(bytes), { fallbackCharset })).toBe(text);
  });

  test('can be handed to map', () => {
    expect(['a', '=?utf-8?Q?b?='].map(decodeHeader)).toEqual(['a', 'b']);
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
  test.each(['=?', '=?utf-8?Q?', '=?utf-8?Q?a? ', '=?utf-8?B?!?= ', '=?x?Q?a?='])(
    'gets through a megabyte of %j',
    (piece) => {
      const value = piece.repeat(2 ** 20 / piece.length);
      expect(decodeHeader(value) === value).toBe(true);
    },
  );

  test.each([
    ['=?utf-8?Q?=FF?= ', '\ufffd'],
    ['=?utf-8?Q?=4\r\n 1?=', 'A'],
  ])('gets through a long run of %j', (piece, text) => {
    expect(decodeHeader(piece.repeat(30_000)).trimEnd() === text.repeat(30_000)).toBe(true);
  });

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

import fc from 'fast-check';
import { decodeContentHeader, decodeParameters, encodeParameter } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { headerText } from '../../support/mail.js';

const seeded = { seed: 2047, numRuns: 1500 };
const raw = (text) => Buffer.from(text, 'latin1');
const withCode = (code, more = {}) => expect.objectContaining({ code, ...more });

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

  test.each([
    ['a b.txt', 'name="a b.txt"'],
    ['Prüfungsplan.pdf', 'name="=?UTF-8?Q?Pr=C3=BCfungsplan=2Epdf?="'],
    ['猫'.repeat(16), `name="=?UTF-8?B?${'54yr'.repeat(13)}?=\r\n =?UTF-8?B?${'54yr'.repeat(3)}?="`],
  ])('writes %j for readers that lack RFC 2231', (value, written) => {
    expect(encodeParameter('name', value, { words: true })).toBe(written);
  });

  test.each([{ words: 1 }, { word: true }, true])('refuses the options %j', (options) => {
    expect(() => encodeParameter('name', 'a', options)).toThrow(withCode('ERR_INVALID_OPTION'));
  });

  test.each(['----=_Part_01234567890123456789012345678901234567890123456789_abcdef', 'b'.repeat(70), '=?a?Q?b?= (c)'])(
    'keeps the boundary %j whole',
    (boundary) => {
      expect(encodeParameter('boundary', boundary)).toBe(`boundary="${boundary}"`);
      expect(encodeParameter('Boundary', boundary, { words: true })).toBe(`Boundary="${boundary}"`);
    },
  );

  test.each(['b'.repeat(71), 'a\r\nBcc: b', 'a\n', 'é"'])('gives the illegal boundary %j back', (boundary) => {
    const written = encodeParameter('boundary', boundary, { words: true });
    expect(written).toMatch(/^boundary\*/);
    expect(decodeParameters(`a; ${written}`)).toEqual({ boundary });
  });

  test('keeps the limits and gives any value back', () => {
    fc.assert(
      fc.property(fc.constantFrom('filename', 'n'.repeat(40)), headerText, fc.boolean(), (name, value, words) => {
        const header = `attachment;\r\n ${encodeParameter(name, value, { words })};\r\n size=1`;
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

  describe.each([
    [
      'a missing semicolon',
      [
        ['text/plain\r\n  charset="iso-8859-2"', { charset: 'iso-8859-2' }],
        ['attachment filename="plan.pdf"', { filename: 'plan.pdf' }],
        ['text/plain; charset=utf-8\r\n format=flowed', { charset: 'utf-8', format: 'flowed' }],
        ['text/plain charset=utf-8 (c) other=1', { charset: 'utf-8', other: '1' }],
        ['text/plain, charset=utf-8, format=flowed', { charset: 'utf-8', format: 'flowed' }],
        ['text/plain:charset="utf-8",format=flowed', { charset: 'utf-8', format: 'flowed' }],
        ['text/plain; charset= format=flowed', { charset: '', format: 'flowed' }],
        ['a; filename=my plan.pdf size=3', { filename: 'my plan.pdf', size: '3' }],
        ['a; filename=README, size=3', { filename: 'README', size: '3' }],
        ['a; filename=a.pdf\r\n other=3', { filename: 'a.pdf', other: '3' }],
        ['a; name="a.pdf"size=3', { name: 'a.pdf', size: '3' }],
        ["a; name*0*=utf-8''%C3 name*1*=%A9", { name: 'é' }],
        ['a; boundary=b charset=utf-8', { boundary: 'b', charset: 'utf-8' }],
      ],
    ],
    [
      'no quotes around a comma or a bracket',
      [
        ['a; url=http://example.com/?a=b,c=d', { url: 'http://example.com/?a=b,c=d' }],
        ['a; url=http://example.com/?a=b,size=3; b=c', { url: 'http://example.com/?a=b,size=3', b: 'c' }],
        ['a; url=http://example.com/Bit_(unit) (a comment)', { url: 'http://example.com/Bit_(unit)' }],
        ['a; list=b,c=d', { list: 'b,c=d' }],
        ['a; charset=utf-8,other=1', { charset: 'utf-8', other: '1' }],
        ['a,b=1,c=2', { b: '1', c: '2' }],
      ],
    ],
    [
      'quotes',
      [
        ['attachment; filename="The "final" draft.pdf"', { filename: 'The "final" draft.pdf' }],
        ['a; name="5" disk.pdf"; size="3"', { name: '5" disk.pdf', size: '3' }],
        ['a; name="say "hi""; size=3', { name: 'say "hi"', size: '3' }],
        ['a; name=""hi" (2).txt"', { name: '"hi" (2).txt' }],
        ['a; name="a "b"; c.pdf"', { name: 'a "b"; c.pdf' }],
        ['a; name="Hello" world.pdf; size=3', { name: '"Hello" world.pdf', size: '3' }],
        ['a; name="a.pdf" junk; other="b"', { name: 'a.pdf', other: 'b' }],
        ['a; name="a.pdf"; junk; other="b"', { name: 'a.pdf', other: 'b' }],
        ['a; charset="utf-8""; name=""', { charset: 'utf-8', name: '' }],
        ['a; name="a.pdf; charset="utf-8"', { name: 'a.pdf', charset: 'utf-8' }],
        ['a; name="a.pdf;\r\n size=3\r\n', { name: 'a.pdf', size: '3' }],
        ['a; name="a; size=3"', { name: 'a; size=3' }],
        ['a; "name"="b"', { name: 'b' }],
      ],
    ],
    [
      'a comment',
      [
        ['text/plain; charset=(default) "utf-8"', { charset: 'utf-8' }],
        ['text/plain; charset=(default) utf-8', { charset: 'utf-8' }],
        ['text/plain; charset=us-ascii(Plain text)', { charset: 'us-ascii' }],
        ['text/plain; (a)charset(b)=(c)"utf-8"(d "e");(f)', { charset: 'utf-8' }],
        ['a; name=plan.pdf (the plan); filename=plan.pdf(the plan)', { name: 'plan.pdf', filename: 'plan.pdf' }],
        ['a; boundary=b(c) (a comment)', { boundary: 'b(c)' }],
      ],
    ],
    [
      'RFC 2231 gone wrong',
      [
        ["attachment; filename*=utf-8''Bericht%20M%C3%A4rz%20%C3.pdf", { filename: 'Bericht März \ufffd.pdf' }],
        ["attachment; filename*=unknown-8bit''Pr%C3%BCfung%201.pdf", { filename: 'Prüfung 1.pdf' }],
        ["a; name*=us-ascii''%C3%A9", { name: 'é' }],
        ["a; name*=gb18030''%841%A47; name=b", { name: '\ufffd' }],
        ["a; name*=utf-8''%C3%\r\n A9%C3\r\n %A9%C\r\n 3%A9", { name: 'ééé' }],
        ["a; name*0*=utf-8''%C3%A; name*1*=9", { name: 'é' }],
        ["a; name*0*=utf-8''%C3; name*1*=utf-8''%A9", { name: 'é' }],
        ["a; name*=utf-8'%C3%A9", { name: 'é' }],
        ['a; name*=utf-8\'\'"%C3%A9 b"', { name: 'é b' }],
        ["a; name*=utf-8''notes(2)", { name: 'notes(2)' }],
        ["a; name*=iso-8859-1''Prüfung%E9", { name: 'Prüfungé' }],
        ['a; name*="=?utf-8?Q?=C3=A9?="', { name: 'é' }],
        ['a; name="=?utf-8?Q?=C3=\r\n A9=C3?="', { name: 'é\ufffd' }],
        ['a; name==?utf-8?Q?a;_(b)?=; size=3', { name: 'a; (b)', size: '3' }],
      ],
    ],
  ])('with %s', (_, cases) => {
    test.each(cases)('reads %j', (header, parameters) => {
      expect(decodeParameters(header)).toEqual(parameters);
      expect(decodeParameters(Buffer.from(header))).toEqual(parameters);
    });
  });

  test.each([
    'my report (2).pdf',
    '(1) report.pdf',
    'report(1).pdf',
    'notes (draft)',
    'report.pdf (1)',
    '(empty)',
    'E = mc2.pdf',
    'a b=c.txt',
    'font size=12.txt',
    'Smith, J. [2020].pdf',
    'a 5" disk.pdf',
  ])('keeps the unquoted file name %j', (filename) => {
    expect(decodeParameters(`attachment; filename=${filename}`)).toEqual({ filename });
    expect(decodeParameters(`attachment; filename=${filename} ; size=3`)).toEqual({ filename, size: '3' });
  });

  test.each([
    ["attachment; filename*=iso-8859-1''Pr\xfcfung.pdf", undefined, { filename: 'Prüfung.pdf' }],
    ['a; name*0*=koi8-r\'\'\xf1; name*1="\xf1"; b=\xe9', undefined, { name: 'ЯЯ', b: 'é' }],
    ['a; name="=?koi8-r?Q?\xf1?="', undefined, { name: 'Я' }],
    ["a; name*=utf-8''Pr\xfcfung", undefined, { name: 'Prüfung' }],
    ['a; name*0="\xc3"; name*1="\xa9"', undefined, { name: 'é' }],
    ['a; name="\xf1"; b*=%F1; c*=nonesuch\'\'%F1', 'koi8-r', { name: 'Я', b: 'Я', c: 'Я' }],
    ["a; name*=it's Bob's.txt", 'koi8-r', { name: "it's Bob's.txt" }],
    ['a; name="\x95\\"; b="\x95\\\\"; c="\x95\\\\""', 'shift_jis', { name: '表', b: '表', c: '表' }],
    ['a; name="\x1b$B$";z\x1b(B.txt"', 'iso-2022-jp', { name: 'あ字.txt' }],
  ])('reads the bytes %j with the fallback %s', (bytes, fallbackCharset, parameters) => {
    expect(decodeParameters(raw(bytes), { fallbackCharset })).toEqual(parameters);
  });

  test.each([
    ['Text/HTML (page); Charset="utf-8"', 'text/html', { charset: 'utf-8' }],
    ['\r\n (a) text / plain\r\n', 'text/plain', {}],
    ['"text/plain"; a=b', 'text/plain', { a: 'b' }],
    ['text/plain, text/html', 'text/plain', {}],
    ['ATTACHMENT filename=a', 'attachment', { filename: 'a' }],
    ['filename=a; inline', '', { filename: 'a' }],
    ['=?utf-8?Q?attachment=3B_filename=3D"=C3=A9.txt"?=', 'attachment', { filename: 'é.txt' }],
    ['', '', {}],
  ])('gives the main value of %j', (header, value, parameters) => {
    expect(decodeContentHeader(header)).toEqual({ value, parameters });
  });

  test('a plain header gives what it gives with a comment after it', () => {
    const pair = fc.constantFrom('a=b', 'A="c; d=e"', 'name="x (1).txt"', 'size=3', 'b=""', 'constructor=a/b');
    fc.assert(
      fc.property(fc.array(pair), fc.constantFrom(';', '; ', ' ;\r\n\t'), (pairs, separator) => {
        const header = ['Text/Plain', ...pairs].join(separator);
        expect(decodeContentHeader(header)).toEqual(decodeContentHeader(`${header}; (a comment)`));
      }),
    );
  });

  test('can be handed to map', () => {
    expect(['a; b=c', 'a'].map(decodeParameters)).toEqual([{ b: 'c' }, {}]);
  });

  test('reads any jumble of pieces', () => {
    const piece = fc.constantFrom(
      ...'";=() ,\\*\'%a\xe9\x95',
      '\r\n ',
      'name',
      'name*',
      'size=',
      '.txt',
      '=?gbk?Q?',
      '?=',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 20, size: 'max' }), (pieces) => {
        const header = raw(`a/b; c="d"; ${pieces.join('')}`);
        expect(decodeContentHeader(header, { fallbackCharset: 'gbk' })).toMatchObject({
          value: 'a/b',
          parameters: { c: 'd' },
        });
      }),
      seeded,
    );
  });

  // Quadratic time would need minutes for these.
  test.each(['"', '"(', '"a" ', 'b="c"d ', 'b="; name=', ' b', ', ', '(a)', '%\r\n '])(
    'gets through a value full of %j',
    (piece) => {
      for (const start of ['name="', 'name*=']) {
        expect(decodeContentHeader(`a; ${start}${piece.repeat(30_000)}${')'.repeat(30_000)}x`).value).toBe('a');
      }
    },
  );

  test.each(['(', ' (', ';', ' ', 'b*', '\\'])('gets through a long run of %j', (piece) => {
    expect(decodeParameters(`a; ${piece.repeat(200_000)}=${piece.repeat(200_000)}; z=1`).z).toBe('1');
  });
});

import { decodeContentHeader, decodeHeader, decodeParameters, decodeText } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';

const hex = (digits) => Buffer.from(digits, 'hex');
const raw = (text) => Buffer.from(text, 'latin1');
const withCode = (code, more = {}) => expect.objectContaining({ code, ...more });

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
    ['5669656c65204772c3bcc39f6520617573204bc3b66c6e', 'us-ascii', 'Viele Grüße aus Köln'],
    ['4bf66c6e', 'us-ascii', 'Köln'],
    ['c3a9', 'iso-8859-1', 'Ã©'],
    ['e9858de4bfa1e381a7e3818de381bee3819be38293e381a7e38197e3819f', 'iso-2022-jp', '配信できませんでした'],
    ['e78cabe78a', 'iso-2022-jp', '猫\ufffd'],
    ['ed959c', 'iso-2022-kr', '한'],
    ['432b2b20c3a9', 'utf-7', 'C++ é'],
    ['4469736b206973203931252066756c6c', 'unknown-8bit', 'Disk is 91% full'],
    ['4bc3b66c6e', undefined, 'Köln'],
    ['4bf66c6e', undefined, 'Köln'],
    ['efbbbf61efbfbd', '', 'a\ufffd'],
    ['fffe4b00f600', undefined, 'Kö'],
    ['0000feff000000f6', 'x-unknown', 'ö'],
    ['477294e1653a2035206dfd', 'ibm850', 'Größe: 5 m²'],
    ['dac4bf206f6b', 'ibm437', '┌─┐ ok'],
    ['9da2649b', 'cp852', 'ŁódŤ'],
    ['4261636b757020646f6e65', 'ISO646-US', 'Backup done'],
    ['fffe000000f60100', 'utf-32', '😀'],
    ['0001f600', 'utf-32', '😀'],
    ['004e0000', 'utf-32', '一'],
    ['000000610000d8000011000000', 'UTF-32BE', 'a\ufffd\ufffd\ufffd'],
    ['8431a437', 'gb18030', '\ufffd'],
  ])('reads %s as %s', (digits, charset, text) => {
    expect(decodeText(hex(digits), charset)).toBe(text);
    expect(decodeText(new DataView(Uint8Array.of(1, ...hex(digits)).buffer, 1), charset)).toBe(text);
  });

  test.each([
    ['\x1b$B?9\x1b$(Dl?\x1b$B30$NK\\\x1b(B', 'iso-2022-jp-2', '森鷗外の本'],
    ['\x1b$B$"$$\r\n$&$(\x1b(B\r\n', 'iso-2022-jp', 'あい\r\nうえ\r\n'],
    ['\x1b$B$" $$\t$\n$&', 'iso-2022-jp', 'あ い\t\ufffd\nう'],
    ['\x1b$AVP\x1b$(CGQ\x1b(B\x1b.A\x1bNi\x1b.F\x1bNa', 'iso-2022-jp-2', '中한éα'],
    ['\x1b(J\\~\x1b(I1\x1b(B\\\x0e1\x0f1', 'cp50221', '¥‾ｱ\\ｱ1'],
    ['\x1b&@\x1b$B-!\x1b$@$"', 'iso-2022-jp', '①あ'],
    ['\x1b$(Q$"y!\x1b$(P!!\x1b(Ba', 'iso-2022-jp-2004', 'あ\ufffd\ufffda'],
    ['\x1b$BG-\x1b(B\n-- \n\xe7\x8a\xac', 'iso-2022-jp', '猫\n-- \n犬'],
    ['a\x1b[1mb\x1b$', 'iso-2022-jp', 'a\ufffd[1mb\ufffd'],
    ['\x1b$)C\x0e>H3gGO<<?d\x0f', 'iso-2022-kr', '안녕하세요'],
    ['\x0eGQ GQ\nab', 'csISO2022KR', '한 한\nab'],
  ])('reads the shifts of %j as %s', (bytes, charset, text) => {
    expect(decodeText(raw(bytes), charset)).toBe(text);
  });

  test.each([
    ['\x1b$BG-\x1b(Ba', 'iso-2022-jp', '猫a'],
    ['\x94a', 'ibm850', 'öa'],
    ['\0\x01\xf6\0', 'utf-32be', '😀'],
  ])('reads a long text of %j as %s', (bytes, charset, text) => {
    expect(decodeText(raw(bytes.repeat(9000)), charset)).toBe(text.repeat(9000));
  });

  test.each([
    ['us-ascii', 'iso-ir-6 ANSI_X3.4-1968 ANSI_X3.4-1986 ISO_646.irv:1991 ISO646-US us IBM367 cp367 csASCII'],
    ['unknown-8bit', 'csUnknown8BiT unknown x-unknown x-user-defined DEFAULT_CHARSET _autodetect_all'],
    ['utf-8', 'csUTF8'],
    ['utf-7', 'csUTF7 csUnicode11UTF7'],
    ['utf-16', 'csUTF16 csUnicode ISO-10646-UCS-2'],
    ['utf-16be', 'csUTF16BE UNICODE-1-1 csUnicode11'],
    ['utf-16le', 'csUTF16LE'],
    ['utf-32', 'csUTF32 ISO-10646-UCS-4 csUCS4'],
    ['iso-8859-1', '8859_1 ISO_8859-1:1987 csWindows31Latin1 ISO-8859-1-Windows-3.0-Latin-1 cswindows1252'],
    ['iso-8859-6', 'ISO_8859-6-E ISO_8859-6-I'],
    ['iso-8859-8', 'ISO_8859-8-E ISO_8859-8-I'],
    ['iso-8859-10', 'ISO_8859-10:1992'],
    ['iso-8859-13', 'csISO885913'],
    ['iso-8859-14', 'iso-ir-199 ISO_8859-14:1998 latin8 iso-celtic l8 csISO885914'],
    ['iso-8859-15', 'Latin-9 csISO885915'],
    ['iso-8859-16', 'iso-ir-226 ISO_8859-16:2001 latin10 l10 csISO885916'],
    ['windows-874', 'cswindows874 csTIS620'],
    ['windows-1250', 'cswindows1250 ISO-8859-2-Windows-Latin-2'],
    ['koi8-u', 'csKOI8U'],
    ['gbk', 'csGBK windows-936'],
    ['gb18030', 'csGB18030'],
    ['big5', 'csBig5HKSCS'],
    ['shift_jis', 'csWindows31J'],
    ['euc-jp', 'Extended_UNIX_Code_Packed_Format_for_Japanese'],
    ['iso-2022-jp', 'csISO2022JP2 ISO-2022-JP-1'],
    ['ibm437', 'cp437 437 csPC8CodePage437'],
    ['ibm850', 'cp850 850 csPC850Multilingual'],
    ['ibm852', 'cp852 852 csPCp852'],
    ['ibm858', 'IBM00858 CCSID00858 PC-Multilingual-850+euro'],
  ])('knows the other names of %s', (charset, aliases) => {
    const bytes = Buffer.concat([raw('\0a+AOk-\x1b$BG-'), Uint8Array.from({ length: 128 }, (_, i) => 128 + i)]);
    for (const alias of aliases.split(' ')) expect(decodeText(bytes, alias), alias).toBe(decodeText(bytes, charset));
  });

  test.each([undefined, '', 'unknown-8bit', 'us-ascii', 'iso-2022-jp', 'nonesuch'])(
    'takes the fallback for %j',
    (label) => {
      const options = { fallbackCharset: 'koi8-r' };
      expect(decodeText(hex('f1'), label, options)).toBe('Я');
      expect(decodeText('é', label, options)).toBe('é');
    },
  );

  test('believes a label before the fallback', () => {
    expect(decodeText(hex('f1'), 'latin1', { fallbackCharset: 'koi8-r' })).toBe('ñ');
    expect(decodeText(hex('f1'), 'utf-8', { fallbackCharset: 'koi8-r' })).toBe('\ufffd');
  });

  test.each([{ fallbackCharset: 'nonesuch' }, { fallbackCharset: 1 }, { charset: 'utf-8' }, 'koi8-r'])(
    'refuses the options %j, as the readers of headers do',
    (options) => {
      const readText = (bytes) => decodeText(bytes, 'utf-8', options);
      for (const read of [readText, decodeHeader, decodeParameters, decodeContentHeader]) {
        expect(() => read('a', options)).toThrow(withCode('ERR_INVALID_OPTION'));
      }
    },
  );

  test('carries no state from one text to the next', () => {
    expect(decodeText(hex('1b244247'), 'iso-2022-jp')).toBe('\ufffd');
    expect(decodeText('ab', 'iso-2022-jp')).toBe('ab');
  });

  test('names an unknown charset', () => {
    expect(() => decodeText('a', 'nonesuch')).toThrow(withCode('ERR_FORMAT', { reason: 'unknown charset "nonesuch"' }));
    expect(() => decodeText('a', 1)).toThrow(withCode('ERR_INVALID_ARG_TYPE'));
  });
});

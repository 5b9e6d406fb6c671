import { CodecError, dataUrl } from 'sevenbit';
import { expect, test } from 'vitest';
import { dataFolder, readData } from '../support/data';
import { outcome, same, stride, thrown } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';

/** Our bytes in hex, or 'refused'. A string and its bytes must give the same, errors included. */
function ours(url) {
  const [result, ofBytes] = [url, Buffer.from(url)].map((input) => outcome(() => dataUrl.decode(input).data));
  same(ofBytes, result, url);
  return result.includes('@') ? 'refused' : result;
}

async function fetched(url) {
  if (!URL.canParse(url) || new URL(url).protocol !== 'data:') return 'refused';
  return fetch(url).then(
    async (response) => Buffer.from(await response.arrayBuffer()).toString('hex'),
    () => 'refused',
  );
}

test.each([
  ['data:text/plain;base64,Y2F0', 'text/plain', 'cat'],
  ['data:,cat', 'text/plain;charset=US-ASCII', 'cat'],
  ['data:;base64,YQ', 'text/plain;charset=US-ASCII', 'a'],
  ['data:;charset=utf-8,%C3%a9é', 'text/plain;charset=utf-8', 'éé'],
  [' \r\nDATA: Image/PNG; a="b c" ; BASE64 ,Y2\r\n F0\n', 'Image/PNG; a="b c"', 'cat'],
  ['data:a/b;base64;c=d,YQ', 'a/b;base64;c=d', 'YQ'],
  ['data:a/b;base64,YQ%3D%3d#YQ', 'a/b', 'a'],
  ['data:a/b,1+1,%2%zz?%4\n1%', 'a/b', '1+1,%2%zz?A%'],
  ['data:a/b,', 'a/b', ''],
])('%j', async (url, mediaType, text) => {
  const data = Buffer.from(text);
  const saved = [url, Buffer.from(url), Buffer.from(`\ufeff${url}`), Buffer.from(`\ufeff${url}`, 'utf16le')];
  for (const input of saved) expect(dataUrl.decode(input)).toEqual({ mediaType, data });
  expect(await fetched(url)).toBe(data.toString('hex'));
});

test.each([
  'video/webm;codecs=vp8,opus',
  'video/x-matroska; CODECS=avc1.42001f,opus,pcm',
  'video/mp4; codecs="avc1.42E01E, mp4a.40.2"',
  'video/mp4;codecs=%22av01.0.04M.08,ec-3%22;profiles=isom',
])('a recording of %s is read, although fetch gives its base64 as text', async (mediaType) => {
  const url = `data:${mediaType};base64,Y2F0`;
  for (const input of [url, Buffer.from(url)]) {
    expect(dataUrl.decode(input)).toEqual({ mediaType, data: Buffer.from('cat') });
  }
  expect(Buffer.from(await fetched(url), 'hex').toString()).toMatch(/;base64,Y2F0$/);
  expect(outcome(() => dataUrl.decode(`${url}!`).data)).toBe(`ERR_INVALID_CHARACTER@${url.length}`);
});

test.each([
  'data:a/b;codecs=c,d,e',
  'data:a/b;codecs=c;base64,Y2F0',
  'data:a/b;codecs=c;d=e,f;base64,Y2F0',
  'data:a/b;codecs=c,data:d/e;base64,Y2F0',
  'data:a/b;codecs=c,d#;base64,Y2F0',
  'data:text/plain,a;base64,Y2F0',
])('in %s the data starts at the first comma, as for fetch', async (url) => same(ours(url), await fetched(url)));

test.each([
  ['', 'ERR_FORMAT@0'],
  [' Y2F0', 'ERR_FORMAT@1'],
  ['blob:,cat', 'ERR_FORMAT@0'],
  ['data:é', 'ERR_INCOMPLETE@7'],
  ['data:a#,b', 'ERR_FORMAT@6'],
  ['data://a:b/,c', 'ERR_FORMAT@0'],
  ['data:é;base64,Y2!F0', 'ERR_INVALID_CHARACTER@17'],
  ['data:;base64,%59\n2%21F0', 'ERR_INVALID_CHARACTER@18'],
  ['data:;base64,\ufeffY2F0', 'ERR_INVALID_CHARACTER@13'],
  ['data:;base64,-_8', 'ERR_INVALID_CHARACTER@13'],
  ['data:;base64,YQ%3D', 'ERR_INCOMPLETE@18'],
  ['data:;base64,YQ==YQ==', 'ERR_PADDING@17'],
])('%j is %s', async (url, expected) => {
  for (const input of [url, Buffer.from(url)]) expect(outcome(() => dataUrl.decode(input).data)).toBe(expected);
  const error = thrown(() => dataUrl.decode(url));
  expect(error).toBeInstanceOf(CodecError);
  // No advice of base64's, whose options this call does not take.
  expect(error.message).toMatch(/^dataUrl: .* at offset \d+$/);
  expect(await fetched(url)).toBe('refused');
});

test("random URLs give what Node's fetch gives", async () => {
  const next = seeded(3);
  const pick = (pieces, most) => Array.from({ length: next(most + 1) }, () => pieces[next(pieces.length)]).join('');
  const anywhere = [' ', '\t', '\n', '\f', '\0', '%20', '?', '/', 'é'];
  const header = [...anywhere, 'a/b', ';', ';base64', '; base64', ';BASE64', ';base64', '//h/', '/../'];
  const body = [
    ...anywhere,
    'Y2F0',
    'Y2F0',
    'YQ',
    '=',
    '%3D',
    '%',
    '%4',
    '1',
    '%fF',
    '#',
    ',',
    'A'.repeat(40),
    '\ud800',
  ];
  let read = 0;
  for (let round = 0; round < 1500; round += stride) {
    const url = `${pick([' ', '\x01'], 1)}${next(9) ? 'data' : 'D\naTa'}:${pick(header, 3)}${next(20) ? ',' : ''}${pick(body, 5)}`;
    const result = ours(url);
    same(result, await fetched(url), url);
    if (result !== 'refused') read++;
  }
  expect(read).toBeGreaterThan(700 / stride);
});

test.skipIf(!dataFolder)("the web platform's base64 vectors", () => {
  for (const [text, bytes] of JSON.parse(readData('vectors/wpt-via-rust-url/base64.json'))) {
    same(ours(`data:;base64,${text}`), bytes ? Buffer.from(bytes).toString('hex') : 'refused', text);
  }
});

test.each([0, 1, 1000, 600_000])('%i bytes come back, however they are escaped', async (length) => {
  const data = randomBytes(length);
  const url = dataUrl.encode(data);
  same(url, `data:application/octet-stream;base64,${data.toString('base64')}`);
  const escaped = `data:;base64,${encodeURIComponent(data.toString('base64')).replace(/.{77}/g, '$&\r\n')}`;
  for (const input of [url, Buffer.from(url), escaped]) expect(dataUrl.decode(input).data.equals(data)).toBe(true);
  if (length <= 1000) same(await fetched(url), data.toString('hex'));
});

test('encode takes a media type that is read back, and refuses the others', () => {
  for (const type of ['image/svg+xml', 'text/plain; charset="utf-8"', 'a/b;base64x=1']) {
    expect(dataUrl.decode(dataUrl.encode('é', type))).toEqual({ mediaType: type, data: Buffer.from('é') });
  }
  expect(dataUrl.encode('cat', '')).toBe('data:;base64,Y2F0');
  for (const type of ['a/b,c', 'a/b#', 'a/b?', 'a/b\n', '//host/', 'a/b;base64', 'a/b; BASE64;c=d']) {
    expect(thrown(() => dataUrl.encode('', type))).toMatchObject({ name: 'RangeError', code: 'ERR_OUT_OF_RANGE' });
  }
  expect(() => dataUrl.encode('', {})).toThrow(TypeError);
  expect(() => dataUrl.decode(null)).toThrow(TypeError);
});

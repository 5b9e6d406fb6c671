// Small inputs that trip up other codec libraries.
import {
  backend,
  base32,
  base64,
  base64Mime,
  base64url,
  crc32,
  crc32c,
  crc64nvme,
  crcHqx,
  fromBase64Url,
  hex,
  qp,
  toBase64Url,
  uu,
} from 'sevenbit';
import { expect, test } from 'vitest';
import { thrown } from '../support/outcome';

const bytes = (digits) => Buffer.from(digits, 'hex');
const A75 = 'a'.repeat(75);

test('the back end is the one that this run is for', () => {
  const name = process.env.SEVENBIT_BACKEND;
  expect(backend()).toMatchObject({ name, native: name !== 'ts' });
});

test('bad input must not become bytes', () => {
  expect(thrown(() => base64.decode('Y2F0!ZG9n'))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 4 });
  expect(thrown(() => base64.decode('Y2F0Z'))).toMatchObject({ code: 'ERR_INCOMPLETE', offset: 5 });
  expect(thrown(() => hex.decode('c0ffe'))).toMatchObject({ code: 'ERR_INCOMPLETE', offset: 5 });
  expect(thrown(() => hex.decode('c0zzee'))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 2 });
  expect(thrown(() => base64.decode('řQ=='))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 0 });
  expect(thrown(() => hex.decode('Łł'))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 0 });
  expect(thrown(() => base64.decode('YR==', { mode: 'strict' }))).toMatchObject({ code: 'ERR_PADDING' });
  expect(base64.decode('YR==')).toEqual(bytes('61'));
  expect(thrown(() => base32.decode('MNQXJ===', { mode: 'strict' }))).toMatchObject({ code: 'ERR_PADDING' });
  expect(thrown(() => base64.decode('Y2F0='))).toMatchObject({ code: 'ERR_PADDING' });
  expect(thrown(() => base64.decode('YWI=='))).toMatchObject({ code: 'ERR_PADDING' });
  expect(thrown(() => base64url.decode('+/8='))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 0 });
  expect(thrown(() => base64.decode(`${' '.repeat(70)}Y2F\u007f`))).toMatchObject({
    code: 'ERR_INVALID_CHARACTER',
    offset: 73,
  });
});

test('ordinary input must be read', () => {
  expect(base64Mime.decode('YQ==\r\nYmM=\r\n')).toEqual(bytes('616263'));
  expect(base64.decode('Y2F0Z\r\nG9n\r\n')).toEqual(bytes('636174646f67'));
  expect(base64.decode(' Y2F0cw')).toEqual(bytes('63617473'));
  expect(base64.decode(bytes('efbbbf593246300d0a'))).toEqual(bytes('636174'));
  expect(base32.decode('mnq xi')).toEqual(bytes('636174'));
  expect(base32.encode(bytes('00'))).toBe('AA======');
  expect(hex.decode('C0 ff\nEE')).toEqual(bytes('c0ffee'));
});

test('base64 spellings', () => {
  expect(base64url.encode(bytes('fbff'))).toBe('-_8');
  expect(toBase64Url('+/8=')).toBe('-_8');
  expect(fromBase64Url('-_8')).toBe('+/8=');
  expect(base64.encode('Hello World', { lineLength: 5 })).toBe('SGVsb\nG8gV2\n9ybGQ\n=');
});

test('quoted-printable decoding', () => {
  expect(qp.decode('k=v,x=1z')).toEqual(bytes('6b3d762c783d317a'));
  expect(qp.decode('==42')).toEqual(bytes('3d42'));
  expect(qp.decode('end=')).toEqual(bytes('656e64'));
  expect(qp.decode('end=4')).toEqual(bytes('656e643d34'));
  expect(qp.decode('ab= \t\r\ncd')).toEqual(bytes('61626364'));
  expect(qp.decode('café=21')).toEqual(bytes('636166c3a921'));
  expect(qp.decode('ab  \r\ncd')).toEqual(bytes('61620d0a6364'));
  expect(qp.decode('a=\rb\nc')).toEqual(bytes('613d0d620a63'));
  expect(qp.decode('x=c3=\n=A9')).toEqual(bytes('78c3a9'));
});

test('quoted-printable encoding', () => {
  expect(qp.encode(`${A75}=b\n`)).toBe(`${A75}=\r\n=3Db\r\n`);
  expect(qp.encode(`${A75} \n`)).toBe(`${A75}=\r\n=20\r\n`);
  expect(qp.encode('x\ny\r\nz', { binary: true })).toBe('x=0Ay=0D=0Az');
  expect(qp.encode('hi \r\nyo\t')).toBe('hi=20\r\nyo=09');
  expect(qp.encode(`${A75}.com`, { escapeLeadingDot: true })).toBe(`${A75}=\r\n=2Ecom`);
});

test('uuencode', () => {
  expect(uu.decode('!80!!\n')).toEqual(bytes('61'));
  expect(uu.decode('#80\n')).toEqual(bytes('610000'));
  expect(uu.encode(bytes('610000'))).toBe('#80``\n');
  expect(uu.decode('')).toEqual(bytes(''));
});

test('CRCs', () => {
  expect(crc32('cat')).toBe(2656977832);
  expect(crc32('!', 0)).toBe(2657877971);
  expect(crc32(bytes(''), 7)).toBe(7);
  expect(crc32('é')).toBe(235179326);
  expect(crc32c('cat')).toBe(2304206503);
  expect(crc64nvme('cat')).toBe(4797360626318354601n);
  expect(crcHqx('cat')).toBe(50227);
});

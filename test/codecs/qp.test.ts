import { qp } from 'sevenbit';
import { expect, test } from 'vitest';
import { mixture } from '../support/mixture';
import { inChunks, outcome, same, stride, thrown } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';
import { decodeQp, encodeQp, isStrictQp } from '../support/reference';

const PLAIN = [' ', ' ', '\t', '\n', '\r\n', '\r', '=', '.', '_', '\xe9', '\xd0\xb0\xd0\xb1', '\0', '\x7f', ' \r\n'];
const ENCODED = ['=41', '=c3', '=\r\n', '=\n', '\r\n', '\n', ' ', '_', '\xe9', '=3D'];
const DAMAGED = [...ENCODED, '=', '=4', '= \t\r\n', '  \n', '\t', '\r', '=\r', '=G0'];

test('the encoder agrees with the reference, whole and in chunks', () => {
  const next = seeded(3);
  for (let round = 0; round < 900; round += stride) {
    const text = mixture(next, PLAIN, round % 20 === 0 ? next(9000) : round % 300);
    const options = {
      lineLength: [76, 76, 4, 5, 0, 64, 200][next(7)],
      newline: ['\r\n', '\n', '<br>'][next(3)],
      binary: next(4) === 0,
      quoteTabs: next(4) === 0,
      header: next(4) === 0,
      escapeLeadingDot: next(2) === 0,
    };
    const [data, expected] = [Buffer.from(text, 'latin1'), encodeQp(text, options)];
    same(qp.encode(data, options), expected, { text, options });
    same(
      inChunks(qp.createEncoder(options), data, [next(text.length + 1), next(text.length + 1)]).toString(),
      expected,
      { text, options },
    );
    expect(expected.length).toBeLessThanOrEqual(qp.maxEncodedLength(data.length, options));
    if (options.newline === '<br>') continue;
    const back = options.binary ? text : text.replace(/\r?\n/g, options.newline);
    same(
      outcome(() => qp.decode(expected, { ...options, mode: 'strict' })),
      Buffer.from(back, 'latin1').toString('hex'),
      { text, options },
    );
  }
});

test('the decoder agrees with the reference, whole and in chunks', () => {
  const next = seeded(4);
  for (let round = 0; round < 1500; round += stride) {
    const text = mixture(next, next(2) ? DAMAGED : ENCODED, round % 30 === 0 ? next(9000) : round % 300);
    const options = { mode: next(2) ? 'lenient' : 'normal', header: next(4) === 0 };
    const [bytes, expected] = [Buffer.from(text, 'latin1'), decodeQp(text, options)];
    same(
      outcome(() => qp.decode(bytes, options)),
      expected,
      { text, options },
    );
    same(
      outcome(() => inChunks(qp.createDecoder(options), bytes, [next(text.length + 1), next(text.length + 1)])),
      expected,
      { text, options },
    );
  }
});

test('strict mode takes exactly what the grammar allows', () => {
  const next = seeded(9);
  const verdicts = new Set();
  for (let round = 0; round < 1500; round += stride) {
    const clean = encodeQp(mixture(next, PLAIN, next(400)), {});
    const at = next(clean.length + 1);
    const text = clean.slice(0, at) + DAMAGED[next(DAMAGED.length)] + clean.slice(at + next(4));
    const bytes = Buffer.from(text, 'latin1');
    const whole = outcome(() => qp.decode(bytes, { mode: 'strict' }));
    same(whole.startsWith('ERR') ? 'refused' : whole, isStrictQp(text) ? decodeQp(text, {}) : 'refused', text);
    same(
      outcome(() => inChunks(qp.createDecoder({ mode: 'strict' }), bytes, [at])),
      whole,
      text,
    );
    verdicts.add(isStrictQp(text));
  }
  expect(verdicts.size).toBe(2);
});

test('each piece at every position and split point', () => {
  for (let at = 0; at < 160; at += stride) {
    for (const piece of new Set([...PLAIN, ...DAMAGED])) {
      const text = `${'a'.repeat(at)}${piece}${'g'.repeat(90)}`;
      const bytes = Buffer.from(text, 'latin1');
      for (const cuts of [[], [at, at + 1, at + 2]]) {
        same(inChunks(qp.createEncoder(), bytes, cuts).toString(), encodeQp(text, {}), { text, cuts });
        same(
          outcome(() => inChunks(qp.createDecoder({ mode: 'normal' }), bytes, cuts)),
          decodeQp(text, { mode: 'normal' }),
          { text, cuts },
        );
      }
    }
  }
});

test('binary mode round-trips any bytes, in short lines that end in no blank and split no escape', () => {
  const data = randomBytes(600_000);
  const text = qp.encode(data, { binary: true });
  expect(qp.decode(text).equals(data)).toBe(true);
  expect(/^.{77}|[ \t]$|=[0-9A-F]?=$/m.test(text)).toBe(false);
});

test('a stream holds back at most 1024 blanks, and no more are stripped', () => {
  const text = `a${' '.repeat(5000)}\r\nb`;
  const decoder = qp.createDecoder();
  expect(decoder.update(text.slice(0, 5001)).length).toBe(5001 - 1024);
  for (const cuts of [[], [1], [1025, 1026], [4000, 5002]]) {
    expect(inChunks(qp.createDecoder(), text, cuts).toString()).toBe(`a${' '.repeat(5000 - 1024)}\r\nb`);
  }
});

test.each([
  ['=c3', 'ERR_INVALID_CHARACTER@0'],
  ['é', 'ERR_INVALID_CHARACTER@0'],
  ['a \r\n', 'ERR_INVALID_CHARACTER@1'],
  ['a\nb', 'ERR_INVALID_CHARACTER@1'],
  ['a=', 'ERR_INCOMPLETE@2'],
  ['a'.repeat(77), 'ERR_FORMAT@76'],
])('strict mode refuses %j', (text, expected) => {
  expect(outcome(() => qp.decode(text, { mode: 'strict' }))).toBe(expected);
  expect(outcome(() => inChunks(qp.createDecoder({ mode: 'strict' }), Buffer.from(text), [1, 2]))).toBe(expected);
});

const A75 = 'a'.repeat(75);

test('decoding where other libraries go wrong', () => {
  expect(qp.decode('k=v,x=1z')).toEqual(Buffer.from('6b3d762c783d317a', 'hex'));
  expect(qp.decode('==42')).toEqual(Buffer.from('3d42', 'hex'));
  expect(qp.decode('end=')).toEqual(Buffer.from('656e64', 'hex'));
  expect(qp.decode('end=4')).toEqual(Buffer.from('656e643d34', 'hex'));
  expect(qp.decode('ab= \t\r\ncd')).toEqual(Buffer.from('61626364', 'hex'));
  expect(qp.decode('café=21')).toEqual(Buffer.from('636166c3a921', 'hex'));
  expect(qp.decode('ab  \r\ncd')).toEqual(Buffer.from('61620d0a6364', 'hex'));
  expect(qp.decode('a=\rb\nc')).toEqual(Buffer.from('613d0d620a63', 'hex'));
  expect(qp.decode('x=c3=\n=A9')).toEqual(Buffer.from('78c3a9', 'hex'));
});

test('encoding where other libraries go wrong', () => {
  expect(qp.encode(`${A75}=b\n`)).toBe(`${A75}=\r\n=3Db\r\n`);
  expect(qp.encode(`${A75} \n`)).toBe(`${A75}=\r\n=20\r\n`);
  expect(qp.encode('x\ny\r\nz', { binary: true })).toBe('x=0Ay=0D=0Az');
  expect(qp.encode('hi \r\nyo\t')).toBe('hi=20\r\nyo=09');
  expect(qp.encode(`${A75}.com`, { escapeLeadingDot: true })).toBe(`${A75}=\r\n=2Ecom`);
});

test.each([
  ['a=4', 'normal', /'lenient' accepts it, but may give wrong bytes/],
  ['a=G0b', 'strict', /'lenient' accepts it, but may give wrong bytes/],
  ['a \r\nb', 'strict', /'normal' accepts it, but drops the blank/],
  ['é', 'strict', /'normal' accepts it, but may give wrong bytes/],
  ['a'.repeat(77), 'strict', /'normal' accepts it$/],
])('advice says where it may give wrong bytes (%#)', (text, mode, advice) => {
  expect(thrown(() => qp.decode(text, { mode })).message).toMatch(advice);
});

test.each(['\r\n', '\n'])('strict mode finds a fault at every place of a long text, with newline %j', (newline) => {
  const options = { mode: 'strict', newline };
  const data = `${'word '.repeat(29)}é=${newline}${newline}`.repeat(3);
  const text = qp.encode(data, options);
  expect(qp.decode(text, options).toString()).toBe(data);
  // Chunks this short never reach a kernel.
  const cuts = Array.from({ length: text.length >> 3 }, (_, i) => 8 * i);
  for (let at = 0; at < text.length; at += stride) {
    for (const piece of ['\0', '\r', '\n', ' ', 'a', '=']) {
      const damaged = text.slice(0, at) + piece + text.slice(at);
      const expected = outcome(() => inChunks(qp.createDecoder(options), damaged, cuts));
      same(
        outcome(() => qp.decode(damaged, options)),
        expected,
        damaged,
      );
    }
  }
});

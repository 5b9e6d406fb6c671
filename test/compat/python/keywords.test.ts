import { Readable, Writable } from 'node:stream';
import * as python from 'sevenbit/compat/python';
import { expect, test } from 'vitest';

const { base64, binascii, quopri } = python;
const cat = Buffer.from('cat');

const functions = Object.entries(python).flatMap(([module, members]) =>
  Object.entries(members)
    .filter(([name, member]) => typeof member === 'function' && /^[a-z]/.test(name))
    .map(([name, member]) => [`${module}.${name}`, member]),
);

// The check comes before any other, so the arguments around the object need not make sense.
test.each(functions)('%s refuses an unknown keyword in every position', async (_, run) => {
  for (let at = 1; at < 7; at++) {
    const args = [cat, ...Array(at - 1), { mistaken: false }];
    await expect(async () => run(...args)).rejects.toMatchObject({
      name: 'TypeError',
      code: 'ERR_INVALID_ARG_TYPE',
      message: expect.stringContaining('"mistaken"'),
    });
  }
});

test.each([
  ['a positional parameter by name', () => binascii.a2b_qp('a_b', { header: false }), /"header".*by position only/],
  ['an empty object for a flag', () => base64.b16decode('6a', {}), /an object cannot be argument 2/],
  ['keywords too late', () => binascii.b2a_uu(cat, undefined, { backtick: true }), /go in argument 2/],
  [
    'a class instance',
    () =>
      quopri.encodestring(
        cat,
        new (class {
          header = true;
        })(),
      ),
    /"header"/,
  ],
])('%s is a TypeError', (_, run, message) => {
  expect(run).toThrow(TypeError);
  expect(run).toThrow(message);
});

const pairs = [
  ...['standard_b64', 'urlsafe_b64', 'b32hex', 'b16', 'z85'].map((name) => [`${name}encode`, `${name}decode`]),
  ['encodebytes', 'decodebytes'],
];
const callbacks = [
  ...pairs.flatMap(([encode, decode]) => [
    [encode, base64[encode], cat],
    [decode, base64[decode], base64[encode](cat)],
  ]),
  ['b32encode', base64.b32encode, cat],
  ['b85decode', base64.b85decode, 'V_|d'],
  ['unhexlify', binascii.unhexlify, '6361'],
  ['a2b_uu', binascii.a2b_uu, '#8V%T'],
];

test.each(callbacks)('%s can be the callback of a map', async (_, run, input) => {
  const inputs = [input, input, input];
  const expected = inputs.map((each) => run(each));
  expect(inputs.map(run)).toEqual(expected);
  expect(Array.from(inputs, run)).toEqual(expected);
  expect(await Readable.from(inputs).map(run).toArray()).toEqual(expected);
  // As Lodash's mapValues calls it.
  expect(run(input, 'key', { key: input })).toEqual(expected[0]);
  // As Zod's transform calls it.
  expect(run(input, { addIssue() {}, path: [] })).toEqual(expected[0]);
});

test('a stream is no keyword object, and an empty object after the parameters asks for nothing', async () => {
  const chunks = [];
  const output = new Writable({ write: (chunk, _, done) => chunks.push(chunk) && done() });
  await quopri.encode(Readable.from(['é']), output, false);
  expect(chunks.join('')).toBe('=C3=A9');
  expect(base64.standard_b64encode(cat, {}).toString()).toBe('Y2F0');
});

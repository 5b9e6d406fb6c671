import { base64, base64Mime, uu } from 'sevenbit';
import { createBodyDecoder, decodeBody, encodeBody } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { mutate } from '../support/files';
import { cut, inChunks, same, stride, thrown } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';

/** Each defect as its kind and the text that it covers, or for a cut the text before it. */
function defectsOf(text, read) {
  const found = [];
  const bytes = Buffer.from(text);
  read({
    onDefect: ({ kind, offset, length }) =>
      found.push([kind, `${bytes.subarray(length === 0 ? offset - 3 : offset, offset + length)}`]),
  });
  return found;
}

function expectOfBody(encoding, body, expected) {
  const data = decodeBody(body, encoding).toString('hex');
  const whole = (options) => same(decodeBody(body, encoding, options).toString('hex'), data, body);
  expect(defectsOf(body, whole)).toEqual(expected);
  const bytes = Buffer.from(body);
  for (let at = 0; at <= bytes.length; at += stride * Math.ceil(bytes.length / 50)) {
    const chunked = (options) =>
      same(inChunks(createBodyDecoder(encoding, options), bytes, [at]).toString('hex'), data, at);
    expect(defectsOf(body, chunked)).toEqual(expected);
  }
}

const LINES = base64Mime.encode(randomBytes(57 * 40));
const FULL = uu.encode(randomBytes(45).fill(0, 0, 3));
const block = (lines) => `begin 644 a\n${lines}\`\nend\n`;

test.each(['base64', 'quoted-printable', '8bit', 'x-uuencode', 'x-binhex40'])('clean %s has no defect', (encoding) => {
  for (const length of [0, 1, 3, 114, 3000]) {
    const data = encoding === '8bit' ? 'é\n'.repeat(length) : randomBytes(length);
    expectOfBody(encoding, `${encodeBody(data, encoding)}\r\n`, []);
  }
});

describe('a body', () => {
  test.each([
    ['SGVs \r\n\r\n  bG8h', []],
    ['SGVs bG8h', []],
    ['SGk=\r\nSGk=', []],
    ['SGé!\r\n*VsbG8h', [['stray-characters', 'é!\r\n*']]],
    ['SG VsbG8h', [['stray-characters', ' ']]],
    ['SGk==', [['stray-characters', '=']]],
    ['SGVsbG8', [['truncated', 'bG8']]],
    ['SGVsb=SGk=', [['truncated', 'Vsb']]],
    ['SGk=\r\n\r\n____\r\nExample list\r\n', [['skipped-text', '____\r\nExample list\r\n']]],
    ['----\nSent from outside.\n\nSGk=', [['skipped-text', '----\nSent from outside.\n\n']]],
    [
      `${LINES}!\r\n${LINES}\r\nSGk\r\n-- \r\nBye`,
      [
        ['stray-characters', '!'],
        ['truncated', 'SGk'],
        ['skipped-text', '-- \r\nBye'],
      ],
    ],
  ])('of base64 (%#)', (body, expected) => expectOfBody('base64', body, expected));

  test.each([
    ['a=3d= \r\nb=', []],
    ['a==== b=3D', [['stray-characters', '====']]],
    ['caf=C3=A', [['truncated', '3=A']]],
  ])('of quoted-printable: %j', (body, expected) => expectOfBody('quoted-printable', body, expected));

  test.each([
    [`\nHello\n\n${block(FULL)}`, [['skipped-text', 'Hello']]],
    [block(FULL) + block(FULL), [['skipped-text', block(FULL).trim()]]],
    [`Hello\n${FULL}Part two\n${FULL}\`\nend\n`, ['Hello\n', 'Part two'].map((text) => ['skipped-text', text])],
  ])('of uuencode (%#)', (body, expected) => expectOfBody('x-uuencode', body, expected));
});

describe('a uuencoded file', () => {
  const line = FULL.trim();
  const checked = `${line}K3\n`;

  test.each([
    ['prose around it', `Hello\n${block(FULL)}Bye\n`, []],
    ['checks on every line', block(`${checked}${checked}${checked}#8V%TK3\n`), []],
    ['stripped spaces', block('M\n#80\n'), []],
    ['prose in it', block(`${FULL}-- \nFrom: a\n\nEND\n${FULL}`), [['skipped-text', '-- \nFrom: a\n\nEND']]],
    ['a digit put in', block(`${line}7\n${FULL}${FULL}`), [['stray-characters', `${line}7`]]],
    ['a line that is too long', block(`${FULL}${FULL}#8V%TABC\n`), [['skipped-text', '#8V%TABC']]],
    ['a line that is cut', block(`${FULL}${line.slice(0, 30)}\n${FULL}`), [['truncated', line.slice(27, 30)]]],
    ['no end', `begin 644 a\n${FULL}`, [['truncated', FULL.slice(-3)]]],
    ['no begin', `begun 644 a\n${FULL}${FULL}`, [['skipped-text', FULL + line]]],
    ['prose in base64', 'begin-base64 644 a\n-- cut --\nY2F0\n====\n', [['skipped-text', '-- cut --']]],
    ['a lone base64 digit', 'begin-base64 644 a\nY2F0Z\n====\n', [['truncated', 'F0Z']]],
  ])('with %s', (_, text, expected) => {
    const files = uu.decodeFiles(text, { mode: 'lenient' });
    const whole = (options) => expect(uu.decodeFiles(text, { mode: 'lenient', ...options })).toEqual(files);
    expect(defectsOf(text, whole)).toEqual(expected);
    for (let at = 0; at <= text.length; at += 3 * stride) {
      const chunked = (options) => {
        const decoder = uu.createFileDecoder({ mode: 'lenient', ...options });
        for (const chunk of cut(text, [at])) decoder.update(chunk);
        decoder.final();
      };
      expect(defectsOf(text, chunked)).toEqual(expected);
    }
  });

  test('is not disturbed by a callback that decodes other text', () => {
    const text = block(`${FULL}Part two\n${FULL}Part three\n${FULL}`);
    const onDefect = () => base64.createDecoder().update('A'.repeat(1000));
    expect(uu.decodeFiles(text, { mode: 'lenient', onDefect })).toEqual(uu.decodeFiles(block(FULL.repeat(3))));
  });
});

test.each([
  ['base64', (options) => createBodyDecoder('base64', options), 'SG!Vs\nSGk=\n'],
  ['quoted-printable', (options) => createBodyDecoder('quoted-printable', options), 'a=x=y'],
  ['x-uuencode', (options) => createBodyDecoder('x-uuencode', options), `Hello\n${block(FULL.repeat(9))}`],
  [
    'a file',
    (options) => uu.createFileDecoder({ mode: 'lenient', ...options }),
    block(`${FULL}a b\n${FULL.repeat(9)}`),
  ],
])('what the callback throws ends the decoding of %s', (_, create, text) => {
  const error = new Error('not clean');
  const decoder = create({
    onDefect() {
      throw error;
    },
  });
  expect(thrown(() => decoder.update(text))).toBe(error);
  expect(thrown(() => decoder.final())).toBe(error);
  expect(thrown(() => create({ onDefect: true })).code).toBe('ERR_INVALID_OPTION');
});

test.each(['base64', 'quoted-printable', 'x-uuencode'])(
  'the cuts between chunks of %s change no defect',
  (encoding) => {
    const next = seeded(20);
    for (let round = 0; round < 200; round += stride) {
      const body = mutate(encodeBody(randomBytes(200 + next(2000)), encoding), next);
      const cuts = [next(body.length + 1), next(body.length + 1)];
      const [whole, chunked] = [
        (options) => decodeBody(body, encoding, options),
        (options) => inChunks(createBodyDecoder(encoding, options), body, cuts),
      ];
      same(JSON.stringify(defectsOf(body, chunked)), JSON.stringify(defectsOf(body, whole)), { body: `${body}`, cuts });
    }
  },
);

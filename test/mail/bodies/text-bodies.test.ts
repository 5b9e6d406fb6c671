// 7bit and 8bit bodies and the choice of an encoding, on texts long enough for the kernels.
import { base64Mime, qp } from 'sevenbit';
import { chooseTransferEncoding, createBodyEncoder, encodeBody } from 'sevenbit/mail';
import { expect, test } from 'vitest';
import { mixture } from '../../support/mixture';
import { inChunks, outcome, same, stride, thrown } from '../../support/outcome';
import { seeded } from '../../support/random';

const bytesOf = (text) => Buffer.from(text, 'latin1');

function expectedBody(text, name) {
  const refused = text.search(name === '7bit' ? /[\0\x80-\xff]|\r(?!\n)/ : /\0|\r(?!\n)/);
  const long = text.search(/^[^\r\n]{999}/m);
  if (long >= 0 && (refused < 0 || long + 998 < refused)) return `ERR_FORMAT@${long + 998}`;
  return refused >= 0 ? `ERR_INVALID_CHARACTER@${refused}` : bytesOf(text.replace(/\r?\n/g, '\r\n')).toString('hex');
}

function expectedChoice(text) {
  const isText = !/[^\t\n\f\r -\xff]|\r(?!\n)/.test(text.replaceAll('\x1b', ' '));
  if (isText && !/[\x80-\xff]|^[^\r\n]{999}/m.test(text)) return '7bit';
  if (!isText && text.includes('\n')) return 'base64';
  const fits = qp.encodeToBytes(bytesOf(text)).length <= base64Mime.maxEncodedLength(text.length);
  return fits ? 'quoted-printable' : 'base64';
}

function check(text, cuts) {
  const data = bytesOf(text);
  for (const name of ['7bit', '8bit']) {
    const expected = expectedBody(text, name);
    same(
      outcome(() => encodeBody(data, name)),
      expected,
      text,
    );
    same(
      outcome(() => inChunks(createBodyEncoder(name), data, cuts)),
      expected,
      { text, cuts },
    );
  }
  same(chooseTransferEncoding(data), expectedChoice(text), text);
}

test('mixed line ends and one odd byte, whole and in chunks', () => {
  const next = seeded(998);
  for (let length = 1; length < 6000; length += 13 * stride) {
    const text = mixture(next, ['\n', '\r\n', '\n\n', ' \n', '\t', '='], length);
    const odd = ['', '', '\0', '\r', '\xe9', '\x01', '\x1b', '\f', '\x7f'][next(9)];
    const at = next(length);
    check(text.slice(0, at) + odd + text.slice(at), [next(length), next(length)]);
  }
});

test('a line of 998 bytes is the longest, wherever it starts', () => {
  for (let start = 0; start < 64; start += stride) {
    for (const length of [998, 999]) {
      for (const end of ['', '\n', '\r\n']) {
        check(`${'a'.repeat(start)}\n${'b'.repeat(length)}${end}${end && 'c'.repeat(200)}`, [start + length + 2]);
      }
    }
  }
});

test('the choice turns exactly where base64 becomes shorter', () => {
  const choices = new Set();
  for (let accents = 100; accents < 200; accents++) {
    const text = '\xe9'.repeat(accents).padEnd(1000, `${'a'.repeat(98)} \n`);
    same(chooseTransferEncoding(bytesOf(text)), expectedChoice(text), accents);
    choices.add(expectedChoice(text));
  }
  expect([...choices]).toEqual(['quoted-printable', 'base64']);
});

test('a CRLF is a line end wherever it falls, and a long string is read to its end', () => {
  for (let at = 4090; at < 4100; at++) {
    expect(chooseTransferEncoding(bytesOf(`${''.padEnd(at, 'line\n')}\r\nend`))).toBe('7bit');
  }
  const long = 'line\n'.repeat(60_000);
  expect(['', 'é', '\0'].map((end) => chooseTransferEncoding(long + end))).toEqual([
    '7bit',
    'quoted-printable',
    'base64',
  ]);
});

test.each([
  ['abé', '7bit: byte 0xc3 is not allowed at offset 2'],
  ['a\rb', '7bit: a CR has no LF after it at offset 1'],
  ['a'.repeat(999), '7bit: a line is longer than 998 bytes at offset 998'],
])('an error names the cause and the way out (%#)', (text, words) => {
  const { message } = thrown(() => encodeBody(text, '7bit'));
  expect(message).toContain(words);
  expect(message).toContain('chooseTransferEncoding()');
});

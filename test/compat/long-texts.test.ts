// The drop-ins and CPython's quoted-printable, on texts long enough for the kernels.
import libbase64 from 'sevenbit/compat/libbase64';
import libqp from 'sevenbit/compat/libqp';
import { binascii } from 'sevenbit/compat/python';
import { expect, test } from 'vitest';
import { mixture } from '../support/mixture';
import { same, stride } from '../support/outcome';
import { seeded } from '../support/random';

const PIECES = [' ', ' ', '\t', '\n', '\r\n', '\r', '-', '\n-', '.', ',', '=', 'é', '猫', '\0', '\n.\n', ' \r\n'];

function eachText(check) {
  const next = seeded(76);
  for (let length = 0; length < 5000; length += 17 * stride) check(mixture(next, PIECES, length), next);
  // Past what the addon takes in one call.
  check(mixture(next, PIECES, 140_000), next);
}

const escapeOf = (character) => `=${Buffer.from(character, 'latin1').toString('hex').toUpperCase()}`;

test("libqp's encode escapes by its rules", () => {
  eachText((text) => {
    const bytes = Buffer.from(text);
    const expected = bytes.toString('latin1').replace(/[^\t\n\r -<>-~]|[ \t](?![^\r\n])|(?<![^\r\n])-/g, escapeOf);
    same(libqp.encode(text), expected, text);
    same(libqp.encode(bytes), expected, text);
  });
});

test("libqp's wrap breaks a text in the same places whether or not the addon can take it", () => {
  eachText((text, next) => {
    const width = [76, 76, 4, 5, 4 + next(100), 1000, 1001][next(7)];
    for (const encoded of [libqp.encode(text), text.replace(/[^\0-~]/g, '=4')]) {
      same(`${libqp.wrap(`${encoded}\n`, width)}é`, libqp.wrap(`${encoded}\né`, width), { encoded, width });
    }
  });
});

test("libbase64's wrap cuts any string", () => {
  eachText((text, next) => {
    const width = [76, 1, 1 + next(200)][next(3)];
    const lines = new RegExp(`.{${width}}(?!$)`, 'gs');
    for (const each of [libbase64.encode(text), text]) {
      same(libbase64.wrap(each, width), each.replace(lines, '$&\r\n'), { each, width });
    }
  });
});

test('b2a_qp encodes a text as it does its lines, and a2b_qp gives it back', () => {
  eachText((text) => {
    const lines = text.replace(/\r+\n/g, '\n').split(/(?<=\n)/);
    const data = Buffer.from(lines.join(''));
    const encoded = binascii.b2a_qp(data);
    same(`${encoded}`, lines.map((line) => binascii.b2a_qp(Buffer.from(line))).join(''), text);
    same(`${binascii.a2b_qp(encoded)}`, `${data}`, text);
    same(`${binascii.a2b_qp(binascii.b2a_qp(data, false, false))}`, `${data}`, text);
  });
});

test('a2b_qp keeps the blanks that end a line', () => {
  const text = 'one \r\ntwo\t\n=41 =\n'.repeat(40);
  expect(`${binascii.a2b_qp(text)}`).toBe('one \r\ntwo\t\nA '.repeat(40));
  expect(`${binascii.a2b_qp(`${text}= \n`)}`).toBe(`${'one \r\ntwo\t\nA '.repeat(40)}= \n`);
});

import { hex } from 'sevenbit';
import { test } from 'vitest';
import { mixture } from '../support/mixture';
import { same, stride } from '../support/outcome';
import { seeded } from '../support/random';

const check = (text) => same(hex.encode(text), Buffer.from(text).toString('hex'), text);

test.each([0x100, 0x800, 0x10000])('every unit below %i becomes its UTF-8', (count) => {
  check(Array.from({ length: count }, (_, unit) => String.fromCharCode(unit)).join(''));
});

test.each([
  ['Latin-1', ['\x7f', '\x80', 'é', '\xff']],
  ['two-byte letters', ['é', '\u0100', 'я', '\u07ff']],
  ['three-byte letters', ['é', '\u07ff', '\u0800', '猫', '\ud7ff', '\ue000', '\uffff']],
  ['pairs and their halves', ['é', '猫', '😀', '\u{10000}', '\u{10ffff}', '\ud800', '\udfff']],
])('a string with %s becomes its UTF-8 at every length', (_, pieces) => {
  const next = seeded(8);
  for (let length = 0; length < 600; length += stride) check(mixture(next, pieces, length));
});

// Prints a digest of what Uint8Array's base64 and hex methods do on seeded input: ours where the runtime has none.
import { createHash } from 'node:crypto';
import { install } from 'sevenbit/compat/uint8array';

install();

let state = 1;
function pick(choices) {
  state = (Math.imul(state, 1103515245) + 12345) >>> 0;
  return choices[(state >>> 8) % choices.length];
}
const mix = (pieces) => Array.from({ length: pick([0, 1, 2, 3, 4, 5, 7]) }, () => pick(pieces)).join('');

const lines = [];
function note(label, call) {
  try {
    lines.push(`${label} ${JSON.stringify(call())}`);
  } catch (error) {
    lines.push(`${label} ${error.name}`);
  }
}

for (let round = 0; round < 20_000; round++) {
  const text = mix([
    'Zm9v',
    'Zm9vYmFy',
    'A',
    'Zg',
    'Zh',
    'Zm8',
    '=',
    '==',
    ' ',
    '+',
    '-',
    pick(['\ufeff', '!', '\n', 'A']),
  ]);
  const options = {
    alphabet: pick([undefined, 'base64url']),
    lastChunkHandling: pick([undefined, 'strict', 'stop-before-partial']),
  };
  note(JSON.stringify([text, options]), () => [...Uint8Array.fromBase64(text, options)]);
  // V8 reads on past a full target, where the standard stops, so only plain text goes into a small one.
  const isPlain = /^(\w{4})*(Zg==|Zm8=)?$/.test(text);
  const target = new Uint8Array(isPlain ? pick([0, 1, 2, 3, 4, 5, 6, 9, 40]) : 60);
  const label = JSON.stringify([text, options, target.length]);
  note(`set ${label}`, () => target.setFromBase64(text, options));
  note(`after ${label}`, () => target.toBase64({ ...options, omitPadding: round % 2 }));
  const digits = mix(['00', 'aB', 'c0ffee', 'f', 'g', ' ', '  ', '\ufeff0']);
  note(digits, () => [...Uint8Array.fromHex(digits)]);
  note(`set ${digits} ${target.length}`, () => target.fill(0).setFromHex(digits));
  note(`after ${digits}`, () => target.toHex());
}

const { prototype } = Uint8Array;
for (const name of ['fromBase64', 'fromHex', 'toBase64', 'toHex', 'setFromBase64', 'setFromHex']) {
  const { value, ...attributes } = Object.getOwnPropertyDescriptor(
    name.startsWith('from') ? Uint8Array : prototype,
    name,
  );
  note(name, () => [value.name, value.length, attributes, 'prototype' in value]);
  const detached = new Uint8Array(1);
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  for (const self of [new Uint8Array(1), new Int8Array(1), detached, undefined]) {
    for (const args of [
      [''],
      [5],
      [Object('')],
      ['', null],
      ['', { alphabet: 'url' }],
      ['', { lastChunkHandling: null }],
      [{ alphabet: 5 }],
    ]) {
      note(`${name} ${self?.constructor.name} ${self?.length} ${JSON.stringify(args)}`, () => value.apply(self, args));
    }
  }
}

console.log(
  process.argv[2] === '--all' ? lines.join('\n') : createHash('sha256').update(lines.join('\n')).digest('hex'),
);

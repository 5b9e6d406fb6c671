// The uuencode and BinHex parsers are TypeScript, so they get seeded mutations in place of libFuzzer's.
// Usage: fuzz-parsers.js SECONDS
import assert from 'node:assert/strict';
import { build } from 'esbuild';

// Node 20 cannot import the suite's helpers as they are.
const contents = "export * from './test/support/files'; export * from './test/support/random';";
const outfile = '.cache/fuzz/support.mjs';
await build({
  stdin: { contents, resolveDir: '.' },
  bundle: true,
  format: 'esm',
  platform: 'node',
  external: ['sevenbit'],
  outfile,
});
const [{ mutate, parsed, randomBytes, seeded }, { binhex, uu }] = await Promise.all([
  import(`../../${outfile}`),
  import('sevenbit'),
]);

const next = seeded(1);
/** What encoders and mail systems do to the lines of uuencode. */
const HABITS = [
  (text) => text,
  (text) => text.replace(/^[!-_].*/gm, '$&7'),
  (text) => text.replace(/^[.]/gm, '..').replace(/^-/gm, '- -'),
  (text) => text.replace(/ +$/gm, ''),
];
const withHabit = (text) => HABITS[next(HABITS.length)](text);

let runs = 0;
for (const end = Date.now() + 1000 * Number(process.argv[2]); Date.now() < end; runs++) {
  const file = {
    name: 'a b',
    data: Buffer.concat([randomBytes(next(200), runs), Buffer.alloc(next(300), next(2) * 0x90)]),
  };
  const newline = ['\n', '\r\n', '\r'][next(3)];
  const mode = ['normal', 'lenient', 'strict'][next(3)];
  const isBinhex = next(2) > 0;
  const [clean, create] = isBinhex
    ? [binhex.encodeFile(file, { newline }), () => binhex.createFileDecoder()]
    : [
        withHabit(
          withHabit(uu.encodeFile(file, { newline, backtick: next(2) > 0, format: next(3) ? 'uu' : 'base64' })),
        ).repeat(2),
        () => uu.createFileDecoder({ mode }),
      ];
  const text = mutate(Buffer.from(clean), next);
  const cuts = Array.from({ length: 1 + next(4) }, () => next(text.length + 1));
  const context = JSON.stringify({ text: text.toString('latin1'), mode, cuts });
  const whole = parsed(create(), text, []);
  assert.equal(parsed(create(), text, cuts), whole, context);
  // BinHex passes over lines that look like mail, and its CRCs must catch each wrong guess.
  if (isBinhex && !whole.startsWith('ERR_')) assert.equal(whole, parsed(create(), clean, []), context);
}
console.log(`The parsers gave one outcome for each of ${runs} damaged files.`);

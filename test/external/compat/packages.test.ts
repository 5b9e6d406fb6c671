// Our layers beside the packages that they stand in for.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { download } from '../../../scripts/support/download.js';
import { dataFolder, expectedResults } from '../../support/data';
import { cut } from '../../support/outcome';
import { randomBytes, seeded } from '../../support/random';

const theirs = createRequire(import.meta.url);
const ours = (name) => createRequire(join(process.cwd(), 'package.json'))(`sevenbit/compat/${name}`);

const next = seeded(9);
const PIECES = ['word ', 'x'.repeat(30), 'é', '猫犬', '-', '--', '.', '=', ' ', '\t', '\r\n', '\r\n', '\n', '\r'];
const texts = Array.from({ length: 1500 }, (_, i) =>
  Array.from({ length: next(50) }, () => PIECES[next(i % 2 ? 12 : 14)]).join(''),
);

async function expectSameStream(name, kind, options, input) {
  const cuts = [next(input.length + 1), next(input.length + 1)];
  const [a, b] = [ours, theirs].map((load) => new (load(name)[kind])({ ...options }));
  const [got, wanted] = await Promise.all([a, b].map((stream) => buffer(Readable.from(cut(input, cuts)).pipe(stream))));
  expect([`${got}`, a.inputBytes, a.outputBytes], JSON.stringify({ options, cuts })).toEqual([
    `${wanted}`,
    b.inputBytes,
    b.outputBytes,
  ]);
}

test.each(['libqp', 'libbase64', 'crc-32', 'buffer-crc32'])('%s has the same exports', async (name) => {
  expect(typeof ours(name)).toBe(typeof theirs(name));
  for (const layer of [ours(name), (await import(`sevenbit/compat/${name}`)).default]) {
    expect(Object.keys(layer)).toEqual(
      expect.arrayContaining(Object.keys(theirs(name)).filter((key) => key !== 'default')),
    );
  }
});

test.each(['libqp', 'libbase64'])('%s gives the same results', async (name) => {
  const [a, b] = [ours(name), theirs(name)];
  for (const text of texts) {
    const lineLength = [76, 20, 4, undefined][next(4)];
    const encoded = b.encode(text);
    const wrapped = b.wrap(encoded, lineLength);
    expect([a.encode(text), a.wrap(encoded, lineLength), a.decode(wrapped)]).toEqual([
      encoded,
      wrapped,
      b.decode(wrapped),
    ]);
    const extras =
      name === 'libqp'
        ? { binary: next(2) === 0 }
        : { startPadding: 'xyz'.slice(next(4)), skipStartBytes: next(4), limitOutputBytes: next(2) * 90 };
    await expectSameStream(name, 'Encoder', { ...extras, lineLength: next(4) ? lineLength : false }, Buffer.from(text));
    await expectSameStream(name, 'Decoder', {}, Buffer.from(wrapped));
  }
});

test('the CRC packages give the same results', () => {
  const results = (load, data, text, seed) => {
    const [crc, bufferCrc] = [load('crc-32'), load('buffer-crc32')];
    const signed = [crc.buf(data, seed), crc.buf([...data]), crc.str(text, seed), crc.bstr(text), [...crc.table]];
    return [signed, bufferCrc(data, bufferCrc(text)), bufferCrc.signed(text, seed), bufferCrc.unsigned(data.length)];
  };
  for (const [i, text] of texts.slice(0, 200).entries()) {
    const inputs = [randomBytes(i * 3), text, next(2 ** 32) | 0];
    expect(results(ours, ...inputs)).toEqual(results(theirs, ...inputs));
  }
});

test.skipIf(!dataFolder)("mailparser runs on ours through npm's overrides, and gives the same attachments", () => {
  const app = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  onTestFinished(() => rmSync(app, { recursive: true }));
  // The recipe of docs/migrating.md.
  const manifest = {
    dependencies: { mailparser: theirs('mailparser/package.json').version, sevenbit: 'file:sevenbit' },
    overrides: {},
  };
  for (const name of ['libqp', 'libbase64']) {
    mkdirSync(join(app, 'shims', name), { recursive: true });
    writeFileSync(join(app, 'shims', name, 'package.json'), JSON.stringify({ name, version: '0.0.0' }));
    writeFileSync(join(app, 'shims', name, 'index.js'), `module.exports = require('sevenbit/compat/${name}');`);
    manifest.dependencies[name] = `file:shims/${name}`;
    manifest.overrides[name] = `$${name}`;
  }
  const { scripts: _, devDependencies: __, ...published } = JSON.parse(readFileSync('package.json'));
  for (const path of ['dist', 'build/Release/sevenbit.node'])
    cpSync(path, join(app, 'sevenbit', path), { recursive: true });
  writeFileSync(join(app, 'sevenbit/package.json'), JSON.stringify(published));
  writeFileSync(join(app, 'package.json'), JSON.stringify(manifest));
  execFileSync('npm', ['install', '--ignore-scripts', '--prefer-offline'], { cwd: app });

  const script = `
    const { simpleParser } = require('mailparser');
    const parse = (path) => simpleParser(fs.readFileSync(path)).then((mail) => mail.attachments.map((a) => [a.filename, a.checksum]));
    const loaded = Object.keys(require.cache).filter((path) => /lib(qp|base64)/.test(path));
    Promise.all(process.argv.slice(1).map(parse)).then((mail) => console.log(JSON.stringify({ loaded, mail })));`;
  const paths = expectedResults()
    .filter(([path]) => path.startsWith('mail/'))
    .map(([path]) => join(dataFolder, path));
  const [onOurs, onTheirs] = [app, import.meta.dirname].map((cwd) =>
    JSON.parse(execFileSync(process.execPath, ['-e', script, ...paths], { cwd })),
  );
  expect(onOurs.loaded.length).toBeGreaterThan(1);
  expect(onOurs.loaded.filter((path) => !/shims|compat/.test(path))).toEqual([]);
  expect(onTheirs.mail.flat().length).toBeGreaterThan(20);
  expect(onOurs.mail).toEqual(onTheirs.mail);
});

test("Uint8Array's methods do what Node 26's own do", () => {
  const run = (node) => execFileSync(node, ['test/support/uint8array-cases.js']).toString();
  expect(run(process.execPath)).toBe(run(join(download('node26'), 'bin/node')));
});

test("the fallback agrees with its own loops where it runs on Node 26's methods of Uint8Array", () => {
  const script = `
    delete process.versions.node;
    const { setFromBase64 } = Uint8Array.prototype;
    let calls = 0;
    Uint8Array.prototype.setFromBase64 = new Proxy(setFromBase64, { apply: (...args) => ++calls && Reflect.apply(...args) });
    const found = require('./test/support/routine-cases.js').disagreements(require('sevenbit'), 4000);
    console.log(JSON.stringify([found, calls > 1000]));`;
  const env = { ...process.env, SEVENBIT_BACKEND: 'ts' };
  expect(JSON.parse(execFileSync(join(download('node26'), 'bin/node'), ['-e', script], { env }))).toEqual([[], true]);
});

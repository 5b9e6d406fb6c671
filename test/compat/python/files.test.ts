import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { binhex as binhexFiles } from 'sevenbit';
import { base64, binhex, uu } from 'sevenbit/compat/python';
import { afterEach, beforeEach, expect, test } from 'vitest';

const home = process.cwd();
const onPosix = test.skipIf(process.platform === 'win32');
let folder: string;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'sevenbit-'));
  fs.mkdirSync(join(folder, 'inner'));
  process.chdir(join(folder, 'inner'));
});

afterEach(() => {
  process.chdir(home);
  fs.rmSync(folder, { recursive: true });
});

const uuFile = (name, mode = '644') => Readable.from([`begin ${mode} ${name}\n#8V%T\n\`\nend\n`]);
const binhexFile = (name) => Readable.from([binhexFiles.encodeFile({ name, data: 'cat' })]);
const modeOf = (path) => fs.statSync(path).mode & 0o7777;

test.each([
  ['uu.decode', (name) => uu.decode(uuFile(name)), uu.Error],
  ['hexbin', (name) => binhex.hexbin(binhexFile(name)), binhex.Error],
])('%s writes to its own name only if that is new, plain and in this folder', async (_, decode, Refusal) => {
  fs.writeFileSync('old', 'dog');
  for (const name of ['old', '..', '../out', '..\\out', 'C:out', 'a\x1b[2Jb']) {
    await expect(decode(name), name).rejects.toBeInstanceOf(Refusal);
  }
  await decode('new');
  expect(fs.readdirSync(folder, { recursive: true }).sort()).toEqual([
    'inner',
    join('inner', 'new'),
    join('inner', 'old'),
  ]);
  expect([fs.readFileSync('new', 'utf8'), fs.readFileSync('old', 'utf8')]).toEqual(['cat', 'dog']);
});

test("a block named '-' goes to a file, and not to standard output", async () => {
  await uu.decode(uuFile('-'));
  expect(fs.readFileSync('-', 'utf8')).toBe('cat');
});

test('an empty line in a block adds no bytes, and a colon in the prose before BinHex is passed over', async () => {
  await uu.decode(Readable.from(['begin 644 uu\n#8V%T\n\n`\nend\n']));
  await binhex.hexbin(Readable.from(['Subject: a cat\n\n', binhexFiles.encodeFile({ name: 'hqx', data: 'cat' })]));
  expect([fs.readFileSync('uu', 'utf8'), fs.readFileSync('hqx', 'utf8')]).toEqual(['cat', 'cat']);
});

onPosix('the mode is set whatever the umask, but never setuid, and a replaced file keeps its own', async () => {
  const umask = process.umask(0o077);
  try {
    await uu.decode(uuFile('stated', '4755'));
    await uu.decode(uuFile('x'), 'given', 0o640);
    await base64.decode(Readable.from(['ZG9n\n']), 'given');
  } finally {
    process.umask(umask);
  }
  expect([modeOf('stated'), modeOf('given'), fs.readFileSync('given', 'utf8')]).toEqual([0o755, 0o640, 'dog']);
});

onPosix('an output that is a link is written through', async () => {
  fs.writeFileSync('old', 'dog');
  for (const target of ['old', 'missing']) {
    fs.symlinkSync(target, `to-${target}`);
    await uu.decode(uuFile('x'), `to-${target}`);
    expect([fs.readlinkSync(`to-${target}`), fs.readFileSync(target, 'utf8')]).toEqual([target, 'cat']);
  }
});

test('a failure leaves the output as it was', async () => {
  fs.writeFileSync('out', 'dog');
  fs.writeFileSync('n'.repeat(64), 'cat');
  await expect(base64.decode(Readable.from(['Y2F0\nY2F0\nY\n']), 'out')).rejects.toThrow('lone');
  await expect(binhex.binhex('n'.repeat(64), 'out')).rejects.toBeInstanceOf(binhex.Error);
  expect([fs.readFileSync('out', 'utf8'), fs.readdirSync('.').length]).toEqual(['dog', 2]);
});

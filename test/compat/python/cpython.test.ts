import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { CodecError } from 'sevenbit';
import { base64, base64mime, binascii, binhex, quopri, uu } from 'sevenbit/compat/python';
import { afterAll, expect, test } from 'vitest';

const modules = { base64, base64mime, binascii, binhex, quopri, uu };
const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function call(name, args) {
  const [module, method] = name.split('.');
  const run = modules[module][method];
  if (module === 'binhex') {
    writeFileSync(join(folder, 'in'), args[0]);
    await run(join(folder, 'in'), join(folder, 'out'));
    return readFileSync(join(folder, 'out'));
  }
  if (module === 'base64mime' || !['encode', 'decode'].includes(method)) return run(...args);
  const chunks = [];
  await run(Readable.from([args[0]]), { write: (chunk, done) => chunks.push(chunk) && done() }, ...args.slice(1));
  return Buffer.concat(chunks);
}

function raised(error, expected) {
  const kind = ['Error', 'Incomplete'].find((name) => error instanceof binascii[name] && error instanceof CodecError);
  // Python's other errors have no class here, but none may be a slip such as reading a property of undefined.
  return { raises: expected?.raises === 'other' && error.code ? 'other' : (kind ?? `${error}`) };
}

test.each(['3.13', '3.12', '3.10'])('the results recorded from CPython %s', async (version) => {
  const lines = readFileSync(new URL(`../../vectors/cpython-${version}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const wrong = [];
  for (const line of lines) {
    const [name, args, expected] = JSON.parse(line, (_, value) =>
      value?.b === undefined ? value : Buffer.from(value.b, 'hex'),
    );
    const actual = await call(name, args).catch((error) => raised(error, expected));
    if (JSON.stringify(actual) !== JSON.stringify(expected))
      wrong.push(`${line} gave ${Buffer.isBuffer(actual) ? actual.toString('hex') : JSON.stringify(actual)}`);
  }
  expect(lines.length).toBeGreaterThan(50);
  expect(wrong.slice(0, 10)).toEqual([]);
});

test('where CPython makes up data, we do not', () => {
  expect([binascii.a2b_uu(''), binascii.a2b_uu('\n')]).toEqual([Buffer.alloc(0), Buffer.alloc(0)]);
  expect(base64mime.decode('Y2řF0').toString()).toBe('cat');
});

test('a name that leaves the folder is refused, and bad data leaves no file', async () => {
  await expect(uu.decode(Readable.from(['begin 644 ../x\n`\nend\n']))).rejects.toBeInstanceOf(uu.Error);
  await expect(uu.decode(Readable.from(['begin 644 x\n#8V%T\n']), join(folder, 'cut'))).rejects.toThrow('Truncated');
  expect(existsSync(join(folder, 'cut'))).toBe(false);
});

test.each([
  ['a misspelt keyword', () => binascii.a2b_base64('Y!Q==', { strictMode: true }), /strict_mode/],
  ['a keyword given by position', () => binascii.b2a_base64(Buffer.from('a'), false), /an object/],
  ['a keyword of the inverse', () => base64.a85decode('@/', { wrapcol: 4 }), /ignorechars/],
  ['items wider than a byte', () => base64.encodebytes(new Uint16Array(2)), /single bytes/],
])('%s is a TypeError, as in Python', (_, run, message) => {
  expect(run).toThrow(TypeError);
  expect(run).toThrow(message);
});

test('b2a_qp goes on where its output had to grow', () => {
  // Lines are encoded independently, so a long text of them is each one's encoding repeated.
  const line = Buffer.from(`.\r\n${'é'.repeat(40)} \r\n${'a'.repeat(75)}\t\r\n`);
  const repeated = (bytes) => Buffer.alloc(bytes.length * 5000, bytes);
  expect(binascii.b2a_qp(repeated(line)).equals(repeated(binascii.b2a_qp(line)))).toBe(true);
});

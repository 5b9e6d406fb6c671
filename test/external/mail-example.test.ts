// It needs `npm ci` in examples/bulk-mail.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const cwd = new URL('../../examples/bulk-mail/', import.meta.url);
const run = (...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

const message = (encoding) => `Subject: =?iso-8859-1?Q?Gr=FC=DFe?=
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: text/plain; charset=utf-8
Content-Transfer-Encoding: quoted-printable

caf=C3=A9
--b
Content-Type: image/png
Content-Transfer-Encoding: ${encoding}

AAEC
--b--
`;

test('the example reports one bad message and decodes the rest', () => {
  const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'inbox'));
  const files = Array.from({ length: 29 }, (_, number) => join(folder, 'inbox', `${10 + number}.eml`));
  for (const file of files) writeFileSync(file, message('base64'));
  writeFileSync(join(folder, 'bad.eml'), message('rot13'));

  const { status, stdout, stderr } = run('main.js', folder);
  const parts = [
    { type: 'text/plain', bytes: 5, characters: 4 },
    { type: 'image/png', bytes: 3 },
  ];
  const results = stdout.trim().split('\n').sort().map(JSON.parse);
  expect(results).toEqual(files.map((file) => ({ file, subject: 'Grüße', parts })));
  expect(stderr).toMatch(/bad\.eml: .*unknown transfer encoding "rot13"/);
  expect(stderr).toContain('15/30\n');
  expect(stderr).toContain('29 decoded, 1 failed');
  expect(status).toBe(1);
});

test('the comparison finds that both sides agree, and prints one line of JSON', () => {
  const { status, stdout, stderr } = run('compare/run.js', '40', '1');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout)).toMatchObject({
    messages: 40,
    messagesPerSecond: { sevenbit: expect.any(Number), peers: expect.any(Number) },
  });
});

// It needs `npm ci` in examples/bulk-mail.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { split } from '../../examples/bulk-mail/split.js';
import { dataFolder } from '../support/data';
import { seeded } from '../support/random';

const cwd = new URL('../../examples/bulk-mail/', import.meta.url);
const run = (...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

function makeFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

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
  const folder = makeFolder();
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

describe("split finds the parts that mailsplit's Splitter does", () => {
  const { Splitter } = createRequire(cwd)('@zone-eu/mailsplit');

  async function expectSameParts(bytes, name) {
    const wanted = [];
    for await (const item of new Splitter().end(bytes)) {
      if (item.type === 'node' && !item.multipart) wanted.push([item.contentType, '']);
      if (item.type === 'body') wanted.at(-1)[1] += item.value.toString('latin1');
    }
    expect(
      split(bytes).parts.map(({ node, body }) => [node.contentType, body.toString('latin1')]),
      name,
    ).toEqual(wanted);
  }

  test('in nested messages, with lines that nearly are boundaries', async () => {
    const next = seeded(4);
    const pick = (...choices) => choices[next(choices.length)];
    function part(depth) {
      const kind = depth > 3 ? 0 : next(3);
      const line = () => pick('text', '', '--', `--b${depth}x`, ' --b0', 'a --b1', '--b0-');
      if (kind === 0) return `${pick('Content-Type: text/html\n', '')}\n${line()}\n${line()}`;
      if (kind === 1) return `Content-Type: message/rfc822\nContent-Disposition: inline\n\n${part(depth + 1)}`;
      const parts = Array.from({ length: 1 + next(3) }, () => `--b${depth}${pick('', ' \t')}\n${part(depth + 1)}\n`);
      const end = `--b${depth}--${pick('', '\n', '\nepilogue\n')}`;
      return `Content-Type: multipart/mixed; boundary=b${depth}\n\n${pick('', 'preamble\n')}${parts.join('')}${end}`;
    }
    for (let i = 0; i < 300; i++) {
      const mail = part(0).replaceAll('\n', pick('\n', '\r\n'));
      await expectSameParts(Buffer.from(mail), mail);
    }
  });

  test.skipIf(!dataFolder)('in public messages, damaged ones included', async () => {
    const entries = readdirSync(join(dataFolder, 'mail'), { recursive: true, withFileTypes: true });
    const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
    expect(paths.length).toBeGreaterThan(50);
    for (const path of paths) await expectSameParts(readFileSync(path), path);
  });

  test('and has its limits', () => {
    const many = `Content-Type: multipart/mixed; boundary=b\n\n${'--b\n\n'.repeat(1001)}`;
    expect(() => split(Buffer.from(many))).toThrow('more than 1000 parts');
    expect(() => split(Buffer.alloc(2 ** 21, 'a'))).toThrow('a header is longer');
  });
});

describe('sending', () => {
  async function startServer() {
    const folder = makeFolder();
    const server = spawn(process.execPath, ['server.js', join(folder, 'inbox'), '0'], { cwd });
    onTestFinished(() => void server.kill());
    const url = `${await once(server.stdout, 'data')}`.trim();
    const listOf = (data) => {
      writeFileSync(join(folder, 'list.txt'), data);
      return join(folder, 'list.txt');
    };
    return { server, url, listOf, inbox: join(folder, 'inbox') };
  }

  const linesOf = (stdout) => stdout.trim().split('\n').map(JSON.parse);
  const subjectsIn = (inbox) => linesOf(run('main.js', inbox).stdout).map(({ subject }) => subject);

  test('one refused recipient is reported, and the rest get their own newsletter', async () => {
    const { url, inbox } = await startServer();
    const { status, stdout, stderr } = run('send.js', 'recipients.txt', url);
    expect(
      linesOf(stdout)
        .map(({ line }) => line)
        .sort(),
    ).toEqual([1, 2, 4, 5]);
    expect(stderr).toMatch(/^line 3, nobody@example.com: .*550 No such mailbox$/m);
    expect(stderr).toMatch(/^3\/5\n.*^4 sent, 1 failed\n$/ms);
    expect(status).toBe(1);
    expect(subjectsIn(inbox).sort()).toEqual(
      ['', ' for Bürgerbüro, Süd', ' for Service clientèle', ' for 営業部'].map((end) => `News from the café${end}`),
    );
  });

  test('a list may be UTF-16, a name stays text, and a line with two addresses is reported', async () => {
    const { url, inbox, listOf } = await startServer();
    const list = '\ufeff"<b>é & co" <a@example.com>\r\n\r\nb@example.com, \x1b <c@example.com>\r\n';
    const { stderr } = run('send.js', listOf(Buffer.from(list, 'utf16le')), url);
    expect(stderr).toContain('line 3, b@example.com, \\u001b <c@example.com>: write one recipient');
    expect(subjectsIn(inbox)).toEqual(['News from the café for <b>é & co']);
    expect(readFileSync(join(inbox, readdirSync(inbox)[0]), 'utf8')).toContain('<p>Dear &#60;b&#62;=C3=A9 &#38; co,');
  });

  test.each([
    ['in a code page', Buffer.from('Süd <a@example.com>', 'latin1'), 'save it as UTF-8'],
    ['that is empty', '\n', 'lists no recipient'],
  ])('nothing is sent from a list %s', async (_name, list, advice) => {
    const { url, inbox, listOf } = await startServer();
    const { status, stderr } = run('send.js', listOf(list), url);
    expect([status, readdirSync(inbox)]).toEqual([2, []]);
    expect(stderr).toContain(advice);
  });

  test('the job stops when the server is lost, and accounts for every line', async () => {
    const { server, url, listOf } = await startServer();
    const list = Array.from({ length: 5000 }, (_, i) => `reader${i}@example.com\n`).join('');
    const job = spawn(process.execPath, ['send.js', listOf(list), url], { cwd });
    job.stdout.once('data', () => server.kill());
    const [stderr, [status]] = await Promise.all([text(job.stderr), once(job, 'close')]);
    const [sent, failed, left] = /(\d+) sent, (\d+) failed, (\d+) not tried/.exec(stderr).slice(1).map(Number);
    expect([status, sent + failed + left]).toEqual([1, 5000]);
    expect(failed).toBeLessThanOrEqual(5);
  });
});

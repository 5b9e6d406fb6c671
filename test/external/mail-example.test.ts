// It needs `npm ci` in examples/bulk-mail.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';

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

const tooDeep = 'Content-Type: message/rfc822\n\n'.repeat(101);
const linesOf = (stdout) => stdout.trim().split('\n').map(JSON.parse);
const decoded = {
  subject: 'Grüße',
  parts: [
    { type: 'text/plain', characters: 4 },
    { type: 'image/png', bytes: 3 },
  ],
};

test('the example reports one bad message and decodes the rest', () => {
  const folder = makeFolder();
  mkdirSync(join(folder, 'inbox'));
  const files = Array.from({ length: 29 }, (_, number) => join(folder, 'inbox', `${10 + number}.eml`));
  for (const file of files) writeFileSync(file, message('base64'));
  writeFileSync(join(folder, 'bad.eml'), tooDeep);

  const { status, stdout, stderr } = run('main.js', folder);
  const results = stdout.trim().split('\n').sort().map(JSON.parse);
  expect(results).toEqual(files.map((file) => ({ file, ...decoded })));
  expect(stderr).toMatch(/bad\.eml: .*nested more than 100 deep/);
  expect(stderr).toContain('15/30\n');
  expect(stderr).toContain('29 decoded, 1 failed');
  expect(status).toBe(1);
});

test('it reads an mbox, and names the defects of a message', () => {
  const file = join(makeFolder(), 'archive');
  const messages = [message('base64'), tooDeep, message('rot13'), ...Array(40).fill(message('base64'))];
  writeFileSync(file, messages.map((text) => `From a@example.com Sat Jan  3 01:05:34 1996\n${text}\n`).join(''));

  const { status, stdout, stderr } = run('main.js', file);
  const results = linesOf(stdout).sort((a, b) => a.message - b.message);
  expect(results[0]).toEqual({ file, message: 1, ...decoded });
  expect(results[1]).toMatchObject({ message: 3, defects: ['unknown-encoding'] });
  expect(results.at(-1)).toEqual({ file, message: 43, ...decoded });
  expect(stderr).toMatch(/archive, message 2: .*\n42 decoded, 1 failed\n$/);
  expect(status).toBe(1);
});

test('it says that a file is no mbox', () => {
  const { status, stdout, stderr } = run('main.js', 'recipients.txt');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^recipients.txt: mbox: the text does not start with/);
});

test('the comparison finds that all three agree, and prints one line of JSON', () => {
  const { status, stdout, stderr } = run('compare/run.js', '40', '1');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const rate = expect.any(Number);
  expect(JSON.parse(stdout)).toMatchObject({
    messages: 40,
    messagesPerSecond: { sevenbit: rate, mailparser: rate, postalMime: rate },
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

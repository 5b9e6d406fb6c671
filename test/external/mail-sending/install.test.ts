// `install` among other plugins, under faults, and in the caller's program.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { Readable, Transform } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { BYTES, HTML, startSources, TEXT } from './messages';
import {
  expectSameMessage,
  FIXED,
  install,
  load,
  readWithPython,
  startSmtpServer,
  unquoted,
  VERSIONS,
  watchEncoders,
} from './support';

const [sources, smtp] = await Promise.all([startSources(), startSmtpServer()]);
afterAll(() => Promise.all([sources.close(), smtp.close()]));

const BUFFERED = { streamTransport: true, buffer: true };
const same = (transporter) => transporter;
const compose = async (transporter, message) => (await transporter.sendMail(message)).message;

/** A source of 64 MiB that tells how much has been read of it. */
function largeSource() {
  const source = new Readable({
    read() {
      source.taken += 2 ** 16;
      this.push(source.taken > 2 ** 26 ? null : BYTES.subarray(0, 2 ** 16));
    },
  });
  return Object.assign(source, { taken: 0 });
}

describe.each(VERSIONS)('%s', (version) => {
  const create = (options = BUFFERED, defaults = {}) =>
    load(version).createTransport({ ...options }, { ...FIXED, ...defaults });

  /** Runs `send` with `same` and with `install`, and gives the message of the second run. */
  async function compare(send, partsLeft = 0) {
    const { result, theirParts } = await watchEncoders(version, () => send(install));
    expect(theirParts).toBe(partsLeft);
    expectSameMessage(result, await send(same));
    return result;
  }

  const plugin = (change) => (mail, done) => {
    change(mail);
    done();
  };

  /** A step, a plugin, what it brings into the message, and how many parts are then left to nodemailer. */
  const PLUGINS = {
    'changes the data': ['compile', ({ data }) => Object.assign(data, { html: `${data.html}added` }), 'added'],
    'sets a header': ['stream', ({ message }) => message.childNodes[0].setHeader('X-Late', 'é'), 'X-Late'],
    'changes a content': [
      'stream',
      ({ message }) => message.childNodes[0].setContent(message.childNodes[0].content.replace('Köln', 'Bonn')),
      'aus Bonn',
    ],
    'changes an encoding': [
      'stream',
      ({ message }) => message.childNodes[0].setHeader('Content-Transfer-Encoding', 'base64'),
      'base64',
    ],
    'adds a part': ['stream', ({ message }) => message.createChild('text/x-new').setContent(TEXT), 'x-new'],
    'makes a part raw': ['stream', ({ message }) => message.childNodes[0].setRaw('X-Raw: 1\r\n\r\nraw'), 'X-Raw'],
    'transforms the message': [
      'stream',
      ({ message }) =>
        message.transform(
          new Transform({ transform: (chunk, _, done) => done(null, `${chunk}`.replace('reader@', 'other@')) }),
        ),
      'other@',
    ],
    'writes a part itself': [
      'stream',
      ({ message }) => {
        const [node] = message.childNodes;
        const { stream } = node;
        node.stream = (output, ...rest) => {
          output.write('X-Own: 1\r\n');
          stream.call(node, output, ...rest);
        };
      },
      'X-Own',
      1,
    ],
  };

  describe.each(Object.entries(PLUGINS))('a plugin that %s', (_name, [step, change, mark, partsLeft]) => {
    test.each([
      ['before', (prepare) => prepare(create().use(step, plugin(change)))],
      ['after', (prepare) => prepare(create()).use(step, plugin(change))],
    ])('%s ours', async (_order, setUp) => {
      const message = await compare((prepare) => compose(setUp(prepare), { text: TEXT, html: HTML }), partsLeft);
      expect(unquoted(message)).toContain(mark);
    });
  });

  test('a transport of your own may read the message twice, or ask for another line length', async () => {
    const send = (read) => (prepare) => {
      const transport = {
        name: 'own',
        version: '1',
        send: ({ message }, done) => read(message).then((m) => done(null, m)),
      };
      const transporter = prepare(load(version).createTransport(transport, FIXED));
      return transporter.sendMail({ text: TEXT, attachments: [{ path: sources.path('data.bin') }] });
    };
    await compare(send(async (message) => Buffer.concat([await message.build(), await message.build()])));
    await compare(
      send((message) => buffer(message.createReadStream({ lineLength: 40 }))),
      2,
    );
  });

  test("the transport's defaults count", async () => {
    const defaults = () => ({ html: HTML, textEncoding: 'base64', attachments: [{ content: BYTES }] });
    const message = await compare((prepare) => compose(prepare(create(BUFFERED, defaults())), { text: TEXT }));
    expect(`${message}`.match(/: base64/g)).toHaveLength(3);
  });

  test('a message can be frozen, and sent many times at once', async () => {
    const content = Buffer.from(BYTES);
    const attachments = Object.freeze([{ content }, { path: sources.path('data.bin') }].map(Object.freeze));
    const message = Object.freeze({ text: TEXT, html: HTML, attachments });
    const transporter = install(create());
    const wanted = await compose(create(), message);
    for (const got of await Promise.all([1, 2, 3, 4].map(() => compose(transporter, message)))) {
      expectSameMessage(got, wanted);
    }
    expect(content.equals(BYTES)).toBe(true);
  });

  test('a second install adds nothing, and other transporters are not touched', async () => {
    const transporter = install(create());
    const use = vi.spyOn(transporter, 'use');
    expect(install(transporter)).toBe(transporter);
    expect(use).not.toHaveBeenCalled();
    const theirParts = async (t) => (await watchEncoders(version, () => compose(t, { text: TEXT }))).theirParts;
    expect([await theirParts(transporter), await theirParts(create())]).toEqual([0, 1]);
  });

  test('no encoded text starts a boundary, even one that its author knows', async () => {
    const delimiters = ['----_NmP-base-Part_1', '----_NmP-base-Part_2', '----_NmP-base-Part_1--'];
    const lines = delimiters.flatMap((line) => Array.from({ length: 80 }, (_, n) => `${'x'.repeat(n)}${line}\r\n`));
    const text = `é${lines.join('')}${delimiters[0]}`;
    const message = { text, html: Readable.from([...text]), attachments: [{ content: 'a' }] };
    const sent = await compose(install(create()), message);
    const parts = readWithPython([sent])[0];
    expect(parts.map(({ type }) => type).join()).toBe(
      'multipart/mixed,multipart/alternative,text/plain,text/html,application/octet-stream',
    );
    const sha256 = createHash('sha256').update(text).digest('hex');
    expect([parts[2].sha256, parts[3].sha256]).toEqual([sha256, sha256]);
    expect(`${sent}`).not.toMatch(/^.{77}/m);
  });

  const attach = (attachment) => ({ text: TEXT, attachments: [attachment] });

  async function* failsLate() {
    yield BYTES;
    await setTimeout(5);
    throw new Error('the disk is gone');
  }

  /** The transport's options, the message, and the error. */
  const FAULTS = {
    'a missing file': [{}, () => attach({ path: sources.path('missing') }), /ENOENT/],
    'a missing HTML file': [{}, () => ({ html: { path: sources.path('missing') } }), /ENOENT/],
    'a folder': [{}, () => attach({ path: sources.path('') }), /EISDIR/],
    'a missing URL': [{}, () => attach({ href: sources.href('missing') }), /404/],
    'a stream that fails late': [{}, () => attach({ content: Readable.from(failsLate()) }), /disk is gone/],
    'a stream that has failed': [{}, () => attach({ content: new Readable().destroy(new Error('early')) }), /early/],
    'content of the wrong type': [{}, () => attach({ content: { a: 1 } }), /must be of type/],
    disableFileAccess: [{ disableFileAccess: true }, () => attach({ path: sources.path('data.bin') }), /File access/],
    disableUrlAccess: [{ disableUrlAccess: true }, () => attach({ href: sources.href('barred') }), /Url access/],
    "a message's disableFileAccess": [
      {},
      () => ({ html: { path: sources.path('page.html') }, disableFileAccess: true }),
      /File access/,
    ],
    "a message's disableUrlAccess": [
      {},
      () => ({ icalEvent: { href: sources.href('barred') }, disableUrlAccess: true }),
      /Url access/,
    ],
  };

  describe.each(Object.entries(FAULTS))('%s', (_name, [options, make, wanted]) => {
    test.each([
      ['the stream transport', BUFFERED],
      ['SMTP', smtp.options],
    ])('gives the same error on %s, and the next message goes out', async (_transport, transport) => {
      smtp.received.length = 0;
      const [plain, ours] = [same, install].map((prepare) => prepare(create({ ...transport, ...options })));
      const failure = (transporter) => transporter.sendMail(make()).catch(({ code, message }) => ({ code, message }));
      const errors = await Promise.all([plain, ours].map(failure));
      expect(errors[1].message).toMatch(wanted);
      expect(errors[1]).toEqual(errors[0]);
      expect(smtp.received).toEqual([]);
      expect(sources.requests).not.toContain('/barred');
      await ours.sendMail({ text: TEXT });
    });
  });

  test.each([
    ['an attachment', (content) => attach({ content })],
    ['a text', (content) => ({ html: content })],
  ])('%s in a stream is read no faster than the message is', async (_name, make) => {
    const source = largeSource();
    const message = await compose(install(create({ streamTransport: true })), make(source));
    onTestFinished(() => void message.destroy());
    let length = 0;
    for await (const chunk of message.iterator({ destroyOnReturn: false })) {
      length += chunk.length;
      if (length > 2 ** 22) break;
    }
    await setTimeout(100);
    expect(length).toBeGreaterThan(2 ** 22);
    expect(source.taken).toBeLessThan(length + 2 ** 21);
  });

  test('a large Buffer is encoded no faster than the message is read', async () => {
    const message = await compose(
      install(create({ streamTransport: true })),
      attach({ content: Buffer.alloc(2 ** 24) }),
    );
    let longest = 0;
    for await (const chunk of message) longest = Math.max(longest, chunk.length);
    expect(longest).toBeLessThan(2 ** 20);
  });
});

describe('what only the current version does', () => {
  const create = (options) => install(load('nodemailer').createTransport({ ...options }, FIXED));

  test.each([
    ['being read', (content) => [{ content }]],
    ['still waiting', (content) => [{ content: Buffer.alloc(2 ** 22) }, { content }]],
  ])('a message that is dropped closes a stream that is %s', async (_name, make) => {
    const source = largeSource();
    const message = await compose(create({ streamTransport: true }), { attachments: make(source) });
    await setTimeout(50);
    const closed = once(source, 'close');
    message.destroy();
    await closed;
    expect(source.readableEnded).toBe(false);
  });

  test('a header that cannot be written, or a stream that was read before, is an error', async () => {
    const send = (attachment) => create(BUFFERED).sendMail({ text: TEXT, attachments: [attachment] });
    await expect(send({ content: 'a', headers: { 'X-Bad': { value: { toString: 1 } } } })).rejects.toThrow(TypeError);
    const content = Readable.from(['a']);
    await send({ content });
    await expect(send({ content })).rejects.toMatchObject({ code: 'ESTREAM' });
  });
});

test.each([
  ['does not ask for the encoding', { getTransferEncoding: () => 'base64' }],
  ['writes headers of its own', { buildHeaders: () => 'X: 1' }],
])('a version that %s gives an error, and no damaged attachment', async (_name, changes) => {
  const transporter = load('nodemailer').createTransport({ ...BUFFERED }, FIXED);
  transporter.use('stream', ({ message }, done) => {
    const before = Object.getPrototypeOf(message);
    function stream(...args) {
      before.stream.apply(Object.assign(Object.create(this), changes), args);
    }
    Object.setPrototypeOf(message, { __proto__: before, stream });
    done();
  });
  const sending = install(transporter).sendMail({ attachments: [{ path: sources.path('data.bin') }] });
  await expect(sending).rejects.toMatchObject({ code: 'ERR_UNSUPPORTED_NODEMAILER' });
});

test('anything but a transporter is refused', () => {
  for (const wrong of [undefined, {}, load('nodemailer'), { use() {} }]) {
    expect(() => install(wrong)).toThrow(expect.objectContaining({ code: 'ERR_INVALID_ARG_TYPE' }));
  }
});

test("the types take nodemailer's own Transporter and that of @types/nodemailer", () => {
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  const tsc = load.resolve('typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', 'types'], { cwd, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

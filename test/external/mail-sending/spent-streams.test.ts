// A send whose stream cannot be read from start to end must fail, deliver nothing, and leave the pool free.
import { generateKeyPairSync } from 'node:crypto';
import { PassThrough, Readable, Stream } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { BYTES, HTML, TEXT } from './messages';
import { ALL_VERSIONS, expectSameMessage, FIXED, install, load, startSmtpServer } from './support';

vi.setConfig({ testTimeout: 20_000 });

const smtp = await startSmtpServer();
afterAll(smtp.close);

const attach = (content, more) => ({ text: TEXT, attachments: [{ content, ...more }] });
const SPENT = { code: 'ESTREAM', message: expect.stringContaining('already read') };
const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
const dkim = {
  domainName: 'example.com',
  keySelector: 's',
  privateKey: privateKey.export({ type: 'pkcs8', format: 'pem' }),
};

/** As packages from before Node 0.10's streams make them. */
function oldStream() {
  const stream = Object.assign(new Stream(), { readable: true });
  stream.pipe = (...args) => {
    setImmediate(() => {
      stream.emit('data', Buffer.from('cat'));
      stream.emit('end');
    });
    return Stream.prototype.pipe.apply(stream, args);
  };
  return stream;
}

describe.each(ALL_VERSIONS)('%s', (version) => {
  function createPool(options) {
    smtp.received.length = 0;
    const pool = load(version).createTransport({ ...smtp.options, pool: true, maxConnections: 1, ...options }, FIXED);
    onTestFinished(() => pool.close());
    return install(pool);
  }

  async function expectRefusal(pool, message, error = SPENT) {
    await expect(pool.sendMail(message)).rejects.toMatchObject(error);
    await pool.sendMail({ text: 'the next one' });
    expect(smtp.received.map(String)).toEqual([expect.stringContaining('the next one')]);
  }

  async function defer(pool, message, command = 'DATA') {
    smtp.deferrals[command] = 1;
    await expect(pool.sendMail(message)).rejects.toMatchObject({ responseCode: 451 });
  }

  test.each([
    ['an attachment', () => attach(Readable.from([BYTES]))],
    ['a signed attachment', () => attach(Readable.from([BYTES])), { dkim }],
    ['the only part', () => ({ html: Readable.from([HTML]) })],
    ['a stream of the old kind', () => attach(oldStream())],
    ['a part that is not encoded', () => attach(Readable.from(['A: b\r\n\r\nc']), { contentType: 'message/rfc822' })],
    [
      'a part that nodemailer encodes',
      () => attach(Readable.from(['a']), { contentTransferEncoding: 'quoted-printable' }),
    ],
    ['a raw message', () => ({ raw: Readable.from(['A: b\r\n\r\nc']), envelope: { from: FIXED.to, to: FIXED.to } })],
  ])('a second try after a 451 fails for %s', async (_name, make, options) => {
    const [pool, message] = [createPool(options), make()];
    await defer(pool, message);
    await expectRefusal(pool, message);
  });

  test('so does one whose stream the first try left half read', async () => {
    const content = new PassThrough();
    content.write('the first half');
    const [pool, message] = [createPool(), attach(content)];
    await defer(pool, message, 'RCPT');
    // nodemailer 10 may close the stream instead.
    await vi.waitUntil(() => content.readableDidRead || content.destroyed);
    await expectRefusal(pool, message);
  });

  test('a stream that was read or closed before the send is an error', async () => {
    const read = Readable.from(['a']);
    await buffer(read);
    await expectRefusal(createPool(), attach(read));
    await expectRefusal(createPool(), attach(new PassThrough().destroy()));
  });

  test('so is one that closes while it is read', async () => {
    const content = new Readable({ read: () => content.destroy() });
    await expectRefusal(createPool(), attach(content), { message: expect.stringContaining('Premature close') });
  });

  test('so is one that runs out just before it is read', async () => {
    const content = Readable.from(['a']);
    const pool = createPool().use('stream', ({ message }, done) => {
      const { stream } = message;
      message.stream = (...args) => {
        stream(...args);
        content.resume();
      };
      done();
    });
    await expect(pool.sendMail({ html: content })).rejects.toMatchObject(SPENT);
  });

  test('of two sends that share a stream, none arrives without its start', async () => {
    const content = new PassThrough();
    content.write('cat');
    const transporter = install(load(version).createTransport({ streamTransport: true, buffer: true }, FIXED));
    const sends = Promise.allSettled([1, 2].map(() => transporter.sendMail({ attachments: [{ content }] })));
    await vi.waitUntil(() => content.readableDidRead);
    content.end('cat');
    const [first, second] = await sends;
    // nodemailer 10 closes the streams of a send that fails.
    expect(first.reason?.code ?? `${first.value.message}`).toMatch(/Y2F0Y2F0|^ERR_STREAM_PREMATURE_CLOSE$/);
    expect(second.reason).toMatchObject(SPENT);
  });

  test('a second try arrives as from nodemailer alone if its content can be read again', async () => {
    const make = () => ({ ...attach(BYTES), html: HTML, icalEvent: { content: Readable.from([Buffer.from(TEXT)]) } });
    const [pool, message] = [createPool(), make()];
    await defer(pool, message);
    await pool.sendMail(message);
    await load(version).createTransport(smtp.options, FIXED).sendMail(make());
    expectSameMessage(...smtp.received);
  });

  test('a stream whose start the program has taken is sent from there on', async () => {
    const content = new PassThrough().end('skipcat');
    content.read(4);
    await createPool().sendMail(attach(content));
    expect(`${smtp.received}`).toContain('\r\n\r\nY2F0\r\n');
  });
});

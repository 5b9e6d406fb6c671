// Each message goes out with and without `install`, and must arrive the same.
import { createHash, generateKeyPairSync } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { seeded } from '../../support/random';
import { BYTES, HTML, inChunks, MESSAGES, startSources, TEXT, UNENCODED } from './messages';
import {
  ALL_VERSIONS,
  expectSameMessage,
  FIXED,
  install,
  load,
  readWithMailparser,
  readWithPython,
  startSmtpServer,
  VERSIONS,
  watchEncoders,
  withoutRandomIds,
} from './support';

const [sources, smtp] = await Promise.all([startSources(), startSmtpServer()]);
afterAll(() => Promise.all([sources.close(), smtp.close()]));

/** nodemailer 7 leaves the last group of base64 on a line that is already full, or writes an empty line after one. */
function tidyLastLines(message) {
  const tidied = message
    .toString('latin1')
    .replace(/^([\w+/]{76})([\w+/=]{4})(\r?\n)/gm, '$1$3$2$3')
    .replace(/^([\w+/]{76}\r?\n)\r?\n(?=----_NmP)/gm, '$1');
  return Buffer.from(tidied, 'latin1');
}

describe.each(ALL_VERSIONS)('%s', (version) => {
  /** A transporter without `install`, and one with it. */
  function createPair(options) {
    const create = () => load(version).createTransport({ ...options }, FIXED);
    const pair = [create(), install(create())];
    onTestFinished(() => pair.forEach((transporter) => void transporter.close()));
    return pair;
  }

  const compose = async (transporter, message) => buffer((await transporter.sendMail(message)).message);

  async function deliver(transporter, message) {
    await transporter.sendMail(message);
    return smtp.received.pop();
  }

  async function sendBoth([plain, ours], send, make, partsLeft = 0) {
    const wanted = await watchEncoders(version, () => send(plain, make(sources)));
    const got = await watchEncoders(version, () => send(ours, make(sources)));
    expect(got.theirParts).toBe(partsLeft);
    expect(wanted.theirParts).toBeGreaterThan(partsLeft);
    expectSameMessage(got.result, version === 'nodemailer-7' ? tidyLastLines(wanted.result) : wanted.result);
    return [got.result, wanted.result];
  }

  test.each(MESSAGES)('the stream transport: %s', async (_name, make, partsLeft) => {
    await sendBoth(createPair({ streamTransport: true }), compose, make, partsLeft);
  });

  test.each(UNENCODED)('the very same bytes: %s', async (_name, make) => {
    const [wanted, got] = await Promise.all(
      createPair({ streamTransport: true }).map((t) => compose(t, make(sources))),
    );
    expect(`${got}`).toBe(`${wanted}`);
  });

  test('every message over pooled SMTP, as mailparser and CPython read it', async () => {
    const pair = createPair({ ...smtp.options, pool: true });
    const arrivals = [];
    for (const [name, make, partsLeft] of MESSAGES) {
      const [got, wanted] = await sendBoth(pair, deliver, make, partsLeft);
      expect(await readWithMailparser(got), name).toBe(await readWithMailparser(wanted));
      arrivals.push(got, wanted);
    }
    const parts = readWithPython(arrivals);
    for (const [i, [name]] of MESSAGES.entries()) expect(parts[2 * i], name).toEqual(parts[2 * i + 1]);
  });

  test('what was sent arrives, over plain SMTP and with a DKIM signature that holds', async () => {
    const { publicKey, privateKey } = generateKeyPairSync('rsa', {
      modulusLength: 2048,
      publicKeyEncoding: { type: 'spki', format: 'der' },
      privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    });
    const resolver = async () => [[`v=DKIM1; k=rsa; p=${publicKey.toString('base64')}`]];
    const verify = async (message) =>
      (await load('mailauth/lib/dkim/verify').dkimVerify(message, { resolver })).results[0].status.result;
    const [, ours] = createPair({ ...smtp.options, dkim: { domainName: 'example.com', keySelector: 's', privateKey } });

    const attachments = [{ filename: 'Résumé.pdf', content: BYTES }, { path: sources.path('data.bin') }];
    const sent = await watchEncoders(version, () => deliver(ours, { text: TEXT, html: HTML, attachments }));
    expect(sent.theirParts).toBe(0);
    expect(await verify(sent.result)).toBe('pass');
    expect(await verify(Buffer.from(`${sent.result}`.replace('Voil', 'Toil')))).not.toBe('pass');

    const sha256 = (data) => createHash('sha256').update(data).digest('hex');
    expect(readWithPython([sent.result])[0]).toMatchObject([
      { type: 'multipart/mixed', defects: [] },
      { type: 'multipart/alternative', defects: [] },
      { type: 'text/plain', sha256: sha256(TEXT.replaceAll('\n', '\r\n')) },
      { type: 'text/html', sha256: sha256(HTML.replaceAll('\n', '\r\n')) },
      { filename: 'Résumé.pdf', sha256: sha256(BYTES) },
      { filename: 'data.bin', sha256: sha256(BYTES) },
    ]);
  });

  // Before version 9, this transport cannot fetch one of the URLs by itself.
  test.runIf(VERSIONS.includes(version))('the JSON transport gives the same object for every message', async () => {
    const pair = createPair({ jsonTransport: true });
    // In nodemailer 9 this transport calls `read`, which an old stream lacks.
    for (const [name, make] of MESSAGES.filter(([name]) => name !== 'attachments as streams')) {
      const [wanted, got] = await Promise.all(pair.map((transporter) => transporter.sendMail(make(sources))));
      expect(withoutRandomIds(got.message) === withoutRandomIds(wanted.message), name).toBe(true);
    }
  });

  test('random texts, whole and in chunks, get the same encoding and bytes, in lines that mail allows', async () => {
    const next = seeded(13);
    const pieces = ['word ', 'x'.repeat(70), 'é', '猫犬猫犬', '🎉', '\0', '--', '.', '=', '=\n', ' ', '\t'];
    const pair = createPair({ streamTransport: true });
    for (let i = 0; i < 400; i++) {
      const choices = [...pieces.slice(next(3)), ...[['\n'], ['\r\n'], ['\n', '\r\n', '\r']][i % 3]];
      const text = `é${Array.from({ length: next(i % 10 ? 60 : 2000) }, () => choices[next(choices.length)]).join('')}`;
      const length = 1 + next(200);
      const [got] = await sendBoth(pair, compose, () => ({ text, html: inChunks(text, length) }));
      expect(got.toString('latin1')).not.toMatch(/^.{77}|[ \t]$|[^\t\r\n -~]/m);
    }
  });

  test('the choice of encoding tips where it does in nodemailer', async () => {
    const pair = createPair({ streamTransport: true });
    const texts = [2047, 2048, 2049].flatMap((n) => [
      'a'.repeat(2048) + 'é'.repeat(n),
      'é'.repeat(2048) + 'a'.repeat(n),
    ]);
    for (let code = 0; code <= 0x80; code++) {
      texts.push(`aé${String.fromCharCode(code)}`, `aaé${String.fromCharCode(code)}`);
    }
    for (const text of texts) await sendBoth(pair, compose, () => ({ text }));
  });
});

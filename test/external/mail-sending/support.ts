import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, vi } from 'vitest';

export const load = createRequire(import.meta.url);
export const { install } = createRequire(new URL('../../../', import.meta.url))('sevenbit/compat/nodemailer');

/** The current major version, and the one before. */
export const VERSIONS = ['nodemailer', 'nodemailer-9'];
/** Every major version that the plugin serves. */
export const ALL_VERSIONS = [...VERSIONS, 'nodemailer-8', 'nodemailer-7', 'nodemailer-6'];

/** With these as a transport's defaults, the same message gives the same bytes twice. */
export const FIXED = {
  from: 'Bürgerbüro <office@example.com>',
  to: 'reader@example.com',
  subject: 'Grüße',
  date: new Date(0),
  messageId: '<1@example.com>',
  baseBoundary: 'base',
};

/** Runs `work`, and also tells how many parts went through nodemailer's own encoders. */
export async function watchEncoders(version, work) {
  const spies = ['qp', 'base64'].map((name) => vi.spyOn(load(`${version}/lib/${name}`).Encoder.prototype, '_flush'));
  try {
    const result = await work();
    return { result, theirParts: spies[0].mock.calls.length + spies[1].mock.calls.length };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** `attachDataUrls` makes up content IDs. */
export const withoutRandomIds = (text) => text.replace(/[0-9a-f]{20}@localhost/g, 'id');

/** All of a message, with quoted-printable undone: the encoders may break its lines at different places. */
export function unquoted(message) {
  const text = message.toString('latin1');
  const undo = (_, hex) => (hex ? String.fromCharCode(Number.parseInt(hex, 16)) : '');
  return withoutRandomIds(text.replace(/=(?:\r?\n|([0-9A-F]{2}))/g, undo));
}

/** Without a diff, which would take minutes for a large message. */
export function expectSameMessage(got, wanted) {
  const [a, b] = [unquoted(got), unquoted(wanted)];
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const near = (text) => JSON.stringify(text.slice(Math.max(at - 60, 0), at + 60));
  expect(near(a)).toBe(near(b));
}

export async function readWithMailparser(message) {
  const mail = await load('mailparser').simpleParser(message, { skipImageLinks: true, skipTextToHtml: true });
  const attachments = mail.attachments.map(({ headers, checksum, size }) => [[...headers], checksum, size]);
  return withoutRandomIds(JSON.stringify([mail.headerLines, mail.text, mail.html, attachments]));
}

/** For each message, its parts as CPython's `email` reads them. */
export function readWithPython(messages) {
  const input = JSON.stringify(messages.map((message) => message.toString('base64')));
  const script = fileURLToPath(new URL('read-parts.py', import.meta.url));
  return JSON.parse(execFileSync('python3', [script], { input, maxBuffer: 2 ** 28, encoding: 'utf8' }));
}

/**
 * An SMTP server on the loopback interface. `received` holds each message that arrived whole. It answers 451 to as many
 * recipients and messages as `deferrals` counts.
 */
export async function startSmtpServer() {
  const received = [];
  const deferrals = { RCPT: 0, DATA: 0 };
  function answerTo(command) {
    if (deferrals[command] === 0) return undefined;
    deferrals[command]--;
    return Object.assign(new Error('Try again later'), { responseCode: 451 });
  }
  const server = new (load('smtp-server').SMTPServer)({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: (_address, _session, done) => done(answerTo('RCPT')),
    onData(stream, _session, done) {
      const chunks = [];
      stream.on('data', (chunk) => chunks.push(chunk));
      stream.on('end', () => {
        const refusal = answerTo('DATA');
        if (!refusal) received.push(Buffer.concat(chunks));
        done(refusal);
      });
    },
  });
  // A client hangs up in the middle of a message whose attachment fails.
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const options = { host: '127.0.0.1', port: server.server.address().port };
  return { options, received, deferrals, close: () => new Promise((resolve) => server.close(resolve)) };
}

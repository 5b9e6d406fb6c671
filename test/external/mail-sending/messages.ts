// The messages that are sent with and without `install`.
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Stream } from 'node:stream';
import { randomBytes } from '../../support/random';

export const TEXT = `Grüße aus Köln, ${'where a line = long enough to need a break, '.repeat(4)}\n.\n..dots \t\nend `;
export const HTML = `<p class="a">Voilà 🎉</p>\n`.repeat(40);
export const BYTES = Buffer.from(randomBytes(200_001));
const RUSSIAN = 'Ваш заказ будет отправлен в понедельник.\n'.repeat(5);
const EVENT = `BEGIN:VCALENDAR\r\nSUMMARY:Réunion ${'x'.repeat(90)}\r\nEND:VCALENDAR\r\n`;
const INNER = 'Subject: inner\r\nContent-Type: text/plain; charset=utf-8\r\n\r\nGrüße\r\n';
const QP = 'quoted-printable';

const FILES = { 'data.bin': BYTES, 'page.html': HTML.repeat(200), 'event.ics': EVENT, 'inner.eml': INNER, empty: '' };

/** Serves `FILES` from a folder and from the loopback interface. */
export async function startSources() {
  const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  for (const [name, data] of Object.entries(FILES)) writeFileSync(join(folder, name), data);
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push(url);
    const data = url === '/token' ? headers['x-token'] : FILES[url.slice(1)];
    response.writeHead(data === undefined ? 404 : 200, { connection: 'close' }).end(data);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    requests,
    path: (name) => join(folder, name),
    href: (name) => `http://127.0.0.1:${server.address().port}/${name}`,
    close() {
      server.close();
      rmSync(folder, { recursive: true });
    },
  };
}

export function inChunks(data, length) {
  const bytes = Buffer.from(data);
  const count = Math.ceil(bytes.length / length);
  return Readable.from(Array.from({ length: count }, (_, i) => bytes.subarray(i * length, (i + 1) * length)));
}

/** A stream as old packages make them: it has `pipe`, and none of a Readable's state. */
function oldStream(data) {
  const stream = Object.assign(new Stream(), { readable: true });
  stream.pipe = (...args) => {
    setImmediate(() => stream.emit('data', data) && stream.emit('end'));
    return Stream.prototype.pipe.apply(stream, args);
  };
  return stream;
}

const attach = (...attachments) => ({ text: TEXT, attachments });
const small = BYTES.subarray(0, 300);
const dataUrl = `data:image/png;base64,${small.toString('base64')}`;

/** A name, a function that makes the message, and how many of its encoded parts are left to nodemailer, if any. */
export const MESSAGES = [
  ['text alone', () => ({ text: TEXT })],
  ['HTML alone', () => ({ html: HTML })],
  ['an attachment alone', () => ({ attachments: [{ filename: 'a.bin', content: small }] })],
  ['text, HTML and an attachment', () => ({ ...attach({ filename: 'a.pdf', content: BYTES }), html: HTML })],
  ['7bit text beside encoded HTML', () => ({ text: 'plain\n.\n', html: HTML })],
  ['ASCII with a long line', () => ({ text: 'word '.repeat(300) })],
  ['Russian text', () => ({ text: RUSSIAN, html: RUSSIAN })],
  ['long texts', () => ({ text: TEXT.repeat(1500), html: '🎉'.repeat(60_001) })],
  ['one long line', () => ({ html: 'é =  line'.repeat(30_000) })],
  ['CRLF', () => ({ text: TEXT.replaceAll('\n', '\r\n').repeat(1000) })],
  ['mixed line ends', () => ({ text: `${TEXT} \r\n\n\r.\ra \r\r\n${TEXT}\r`, html: `\n${HTML}\r\n` })],
  ['controls and lone surrogates', () => ({ text: `${TEXT}\0\x1b\x7f\ud83c`, html: `\udf89${RUSSIAN}\ud83c` })],
  ['a byte-order mark', () => ({ text: `\ufeff${TEXT}`, html: Buffer.from(`\ufeff${HTML}`) })],
  ['texts in Buffers', () => ({ text: Buffer.from(TEXT, 'latin1'), html: Buffer.from(RUSSIAN) })],
  ['texts in streams', () => ({ text: inChunks(TEXT, 1), html: inChunks(HTML.replaceAll('\n', ' \r\n'), 7) })],
  [
    'texts in a file and at a URL',
    (at) => ({ text: { path: at.path('page.html') }, html: { href: at.href('page.html') } }),
  ],
  ['text with an encoding', () => ({ text: { content: Buffer.from(TEXT).toString('hex'), encoding: 'hex' } })],
  ['textEncoding: base64', () => ({ text: TEXT, html: inChunks(HTML, 50), textEncoding: 'base64' })],
  ['textEncoding: quoted-printable', () => ({ text: RUSSIAN, subject: RUSSIAN, textEncoding: QP })],
  ['encoding: base64', () => ({ text: 'plain', html: HTML, encoding: 'base64' })],
  ['a subject that prefers another encoding than the text', () => ({ text: TEXT, subject: 'Счёт' })],
  ['newline: unix', () => ({ ...attach({ content: small }), html: `${HTML}\r\n`, newline: 'unix' })],
  ['newline: windows', () => ({ ...attach({ content: small }), newline: 'windows' })],
  ['amp and watchHtml', () => ({ text: TEXT, html: HTML, amp: HTML, watchHtml: RUSSIAN })],
  [
    'alternatives',
    (at) => ({
      text: TEXT,
      alternatives: [
        { contentType: 'text/x-web-markdown', content: TEXT },
        { contentType: 'application/json', content: '{"é":1}' },
        { path: at.path('page.html'), contentTransferEncoding: 'base64' },
      ],
    }),
  ],
  ['icalEvent as a string', () => ({ text: TEXT, icalEvent: { method: 'request', content: EVENT } })],
  ['icalEvent as a Buffer', () => ({ icalEvent: Buffer.from(EVENT) })],
  ['icalEvent as a stream', () => ({ text: TEXT, icalEvent: { content: inChunks(EVENT, 9) } })],
  ['icalEvent in a file', (at) => ({ html: HTML, icalEvent: { path: at.path('event.ics') } })],
  ['icalEvent at a URL', (at) => ({ html: HTML, icalEvent: { href: at.href('event.ics') } })],
  [
    'attachments as strings',
    () =>
      attach(
        { filename: 'a.txt', content: TEXT },
        ...['base64', 'hex', 'latin1', 'utf16le'].map((encoding) => ({ content: small.toString(encoding), encoding })),
      ),
  ],
  [
    'attachments that end around a line or a slice',
    () =>
      attach(...[1, 2, 3, 56, 57, 58, 114, 92_160, 92_161, 184_320].map((n) => ({ content: BYTES.subarray(0, n) }))),
  ],
  ['an attachment in a Uint8Array', () => attach({ content: new Uint8Array(small) })],
  [
    'attachments as streams',
    (at) =>
      attach(
        { content: inChunks(small, 1) },
        { content: inChunks(BYTES, 100_000) },
        { content: Readable.from(['café \ud83c', '\udf89', '']) },
        { content: createReadStream(at.path('data.bin')) },
        { content: createReadStream(at.path('page.html'), 'utf8') },
        { content: oldStream(small) },
      ),
  ],
  [
    'attachments in files and at URLs',
    (at) =>
      attach(
        { path: at.path('data.bin') },
        { href: at.href('data.bin') },
        { path: at.href('page.html') },
        { href: at.href('token'), httpHeaders: { 'x-token': 'passed on' } },
      ),
  ],
  ['data URLs', () => attach({ path: dataUrl }, { href: 'data:text/plain,caf%C3%A9' })],
  ['a cid', () => ({ ...attach({ filename: 'a.png', content: small, cid: 'a@b' }, { content: small }), html: HTML })],
  ['attachDataUrls', () => ({ html: `${HTML}<img src="${dataUrl}">`, attachDataUrls: true })],
  [
    'empty parts',
    (at) => ({
      ...attach(
        { content: '' },
        { content: Buffer.alloc(0) },
        { path: at.path('empty') },
        { content: inChunks('', 1) },
      ),
      text: Buffer.alloc(0),
      html: inChunks('', 1),
    }),
  ],
  [
    'odd file names',
    () =>
      attach(
        ...['Résumé "1".pdf', `${'長い'.repeat(40)}.txt`, 'a\r\nBcc: x@example.com\r\n\r\n.txt', '..\\a;b', false].map(
          (filename) => ({ filename, content: TEXT }),
        ),
      ),
  ],
  [
    'custom headers',
    () => ({
      ...attach({ content: small, contentDisposition: 'inline', headers: { 'X-Part': 'é\r\nX-Not: 1' } }),
      headers: { 'X-Many': ['1', '2'], 'X-Ready': { prepared: true, value: 'as it is' } },
      list: { unsubscribe: 'mailto:leave@example.com' },
      priority: 'high',
      bcc: 'hidden@example.com',
      normalizeHeaderKey: (key) => key.toUpperCase(),
    }),
  ],
  ['a transfer encoding in the headers', () => ({ text: TEXT, headers: { 'content-transfer-encoding': ' Base64 ' } })],
  [
    'contentTransferEncoding',
    () =>
      attach(
        ...[QP, 'BASE64', '7bit', '8bit', false].map((contentTransferEncoding) => ({
          filename: 'a.txt',
          content: TEXT,
          contentTransferEncoding,
        })),
        { filename: 'a.json', content: '{}\n', contentTransferEncoding: '7bit' },
      ),
  ],
  ['quoted-printable that is not text', () => attach({ content: small, contentTransferEncoding: QP }), 1],
  ['an encoded multipart', () => attach({ contentType: 'multipart/mixed; boundary=b', content: INNER }), 1],
  [
    'message/rfc822',
    (at) =>
      attach(
        { contentType: 'message/rfc822', content: INNER },
        { path: at.path('inner.eml') },
        { contentType: 'message/rfc822', content: INNER, contentTransferEncoding: 'base64' },
      ),
  ],
  ['raw parts', () => ({ ...attach({ raw: INNER }, { raw: inChunks(INNER, 5) }), html: { raw: INNER } })],
];

/** Messages in which nothing is encoded. */
export const UNENCODED = [
  ['no content', () => ({})],
  ['7bit text', () => ({ text: 'plain\n' })],
  ['a raw message', () => ({ raw: INNER, text: TEXT })],
  ['a raw message in a file', (at) => ({ raw: { path: at.path('inner.eml') } })],
];

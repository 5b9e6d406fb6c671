import { readMailbox } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { ENVELOPE, mailboxOf, messagesOf } from '../../support/messages';

const E = ENVELOPE;

/** The outcome for a text, after a check that it is the same for chunks of one byte and for any one cut. */
async function outcomeOf(text, options) {
  const bytes = Buffer.from(text, 'latin1');
  const outcome = (chunks) => messagesOf(chunks, options).catch((error) => `${error.code}: ${error.message}`);
  const whole = await outcome([bytes]);
  expect(await outcome(Array.from(bytes, (byte) => Uint8Array.of(byte)))).toEqual(whole);
  for (let at = 0; at < Math.min(bytes.length, 200); at++) {
    expect(await outcome([bytes.subarray(0, at), bytes.subarray(at)])).toEqual(whole);
  }
  return whole;
}

test.each([
  ['nothing', '', []],
  ['only empty lines', '\xef\xbb\xbf\r\n\n', []],
  ['two messages', `${E}A: 1\n\nx\n\n${E}A: 2\n\ny\n\n`, ['A: 1\n\nx\n', 'A: 2\n\ny\n']],
  ['CRLF', `${E}A: 1\n\nx\n\n${E}A: 2\n\n\n`.replaceAll('\n', '\r\n'), ['A: 1\r\n\r\nx\r\n', 'A: 2\r\n\r\n']],
  ['no empty line between them, and no last line end', `${E}x\n${E}y`, ['x\n', 'y']],
  ['empty messages', `${E}${E}\n${E.trim()}`, ['', '', '']],
  ['a mark and empty lines first', `\xef\xbb\xbf\n${E}x\n`, ['x\n']],
  ['escapes', `${E}>From a\n>>From b\n> From c\na >From d\n>From\n`, ['From a\n>From b\n> From c\na >From d\n>From\n']],
  [
    'a sentence that was not escaped',
    `${E}x\n\nFrom 10:00 on we meet\nin room 1\n`,
    ['x\n\nFrom 10:00 on we meet\nin room 1\n'],
  ],
  ['lines with no date', 'From -\nA: 1\n\nFrom \nA: 2\n', ['A: 1\n', 'A: 2\n']],
  [
    'the dates of other programs',
    `${E}From 1@xxx Mon Oct 05 09:15:00 +0000 2020\nFrom a Tue, 1 Jan 2019 1:00\n`,
    ['', '', ''],
  ],
  ['the header From in its obsolete form', `${E}From : a\nB: 1\n`, ['From : a\nB: 1\n']],
  ['a line too long to start a message', `${E}From ${'a'.repeat(999)}\nA: 1\n`, [`From ${'a'.repeat(999)}\nA: 1\n`]],
])('%s', async (_name, text, messages) => {
  expect(await outcomeOf(text)).toEqual(messages);
});

test('unescape: false keeps every >', async () => {
  expect(await outcomeOf(`${E}>From a\n`, { unescape: false })).toEqual(['>From a\n']);
});

test.each([
  ['From: a@example.com\n\nx\n', /does not start with the "From " line of an mbox at offset 0; readMessage/],
  [`\n\nx\n${E}`, /at offset 2/],
  [Buffer.from(`\ufeff${E}`, 'utf16le').toString('latin1'), /UTF-16/],
  [`${E}A: 1\n`.replaceAll('\n', '\r'), /CR alone/],
])('%j is not mbox', async (text, reason) => {
  const outcome = await outcomeOf(text);
  expect(outcome).toMatch(/^ERR_FORMAT/);
  expect(outcome).toMatch(reason);
});

describe('maxMessageLength', () => {
  test('is exact, wherever the chunks end', async () => {
    const text = `${E}123456789\n\r\n${E}`;
    expect(await outcomeOf(text, { maxMessageLength: 10 })).toEqual(['123456789\n', '']);
    expect(await outcomeOf(text, { maxMessageLength: 9 })).toMatch(
      `ERR_LIMIT: mbox: a message is longer than 9 bytes at offset ${E.length + 9}`,
    );
  });

  test('stops an endless message, after those before it', async () => {
    function* endless() {
      yield `${E}x\n${E}`;
      for (;;) yield Buffer.alloc(1000, 'y');
    }
    const messages = readMailbox(endless(), { maxMessageLength: 2 ** 20 })[Symbol.asyncIterator]();
    expect(`${(await messages.next()).value}`).toBe('x\n');
    await expect(messages.next()).rejects.toMatchObject({ code: 'ERR_LIMIT' });
  });
});

test('messages of any size come whole from chunks that are reused, each in a buffer of its own', async () => {
  const messages = [10, 300_000, 5, 5_000_000, ...Array(100).fill(70_000), 1].map(
    (length, i) => `${Buffer.alloc(length, `${i} ${'text '.repeat(99)}\n>From here\nFrom there\n`)}\n`,
  );
  const mailbox = Buffer.from(mailboxOf(messages));
  async function* reused() {
    const chunk = Buffer.alloc(50_000);
    for (let at = 0; at < mailbox.length; at += chunk.length) yield chunk.subarray(0, mailbox.copy(chunk, 0, at));
  }
  for (const chunks of [reused(), mailbox]) {
    const moved = [];
    for await (const bytes of readMailbox(chunks))
      moved.push(structuredClone(bytes.buffer, { transfer: [bytes.buffer] }));
    expect(moved.map((buffer, i) => `${Buffer.from(buffer)}` === messages[i])).toEqual(messages.map(() => true));
  }
});

test('strings may be cut inside a character, and may alternate with bytes', async () => {
  const chunks = [`${E}\ud83d`, '\udc08', Buffer.from('a'), '\ud83d', new Uint8Array(0), Buffer.from('b'), '\ud83d'];
  expect(await messagesOf(chunks)).toEqual([Buffer.from('🐈a\ufffdb\ufffd').toString('latin1')]);
});

test('it reads no further than it must, and closes its source', async () => {
  let [read, isClosed] = [0, false];
  async function* source() {
    try {
      for (; ; read++) yield `${E}A: 1\n\n`;
    } finally {
      isClosed = true;
    }
  }
  for await (const _ of readMailbox(source())) break;
  expect([read, isClosed]).toEqual([1, true]);
});

test('misuse is refused', async () => {
  expect(() => readMailbox(5)).toThrow('chunks must be an iterable');
  expect(() => readMailbox([], { unescaped: true })).toThrow('unknown option');
  await expect(messagesOf([5])).rejects.toThrow('chunk must be a string');
});

// readMessage and readMailbox against CPython, postal-mime, mailparser and nodemailer.
// It needs python3 (the differences are those of 3.11), and `npm ci` in examples/bulk-mail.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { readMessage } from 'sevenbit/mail';
import { describe, expect, onTestFinished, test } from 'vitest';
import { dataFolder } from '../support/data';
import { ENVELOPE, mailboxOf, messagesOf, readWithDefects } from '../support/messages';
import { cut } from '../support/outcome';
import { seeded } from '../support/random';

const example = new URL('../../examples/bulk-mail/', import.meta.url);
const require = createRequire(example);

function inPython(job, paths) {
  const script = join(import.meta.dirname, 'mail-messages.py');
  return JSON.parse(execFileSync('python3', [script, job, ...paths], { maxBuffer: 2 ** 28 }));
}

const folder = join(dataFolder ?? '', 'mail');
const names = dataFolder ? readdirSync(folder, { recursive: true }).filter((name) => name.includes('/')) : [];
const publicMessages = names.sort().map((name) => readFileSync(join(folder, name)));

describe.skipIf(!dataFolder)('on the public messages', () => {
  /** Compares the aspects in which each message differs with those that are settled. */
  function expectOnly(differences, settled) {
    expect(names.length).toBeGreaterThan(60);
    const found = differences.map((aspects, i) => [
      names[i].replace(/^.*(\/|emails__)/, ''),
      [...new Set(aspects)].join(' '),
    ]);
    expect(Object.fromEntries(found.filter(([, aspects]) => aspects))).toEqual(settled);
  }

  test('CPython finds the same tree, names, data and text', () => {
    function* differences(part, theirs) {
      if (part.type !== theirs.type) yield 'type';
      if (part.parts.length !== (theirs.parts?.length ?? 0)) return yield 'parts';
      if ((part.filename ?? null) !== theirs.filename) yield 'name';
      for (const [i, inner] of part.parts.entries()) yield* differences(inner, theirs.parts[i]);
      if (theirs.parts) return;
      if (part.data().toString('latin1') !== theirs.data) yield 'data';
      else if ('text' in theirs && part.text() !== theirs.text) yield 'text';
    }
    const theirs = inPython(
      'messages',
      names.map((name) => join(folder, name)),
    );
    const ours = publicMessages.map(readMessage);
    expect(ours.map((message) => message.header('subject') ?? null)).toEqual(theirs.map(({ subject }) => subject));
    expectOnly(
      ours.map((message, i) => differences(message, theirs[i])),
      {
        // RFC 2046 forbids a boundary inside itself. We give the tree that the sender meant; CPython flattens it.
        'msg_15.txt': 'parts',
        'msg_39.txt': 'parts type',
        // CPython reads every message/* as messages. A delivery status (RFC 3464) and a fragment (RFC 2046) are none.
        'delivery-status.eml': 'parts',
        'multipart_report_multiple_status.eml': 'parts',
        'messages__bounce.txt': 'parts',
        'thirdparty__009.eml': 'parts',
        // RFC 2045, section 6.7, has a decoder delete the blanks at the end of a line of quoted-printable.
        'nested.eml': 'data',
        'attachment_message_rfc822_inline_image.eml': 'data',
        // CPython does not know the name of an encoding that has blanks after it.
        'thirdparty__003.eml': 'data',
        // No boundary comes, so the last line end is data (RFC 2046, section 5.1.1). CPython drops it.
        'thirdparty__005.eml': 'data',
        // File names that lack their quotes. CPython drops the one and cuts the other at its first space.
        'attachment_with_base64_encoded_name.eml': 'name',
        'attachment_with_unquoted_name.eml': 'name',
        // We read ISO-8859-1 as windows-1252, as the WHATWG Encoding Standard does.
        'attachment_pdf_non_ascii.eml': 'text',
        // CPython does not undo format=flowed (RFC 3676).
        'messages__issue1130.txt': 'text',
        // UTF-8 with no label, which CPython turns into U+FFFD.
        'thirdparty__010.eml': 'text',
      },
    );
  });

  /** The peers join the texts, add lines between them and change line ends, so only base64 is compared exactly. */
  function* differencesFromPeer(message, theirs) {
    const leavesOf = (part) => (part.type.startsWith('multipart/') ? part.parts.flatMap(leavesOf) : [part]);
    const squeeze = (text) => (text || '').replace(/\s+/g, '');
    if (message.header('subject') !== theirs.subject) yield 'subject';
    const files = theirs.attachments.map(({ filename, content }) => ({ filename, data: Buffer.from(content) }));
    for (const part of leavesOf(message)) {
      const tidy = /base64/i.test(part.header('content-transfer-encoding')) ? String : squeeze;
      const at = files.findIndex(({ data }) => tidy(data.toString('latin1')) === tidy(part.data().toString('latin1')));
      const [file] = at < 0 ? [] : files.splice(at, 1);
      if (file && (file.filename ?? undefined) !== part.filename) yield 'name';
      if (!file && !squeeze(part.type === 'text/html' ? theirs.html : theirs.text).includes(squeeze(part.text())))
        yield 'lacks';
    }
    if (files.length > 0) yield 'adds';
  }

  const against = (parse) =>
    Promise.all(publicMessages.map(async (bytes) => differencesFromPeer(readMessage(bytes), await parse(bytes))));

  test('postal-mime finds the same subjects, files and text', async () => {
    const { default: PostalMime } = require('postal-mime');
    expectOnly(await against((bytes) => PostalMime.parse(bytes, { forceRfc822Attachments: true })), {
      // It stops at the first closing line of a boundary that is used twice, and loses the parts after it.
      'msg_15.txt': 'lacks',
      'msg_39.txt': 'lacks',
      // It uses Node 20's TextDecoder, which misreads windows-1252.
      ...(new TextDecoder('latin1').decode(Uint8Array.of(0x82)) === '\x82' && {
        'attachment_pdf_non_ascii.eml': 'lacks',
      }),
    });
  });

  test('mailparser finds the same subjects, files and text', async () => {
    const { simpleParser } = require('mailparser');
    const options = { skipHtmlToText: true, skipTextToHtml: true, skipImageLinks: true, skipTextLinks: true };
    expectOnly(await against((bytes) => simpleParser(bytes, options)), {
      // It drops a byte of the name that means nothing, where we write U+FFFD.
      'attachment_with_encoded_name.eml': 'name',
      // It turns the tab of a fold into a space. RFC 5322, section 2.2.3, takes out only the line end.
      'rfc2822__example14.eml': 'subject',
      // It merges an inline forwarded message into the outer one. RFC 8621 has it as one attachment.
      'rfc__002.eml': 'lacks adds',
    });
  });
});

test("readMailbox finds the messages that Python's mailbox does, in chunks cut anywhere", async () => {
  const temporary = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  onTestFinished(() => rmSync(temporary, { recursive: true }));
  const next = seeded(7);
  const LINES = ['A: 1\n', '\n', '\n', 'text\r\n', 'From a\n', '>From b\n', 'From\n', ' From c\n', '\xff\n', ENVELOPE];
  const several = (most, make) => Array.from({ length: next(most) }, make);
  const boxes = Array.from({ length: 200 }, () =>
    several(6, () => several(9, () => LINES[next(LINES.length)]).join('')),
  );
  boxes.push(publicMessages.map((bytes) => `${bytes.toString('latin1')}\n`));

  const files = boxes.map((messages) => Buffer.from(mailboxOf(messages), 'latin1'));
  const paths = files.map((_, i) => join(temporary, `${i}`));
  for (const [i, path] of paths.entries()) writeFileSync(path, files[i]);
  for (const [i, theirs] of inPython('mailboxes', paths).entries()) {
    const chunks = cut(
      files[i],
      several(40, () => next(files[i].length + 1)),
    );
    // Python leaves the escapes in.
    expect(await messagesOf(chunks, { unescape: false })).toEqual(theirs);
    expect(await messagesOf(chunks)).toEqual(boxes[i]);
  }
});

test('unpack goes on past a message of more than 256 MiB', () => {
  const pieces = [`${ENVELOPE}\n`, Buffer.alloc(2 ** 28 + 2 ** 20, 'QUFB\n'), `\n${ENVELOPE}Subject: next\n\n`];
  const options = { input: Buffer.concat(pieces.map((piece) => Buffer.from(piece))), encoding: 'utf8' };
  expect(spawnSync(process.execPath, ['bin/sevenbit.js', 'unpack', '--list'], options)).toMatchObject({
    status: 1,
    stdout: 'standard input, message 2: next\n  text/plain  0 bytes\n',
    stderr: 'sevenbit: standard input, message 1: a message is longer than 268435456 bytes\n',
  });
});

test("the manual's recipe for addresses gives its result", () => {
  const [, code] = /^```mjs\n(.*?)^```/ms.exec(readFileSync('docs/messages.md', 'utf8'));
  const asserted = code.replace(/^(.*); \/\/ => (.*)$/m, 'assert.deepStrictEqual($1, $2); console.log("checked");');
  const input = `import assert from 'node:assert';\n${asserted}`;
  expect(`${execFileSync(process.execPath, ['--input-type=module'], { input, cwd: example })}`).toBe('checked\n');
});

test('a tree that nodemailer composes is read back', async () => {
  const loaded = require('nodemailer/lib/mime-node');
  const MimeNode = loaded.default ?? loaded;
  const word = fc.string({ unit: fc.constantFrom(...'abZ09-=_.éß日🐈'), minLength: 1, maxLength: 40 });
  const phrase = fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(' '));
  const line = fc.oneof(phrase, fc.constantFrom('', '--', '--x--', 'From a', 'A: 1', '.', 'x'.repeat(200)));
  const { message } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'tree' },
      fc.record({
        type: fc.constantFrom('text/plain', 'text/html'),
        text: fc.array(line, { minLength: 1 }).map((lines) => `${lines.join('\r\n')}\r\n`),
        encoding: fc.constantFrom(undefined, 'base64', 'quoted-printable'),
      }),
      fc.record({
        type: fc.constant('image/png'),
        filename: phrase,
        data: fc.uint8Array({ minLength: 1, maxLength: 300 }),
      }),
      fc.record({
        type: fc.constantFrom('multipart/mixed', 'multipart/alternative', 'multipart/related', 'multipart/digest'),
        parts: fc.array(tie('part'), { minLength: 1, maxLength: 4 }),
      }),
      fc.record({
        type: fc.constant('message/rfc822'),
        inner: tie('message'),
        encoding: fc.constantFrom('8bit', 'base64'),
      }),
    ),
    message: fc.record({ subject: phrase, root: tie('part') }),
  }));

  async function nodeOf({ type, filename, text, data, parts = [], inner, encoding }, parent) {
    const node = parent ? parent.createChild(type, { filename }) : new MimeNode(type, { filename });
    if (encoding) node.setHeader('Content-Transfer-Encoding', encoding);
    for (const part of parts) await nodeOf(part, node);
    if (parts.length === 0) node.setContent(inner ? await compose(inner) : (text ?? Buffer.from(data)));
    return node;
  }
  const compose = async ({ subject, root }) => (await nodeOf(root)).setHeader('Subject', subject).build();

  function expectPart(part, { type, filename, text, data, parts = [], inner }) {
    expect([part.type, part.filename, part.parts.length]).toEqual([type, filename, inner ? 1 : parts.length]);
    if (text) expect(part.text()).toBe(text);
    if (data) expect(part.data()).toEqual(Buffer.from(data));
    if (inner) expectMessage(part.parts[0], inner);
    for (const [i, wanted] of parts.entries()) expectPart(part.parts[i], wanted);
  }
  function expectMessage(read, { subject, root }) {
    expect(read.header('subject')).toBe(subject);
    expectPart(read, root);
  }

  const property = fc.asyncProperty(message, async (wanted) => {
    const { message: read, defects } = readWithDefects(await compose(wanted));
    expectMessage(read, wanted);
    expect(defects).toEqual([]);
  });
  await fc.assert(property, { seed: 2046, numRuns: 400 });
});

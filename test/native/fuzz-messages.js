// Damages whole messages and mailboxes, and checks what must hold for any input. With SEVENBIT_TEST_DATA it starts from
// the public messages too. Usage: fuzz-messages.js SECONDS
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { encodeBody, readMessage } from 'sevenbit/mail';

// Node 20 cannot import the suite's helpers as they are.
const contents = ['files', 'messages', 'outcome', 'random'].map((name) => `export * from './test/support/${name}';`);
const outfile = '.cache/fuzz/message-support.mjs';
const stdin = { contents: contents.join(''), resolveDir: '.' };
await build({ stdin, bundle: true, format: 'esm', platform: 'node', packages: 'external', outfile });
const support = await import(`../../${outfile}`);
const { allParts, cut, ENVELOPE, mailboxOf, messagesOf, multipart, mutate, readWithDefects, seeded, treeOf } = support;

const next = seeded(1);
const pick = (...choices) => choices[next(choices.length)];
const several = (most, make) => Array.from({ length: 1 + next(most) }, make);

function encoded(type, data, encoding) {
  const body = encoding === 'binary' ? data : encodeBody(data, encoding);
  return `Content-Type: ${type}\nContent-Transfer-Encoding: ${encoding}\n\n${body}`;
}

function makePart(depth) {
  const kind = depth > 4 ? 0 : next(4);
  if (kind === 1) return encoded('message/rfc822', makePart(depth + 1), pick('binary', 'base64', 'quoted-printable'));
  if (kind > 1) {
    const parts = several(3, () => makePart(depth + 1));
    return multipart(pick('mixed', 'alternative', 'related', 'digest'), pick('b', 'b--', `b${depth}`), parts);
  }
  const type = pick('text/plain; format=flowed', 'text/html; charset=utf-8', 'image/png; name="a.png"');
  const text = several(5, () => pick('Köln ', '> a', '--b1x', '', 'From b', '-- ')).join('\n');
  return encoded(type, text, pick('binary', 'base64', 'quoted-printable', 'x-uuencode', 'x-binhex40'));
}

const folder = process.env.SEVENBIT_TEST_DATA && join(process.env.SEVENBIT_TEST_DATA, 'mail');
const samples = (folder ? readdirSync(folder, { recursive: true, withFileTypes: true }) : [])
  .filter((entry) => entry.isFile())
  .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'))
  .filter((text) => text.length < 10_000);

/** Drops, moves or repeats some lines, then changes some bytes, and may cut the end off. */
function damage(text) {
  const lines = text.split(/(?<=\n)/);
  for (let count = next(4); count > 0; count--) {
    lines.splice(next(lines.length), next(2), pick('', '\n', ENVELOPE, lines[next(lines.length)]));
  }
  const bytes = Buffer.from(lines.join(''), 'latin1');
  const changed = next(2) ? mutate(bytes, next) : bytes;
  return next(5) ? changed : changed.subarray(0, next(changed.length + 1));
}

const isMultipart = (part) => part.type.startsWith('multipart/');
const leavesOf = (part) => (isMultipart(part) && part.parts.length > 0 ? part.parts.flatMap(leavesOf) : [part]);

function checkMultipart(part) {
  let end = part.body.byteOffset;
  for (const { body } of part.parts) {
    assert.ok(body.length === 0 || body.byteOffset >= end, 'parts overlap');
    if (body.length > 0) end = body.byteOffset + body.length;
  }
  assert.ok(end <= part.body.byteOffset + part.body.length, 'a part lies outside its multipart');
  const delimiter = `--${part.parameters.boundary.replace(/[ \t]+$/, '')}`;
  for (const leaf of leavesOf(part).filter((each) => !/^(multipart|message)\//.test(each.type))) {
    const lines = `${leaf.body}`.split('\n').map((line) => line.replace(/[ \t\r]+$/, ''));
    assert.ok(!lines.includes(delimiter) && !lines.includes(`${delimiter}--`), 'a boundary was missed');
  }
}

function checkMessage(bytes) {
  const { message, defects } = readWithDefects(bytes);
  assert.deepEqual(treeOf(message), treeOf(readMessage(bytes)));
  const parts = allParts(message);
  for (const part of parts) {
    for (const { name } of part.headers) assert.equal(typeof part.header(name), 'string');
    assert.equal(typeof part.text(), 'string');
    if (isMultipart(part) && part.parts.length > 0) checkMultipart(part);
    if (!part.textBody) continue;
    const sorted = new Set([...part.textBody, ...part.htmlBody, ...part.attachments]);
    assert.ok(
      sorted.size === leavesOf(part).length && leavesOf(part).every((leaf) => sorted.has(leaf)),
      'a part is lost',
    );
  }
  for (const { offset, length, part } of defects) {
    assert.ok(
      offset >= 0 && length >= 0 && offset + length <= bytes.length && parts.includes(part),
      'a defect is astray',
    );
  }
}

async function checkMailbox(bytes) {
  const options = { unescape: next(2) > 0, maxMessageLength: pick(undefined, next(bytes.length + 1)) };
  const outcome = (chunks) =>
    messagesOf(chunks, options).catch((error) =>
      /^ERR_(FORMAT|LIMIT)$/.test(error.code) ? error.message : assert.fail(error),
    );
  const cuts = several(8, () => next(bytes.length + 1));
  assert.deepEqual(await outcome(cut(bytes, cuts)), await outcome([bytes]));
}

const makeMessage = () =>
  (samples.length > 0 && next(2) ? pick(...samples) : makePart(0)).replace(/\r?\n/g, pick('\n', '\r\n'));

let runs = 0;
for (const end = Date.now() + 1000 * Number(process.argv[2]); Date.now() < end; runs++) {
  const isMailbox = runs % 4 === 0;
  const bytes = damage(isMailbox ? mailboxOf(several(3, makeMessage)) : makeMessage());
  try {
    await (isMailbox ? checkMailbox : checkMessage)(bytes);
  } catch (error) {
    console.error(JSON.stringify(bytes.toString('latin1')));
    throw error;
  }
}
assert.ok(runs > 0, 'usage: fuzz-messages.js SECONDS');
console.log(`The readers held up on ${runs} damaged messages and mailboxes.`);

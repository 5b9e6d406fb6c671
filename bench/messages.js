// Whole messages and mailboxes. Usage: messages.js [messages|mailbox|hostile]...
// The real messages are those under 10 kB in SEVENBIT_TEST_DATA; without it, their row is left out.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeBody, encodeHeader, readMailbox, readMessage } from '../dist/cjs/mail.mjs';
import { figure, rated, tableHead, tableRow } from './format.js';
import { binary, texts } from './inputs.js';
import { messagesInC } from './outside.js';
import { median, settleAllocator, sink, timeInTurn } from './timing.js';

const part = (type, data, encoding) =>
  `Content-Type: ${type}\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${encodeBody(data, encoding)}`;

function multipart(kind, parts) {
  const body = parts.map((text) => `--=_${kind}\r\n${text}\r\n`).join('');
  return `Content-Type: multipart/${kind}; boundary="=_${kind}"\r\n\r\n${body}--=_${kind}--\r\n`;
}

const RECEIVED =
  'Received: from a.example.com (a.example.com [192.0.2.1])\r\n\tby b.example.com; 3 Jan 2026 01:05 +0000\r\n';

/** Twenty different letters, whose text and HTML have accents and `€`. */
function letters(textSize, htmlSize, fileSize) {
  const [prose, pages, files] = [texts('Western', textSize), texts('HTML', htmlSize), binary(fileSize, 20)];
  return files.map((file, i) => {
    const html = `${pages[i % pages.length]}`.replace(/ee/g, 'é').replace(/tt /g, '€ ');
    let body = multipart('alternative', [
      part('text/plain; charset=utf-8', `${prose[i]}`.replace(', ', ' € '), 'quoted-printable'),
      part('text/html; charset=utf-8', html, 'quoted-printable'),
    ]);
    if (fileSize > 0) body = multipart('mixed', [body, part('application/pdf; name="a.pdf"', file, 'base64')]);
    const subject = encodeHeader(`Grüße aus Köln, Nummer ${i}`);
    const head = `${RECEIVED.repeat(3)}From: Shop <shop@example.com>\r\nTo: customer@example.com\r\nSubject: ${subject}`;
    return Buffer.from(`${head}\r\nMIME-Version: 1.0\r\n${body}`);
  });
}

function realMessages() {
  if (!process.env.SEVENBIT_TEST_DATA) return [];
  return fs
    .readdirSync(join(process.env.SEVENBIT_TEST_DATA, 'mail'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => fs.readFileSync(join(entry.parentPath, entry.name)))
    .filter((bytes) => bytes.length < 10_000);
}

function decodeParts(each, contents) {
  if (each.parts.length === 0) contents.push(each.type.startsWith('text/') ? each.text() : each.data());
  for (const inner of each.parts) decodeParts(inner, contents);
  return contents;
}

function decodeAll(bytes) {
  const message = readMessage(bytes);
  return { subject: message.header('subject'), from: message.header('from'), contents: decodeParts(message, []) };
}

async function microsecondsPerCall(call, inputs, milliseconds) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < milliseconds; count += inputs.length) {
    for (const input of inputs) sink.value = await call(input);
  }
  return (1000 * (performance.now() - start)) / count;
}

/**
 * As `timeInTurn`, for calls that may be asynchronous. A whole parser takes thousands of messages to be compiled, and a
 * round must be long beside the collection of the garbage that the one before has left.
 */
async function timeJobs(calls, inputs) {
  for (const call of calls) await microsecondsPerCall(call, inputs, 1000);
  const samples = calls.map(() => []);
  for (let round = 0; round < 9; round++) {
    for (const [i, call] of calls.entries()) samples[i].push(await microsecondsPerCall(call, inputs, 150));
  }
  return samples.map(median);
}

async function reportMessages() {
  const [{ default: PostalMime }, { simpleParser }] = await Promise.all([import('postal-mime'), import('mailparser')]);
  const options = { skipHtmlToText: true, skipTextToHtml: true, skipImageLinks: true, skipTextLinks: true };
  const peers = [(bytes) => PostalMime.parse(bytes), (bytes) => simpleParser(bytes, options)];
  const generated = [letters(6000, 60_000, 0), letters(6000, 60_000, 200_000)];

  // test/external/mail-messages.test.ts compares the real messages.
  const tidy = (content) => (typeof content === 'string' ? content.replace(/\r/g, '').trim() : Buffer.from(content));
  for (const bytes of generated.flat()) {
    const ours = decodeAll(bytes);
    for (const { subject, text, html, attachments } of await Promise.all(peers.map((peer) => peer(bytes)))) {
      const theirs = [subject, text, html, ...attachments.map(({ content }) => content)];
      assert.deepEqual([ours.subject, ...ours.contents].map(tidy), theirs.map(tidy));
    }
  }

  console.log(tableHead(['Microseconds a message', 'sevenbit', 'postal-mime', 'mailparser', 'GMime, in C', 'Ratio']));
  for (const [name, inputs, floor] of [
    ['Real messages of a few kilobytes', realMessages(), 4],
    ['6 kB of text and 60 kB of HTML', generated[0], 10],
    ['The same with a 200 kB attachment', generated[1], 15],
  ]) {
    if (inputs.length === 0) continue;
    const [ours, ...theirs] = await timeJobs([decodeAll, ...peers], inputs);
    const times = [ours, ...theirs, messagesInC(inputs)].map(figure);
    console.log(tableRow([name, ...times, rated(Math.min(...theirs) / ours, floor)]));
  }
}

const ENVELOPE = 'From shop@example.com Sat Jan  3 01:05:34 2026\r\n';
const toMailbox = (messages) => Buffer.from(messages.map((bytes) => `${ENVELOPE}${bytes}\r\n`).join(''));

/** Prints the milliseconds, the count of chunks or messages, and the peak memory. It has a process of its own. */
async function readFile(path, how) {
  const start = performance.now();
  const stream = fs.createReadStream(path);
  let count = 0;
  for await (const _ of how === 'mailbox' ? readMailbox(stream) : stream) count++;
  const peak = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(JSON.stringify({ time: performance.now() - start, count, peak }));
}

function reportMailbox() {
  const folder = fs.mkdtempSync(join(tmpdir(), 'sevenbit-bench-'));
  const path = join(folder, 'mbox');
  const read = (how) => JSON.parse(execFileSync(process.execPath, [import.meta.filename, '--read', path, how]));
  console.log(tableHead(['`readMailbox` on 1 GiB', 'GB/s', 'The stream alone, GB/s', 'Peak MB', 'Ratio']));
  try {
    const short = letters(1000, 2000, 0);
    for (const [name, messages] of [
      [
        'Short and long messages, a quarter with an attachment',
        [short, short, letters(6000, 60_000, 0), letters(6000, 60_000, 200_000)].flat(),
      ],
      ['Messages of 4 kB', short],
    ]) {
      const piece = toMailbox(messages);
      const copies = Math.ceil(2 ** 30 / piece.length);
      const fd = fs.openSync(path, 'w');
      for (let i = 0; i < copies; i++) fs.writeSync(fd, piece);
      fs.closeSync(fd);
      const runs = [0, 1, 2].map(() => [read('mailbox'), read('stream')]);
      assert.equal(runs[0][0].count, copies * messages.length);
      const [ours, stream] = [0, 1].map((i) => (copies * piece.length) / 1e6 / median(runs.map((run) => run[i].time)));
      const peak = Math.max(...runs.map(([run]) => run.peak));
      console.log(tableRow([name, figure(ours), figure(stream), figure(peak), rated(ours / stream, 0.5)]));
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const nest = (depth) =>
  Array.from({ length: depth }, (_, i) => `Content-Type: multipart/mixed; boundary=b${i}\n\n--b${i}\n`).join('');

/** A start, and a piece that is repeated after it. */
const HOSTILE = {
  'A large part': [`${nest(1)}\n`, 'a line of plain text, with a well-known word\n'],
  'The same, 100 deep': [`${nest(100)}\n`, 'a line of plain text, with a well-known word\n'],
  'Near-boundaries': [`${nest(1)}\n`, '--b0x\n'],
  'Near-boundaries, 100 deep': [`${nest(100)}\n`, '--b0x\n'],
  'One line of dashes': [`${nest(1)}\n`, '-'],
  'A boundary and blanks': [`${nest(1)}\n--b0`, ' '],
  'Empty lines': [`${nest(1)}\n`, '\n'],
  'Empty parts': [nest(1), '--b0\n'],
  'Short headers': ['', 'a:\n'],
  'Lines that are no headers': ['A: 1\n', 'a\n'],
  'Flowed lines': ['Content-Type: text/plain; format=flowed\n\n', 'a \n'],
};

function reportHostile() {
  const read = (bytes) => decodeParts(readMessage(bytes, { maxParts: 1e6, maxHeaderLength: 2 ** 30 }), []);
  console.log(tableHead(['Hostile message', 'Nanoseconds a byte, at 200 kB', 'At 2 MB']));
  for (const [name, [start, piece]] of Object.entries(HOSTILE)) {
    const costs = [2e5, 2e6].map(
      (size) => timeInTurn([read], [Buffer.from(start + piece.repeat(size / piece.length))])[0] / size,
    );
    console.log(tableRow([name, ...costs.map(figure)]));
  }
}

const REPORTS = { messages: reportMessages, mailbox: reportMailbox, hostile: reportHostile };
const args = process.argv.slice(2);
if (args[0] === '--read') {
  await readFile(args[1], args[2]);
} else {
  await settleAllocator();
  for (const name of args.length > 0 ? args : Object.keys(REPORTS)) {
    await REPORTS[name]();
    console.log();
  }
}

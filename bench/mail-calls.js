// Times the calls that a mail job makes, each beside what it should keep up with. Run with --expose-gc.
// An argument keeps only the rows whose names hold it.
import assert from 'node:assert/strict';
import libbase64 from 'libbase64';
import libqp from 'libqp';
import ourLibbase64 from '../dist/cjs/compat/libbase64.mjs';
import ourLibqp from '../dist/cjs/compat/libqp.mjs';
import { binascii, quopri } from '../dist/cjs/compat/python.mjs';
import { qp } from '../dist/cjs/index.mjs';
import { chooseTransferEncoding, encodeBody } from '../dist/cjs/mail.mjs';
import { figure, rated, tableHead, tableRow } from './format.js';
import { binary, texts } from './inputs.js';
import { settleAllocator, timeInTurn } from './timing.js';

const SIZE = 60_000;
/** Long enough to span several collections. */
const ROUND_MILLISECONDS = 70;

/** Markup and accented paragraphs in turn, as in a newsletter. */
function newsletters() {
  const [markup, prose] = ['HTML', 'Western'].map((kind) => texts(kind, SIZE / 2));
  return markup.slice(0, Math.ceil(2 ** 20 / SIZE)).map((tags, i) => {
    const paragraphs = `${prose[i]}`.split(/(?<=\n)(?!\r)/);
    const lines = `${tags}`.split(/(?<=\n)/).map((line, at) => line + ((at % 3 === 0 && paragraphs.shift()) || ''));
    return Buffer.from(lines.join(''));
  });
}

const html = newsletters();
/** Decoding gives a flat string, in one byte a character if it can. */
const edited = (edit) => html.map((bytes) => `${Buffer.from(edit(`${bytes}`))}`);
const toBytes = (strings) => strings.map((text) => Buffer.from(text));
const oneByte = edited((text) => text);
const twoByte = edited((text) => `🎉${text.replaceAll(', ', '’ ')}`);
const lateWide = edited((text) => `${text}🎉`);
const ascii = toBytes(edited((text) => text.replace(/[^\0-~]/g, 'e')));
const bareFeeds = toBytes(edited((text) => text.replaceAll('\r', '')));
const encoded = html.map((bytes) => qp.encodeToBytes(bytes));
const attachments = binary(SIZE, html.length);

/** A contender is a call with its inputs. */
const on = (inputs, call) => (i) => call(inputs[i]);
const wrapped = (inputs, { wrap, encode }) => on(inputs, (data) => wrap(encode(data)));
const encoding = (inputs) => on(inputs, qp.encodeToBytes);
const body = (inputs, name) => on(inputs, (data) => encodeBody(data, name));
const decoding = on(encoded, qp.decode);
const strictly = on(encoded, qp.with({ mode: 'strict' }).decode);
const choosing = (inputs) => on(inputs, chooseTransferEncoding);
const decodesToHtml = (i) => (result) => assert.deepEqual(qp.decode(result), html[i]);
const is = (inputs) => (i) => (result) => assert.deepEqual(result, inputs[i]);
const names = (name) => () => (result) => assert.equal(result, name);

const ENCODE = '`qp.encodeToBytes`';
const stringRow = (name, strings) => [name, 'its bytes', 0.5, encoding(strings), encoding(toBytes(strings))];

/** The work, what it is held against, the floor, both contenders, and a check where their results differ. */
const ROWS = [
  ['`wrap(encode(…))` of a string', 'libqp', 8, wrapped(oneByte, ourLibqp), wrapped(oneByte, libqp)],
  ['`wrap(encode(…))` of bytes', 'libqp', 8, wrapped(html, ourLibqp), wrapped(html, libqp)],
  ['`wrap(encode(…))` of bytes', 'libbase64', 6, wrapped(attachments, ourLibbase64), wrapped(attachments, libbase64)],
  stringRow(`${ENCODE} of a one-byte string`, oneByte),
  stringRow(`${ENCODE} of a two-byte string`, twoByte),
  stringRow(`${ENCODE} of a string whose only wide character is its last`, lateWide),
  ['`chooseTransferEncoding`', ENCODE, 1, choosing(html), encoding(html), names('quoted-printable')],
  ['`chooseTransferEncoding` of ASCII', ENCODE, 1, choosing(ascii), encoding(ascii), names('7bit')],
  ['`encodeBody` as 7bit', ENCODE, 1, body(ascii, '7bit'), encoding(ascii), is(ascii)],
  ['`encodeBody` as 8bit', ENCODE, 1, body(html, '8bit'), encoding(html), is(html)],
  ['`encodeBody` as 8bit, from LF', ENCODE, 1, body(bareFeeds, '8bit'), encoding(bareFeeds), is(html)],
  ['`quopri.encodestring`', ENCODE, 0.5, on(html, quopri.encodestring), encoding(html), decodesToHtml],
  ['`binascii.b2a_qp`', ENCODE, 0.5, on(html, binascii.b2a_qp), encoding(html), decodesToHtml],
  ['`quopri.decodestring`', '`qp.decode`', 0.5, on(encoded, quopri.decodestring), decoding],
  ['`binascii.a2b_qp`', '`qp.decode`', 0.5, on(encoded, binascii.a2b_qp), decoding],
  ['Strict `qp.decode`', 'lenient', 0.4, strictly, decoding],
];

await settleAllocator();
const indices = html.map((_, i) => i);
console.log('Speed on about 60 KB of HTML with accented letters; for libbase64, on random bytes.\n');
console.log(tableHead(['Work', 'Over', 'Ratio', 'µs a call']));
for (const [work, over, floor, ours, theirs, check] of ROWS.filter(([work]) => work.includes(process.argv[2] ?? ''))) {
  for (const i of indices) check ? check(i)(ours(i)) : assert.deepEqual(ours(i), theirs(i));
  const [ourTime, theirTime] = timeInTurn([ours, theirs], indices, ROUND_MILLISECONDS);
  console.log(tableRow([work, over, rated(theirTime / ourTime, floor), figure(ourTime / 1000)]));
}

// Times the calls that take text and give text, over Buffer, and base85's vector code over the scalar code of a release.
// An argument keeps only the rows whose names hold it, and --json prints the ratios as JSON.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { backend, base64url, base85 } from '../dist/cjs/index.mjs';
import { decodeText } from '../dist/cjs/mail.mjs';
import { buildRelease } from '../scripts/support/releases.js';
import { figure, tableHead, tableRow } from './format.js';
import { binary, flat, JSON_KINDS, jsonTexts, texts } from './inputs.js';
import { roundFor, settleAllocator, timeInTurn } from './timing.js';

const SIZES = { '40 B': 40, '200 B': 200, '1 KB': 1000, '8 KB': 8000, '50 KB': 50_000 };
/** The last release in which base85 had no vector code. */
const SCALAR_RELEASE = '05cb435';
const BASE85_SIZE = 32_768;

/** Enough different texts that the branch predictor cannot learn where their accents fall. */
const json = (kind, size) => jsonTexts(kind, size, Math.min(Math.ceil(2 ** 20 / size), 256));

/** Western prose in which every tenth comma has become a euro sign, so that it does not fit Latin-1. */
function prose(size) {
  let commas = 0;
  const withEuros = (bytes) => `€${bytes}`.replaceAll(',', () => (++commas % 10 === 0 ? '€' : ','));
  return texts('Western', size)
    .slice(0, 256)
    .map((bytes) => Buffer.from(withEuros(bytes)));
}

const forEachKind = (name, rowOf) => Object.keys(JSON_KINDS).map((kind) => [`${name}, ${kind}`, rowOf(kind)]);

/** What makes the inputs of a size, our call, and Buffer's. */
const ROWS = [
  ...forEachKind('decodeToString', (kind) => [
    (size) => json(kind, size).map((text) => flat(base64url.encode(text))),
    (text) => base64url.decodeToString(text),
    (text) => Buffer.from(text, 'base64url').toString(),
  ]),
  ...forEachKind('encode(string)', (kind) => [
    (size) => json(kind, size),
    (text) => base64url.encode(text),
    (text) => Buffer.from(text).toString('base64url'),
  ]),
  ['decodeText, accents and €', [prose, (bytes) => decodeText(bytes, 'utf-8'), (bytes) => bytes.toString()]],
];

function ratioOf(inputs, calls, size) {
  const [ours, peer] = timeInTurn(calls, inputs, roundFor(size));
  return peer / ours;
}

function textRow([make, ours, peer]) {
  return Object.values(SIZES).map((size) => {
    const inputs = make(size);
    for (const input of inputs) assert.equal(ours(input), peer(input));
    return ratioOf(inputs, [ours, peer], size);
  });
}

const BASE85_ROWS = Object.entries({
  'base85, ascii85': {},
  'base85, ascii85 in lines of 76': { lineLength: 76 },
  'base85, rfc1924': { alphabet: 'rfc1924' },
  'base85, z85': { alphabet: 'z85' },
});

function base85Row(options) {
  const released = createRequire(import.meta.url)(buildRelease(SCALAR_RELEASE));
  const codecs = [base85, released.base85].map((codec) => codec.with(options));
  const [bytes] = binary(BASE85_SIZE);
  const text = codecs[1].encodeToBytes(bytes);
  const target = Buffer.alloc(2 * BASE85_SIZE);
  return Object.entries({ encodeInto: [bytes, text], decodeInto: [text, bytes] }).map(([method, [input, expected]]) => {
    const calls = codecs.map((codec) => (source) => codec[method](source, target));
    for (const call of calls) assert.deepEqual(target.fill(0).subarray(0, call(input)), expected);
    return ratioOf([input], calls, BASE85_SIZE);
  });
}

await settleAllocator();
const pattern = process.argv.slice(2).find((argument) => argument !== '--json') ?? '';
const measured = (rows, measure) =>
  Object.fromEntries(rows.filter(([name]) => name.includes(pattern)).map(([name, row]) => [name, measure(row)]));
const [ratios, base85Ratios] = [measured(ROWS, textRow), measured(BASE85_ROWS, base85Row)];

function printTable(head, rows) {
  const lines = Object.entries(rows).map(([name, row]) => tableRow([name, ...row.map(figure)]));
  if (lines.length > 0) console.log(`${[tableHead(head), ...lines].join('\n')}\n`);
}

if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ sizes: SIZES, ratios, base85: base85Ratios }));
} else {
  const setup = `Node ${process.versions.node}, ${backend().name}`;
  printTable([`${setup}, over Buffer`, ...Object.keys(SIZES)], ratios);
  printTable([`${setup}, 32 KiB, over ${SCALAR_RELEASE}`, 'encodeInto', 'decodeInto'], base85Ratios);
  const cells = Object.entries(ratios).flatMap(([name, row]) => (name.startsWith('decodeToString') ? row : []));
  const mean = Math.exp(cells.reduce((sum, ratio) => sum + Math.log(ratio), 0) / cells.length);
  if (cells.length > 0) {
    console.log(
      `decodeToString's worst ratio is ${figure(Math.min(...cells))}, and its geometric mean ${figure(mean)}.`,
    );
  }
}

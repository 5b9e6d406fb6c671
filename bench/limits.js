// Prints the cost of hostile input.
import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { uu as pythonUu } from '../dist/cjs/compat/python.mjs';
import { base64Mime, base85, binhex, CodecError, hex, pem, qp, uu } from '../dist/cjs/index.mjs';
import { decodeText } from '../dist/cjs/mail.mjs';
import { parseLine } from '../dist/esm/cli/sfv.js';
import { figure, tableHead, tableRow } from './format.js';
import { binary, texts } from './inputs.js';
import { median, settleAllocator } from './timing.js';

const SIZE = 65536;
const [data] = binary(SIZE);
const prose = texts('Western', SIZE)[0];
const fill = (piece) => (size) => Buffer.alloc(size, piece, 'latin1');
const lenientUu = uu.with({ mode: 'lenient' });

const asBytes = (text) => Buffer.from(text, 'latin1');
const uuFile = asBytes(uu.encodeFile({ name: 'a', data }));
const binhexFile = asBytes(binhex.encodeFile({ name: 'a', data }));
const binhexOf = (piece, growth) => (size) =>
  asBytes(binhex.encodeFile({ name: 'a', data: fill(piece)(size / growth) }));

/** For input that may be refused in the end. */
const orError = (call) => (input) => {
  try {
    call(input);
  } catch (error) {
    if (!(error instanceof CodecError || error.code === 'ERR_OUT_OF_RANGE')) throw error;
  }
};

/** Two kinds of mark in turn, which `normalize` has to sort. */
const marks = (size) => '\u0301\u0323'.repeat(size / 2);
const readListLine = (name) => parseLine(`${name} 0`, { read: () => ({ value: 0n, isShort: false }) });
const decodeAs = (charset) => (bytes) => decodeText(bytes, charset);
const decodeInPython = (text) => pythonUu.decode(Readable.from([text]), { write: (_, done) => done() });

const HOSTILE = [
  ['base64 decode, all whitespace', base64Mime.decode, base64Mime.encodeToBytes(data), fill(' ')],
  ['base64 decode, one-character lines', base64Mime.decode, base64Mime.encodeToBytes(data), fill('A\r\n')],
  ['base64 decode, every group padded', base64Mime.decode, base64Mime.encodeToBytes(data), fill('YQ==')],
  ['hex decode, blanks after each byte', hex.decode, hex.encodeToBytes(data), fill('61 \n')],
  ['base85 decode, all `z`', base85.decode, base85.encodeToBytes(data), fill('z')],
  ['base85 decode, one-character lines', orError(base85.decode), base85.encodeToBytes(data), fill('A\n')],
  ['qp encode, all escapes', qp.encodeToBytes, prose, fill('\xff')],
  ['qp encode, one-character lines', qp.encodeToBytes, prose, fill('a\n')],
  ['qp decode, all blanks', qp.decode, qp.encodeToBytes(prose), fill(' ')],
  ['qp decode, trailing blanks', qp.decode, qp.encodeToBytes(prose), fill('a \n')],
  ['qp decode, all `=`', qp.decode, qp.encodeToBytes(prose), fill('=')],
  ['uu decode, one-byte lines', lenientUu.decode, uu.encodeToBytes(data), fill('!80``\n')],
  ['uu files, one-character lines', orError(uu.decodeFiles), uuFile, fill('b\n')],
  ['uu files, prose full of `begin` lines', orError(uu.decodeFiles), uuFile, fill('begin 644 a\nprose\n')],
  ['uu files, one-byte files', orError(uu.decodeFiles), uuFile, fill('begin 644 a\n!80``\n`\nend\n')],
  ['BinHex decode, all markers', binhex.decodeFile, binhexFile, binhexOf('\x90', 4)],
  ['BinHex decode, short runs', binhex.decodeFile, binhexFile, binhexOf('aaaabbbb', 1)],
  ['BinHex decode, one-character lines', orError(binhex.decodeFile), binhexFile, fill(':\n')],
  ['BinHex decode, prose full of parentheses', orError(binhex.decodeFile), binhexFile, fill('(This file is prose)\n')],
  [
    'BinHex encode, all markers',
    (bytes) => binhex.createFileEncoder({ name: 'a', dataLength: bytes.length }).update(bytes),
    data,
    fill('\x90'),
  ],
  [
    'BinHex encode, a name of combining marks',
    orError((name) => binhex.encodeFile({ name, data: '' })),
    'a'.repeat(SIZE),
    marks,
  ],
  ['checksum list, a name of combining marks', readListLine, prose.toString(), marks],
  ['UTF-7, one-character runs', decodeAs('utf-7'), fill('Caf+AOk- au lait. ')(SIZE), fill('+AOk-')],
  [
    'ISO-2022-JP, escapes and 8-bit bytes',
    decodeAs('iso-2022-jp'),
    fill('\x1b$B$3$s$K$A$O\x1b(B\n')(SIZE),
    fill('\x1b\xff'),
  ],
  [
    'PEM, prose full of `BEGIN`',
    orError(pem.decode),
    asBytes(pem.encode({ label: 'A', data })),
    fill('see -----BEGIN A----- '),
  ],
  [
    "Python's uu, a long `begin` line",
    decodeInPython,
    uuFile,
    (size) => asBytes(`begin ${'7_'.repeat(size / 2)}7 a\n \nend\n`),
  ],
];

async function timePerByte(call, input) {
  const calls = Math.ceil(2 ** 19 / input.length);
  const round = async () => {
    const start = performance.now();
    for (let i = 0; i < calls; i++) await call(input);
    return (performance.now() - start) / calls / input.length;
  };
  for (const start = performance.now(); performance.now() - start < 100; ) await round();
  const samples = [];
  while (samples.length < 15) samples.push(await round());
  return median(samples);
}

await settleAllocator();
const costs = [];
for (const [, call, usual, make] of HOSTILE) {
  const cost = await timePerByte(call, make(SIZE));
  const overUsual = cost / (await timePerByte(call, usual));
  costs.push([
    overUsual > 30 ? `**${figure(overUsual)}**` : figure(overUsual),
    figure((await timePerByte(call, make(10 * SIZE))) / cost),
  ]);
}

if (process.argv[2] === '--costs') {
  console.log(JSON.stringify(costs));
} else {
  const env = { ...process.env, SEVENBIT_BACKEND: 'ts' };
  const fallback = JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', import.meta.filename, '--costs'], { env }),
  );
  const columns = ['Cost per byte over the usual input (limit 30)', 'Cost per byte at ten times the size'];
  console.log(tableHead(['Input', ...columns, 'Fallback: over the usual', 'Fallback: at ten times']));
  for (const [i, [name]] of HOSTILE.entries()) console.log(tableRow([name, ...costs[i], ...fallback[i]]));
}

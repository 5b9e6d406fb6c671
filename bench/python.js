// Times sevenbit/compat/python beside CPython at 64 KiB, and prints a table.
// PYTHON_3_13 and PYTHON_3_10 name the interpreters, if python3.13 and python3.10 do not.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { base64, base64mime, binascii, quopri } from '../dist/cjs/compat/python.mjs';
import { rated, tableHead, tableRow } from './format.js';
import { binary, texts } from './inputs.js';
import { settleAllocator, timeInTurn } from './timing.js';

const modules = { base64, base64mime, binascii, quopri };
const SIZE = 65536;

const PAIRS = [
  ...['base64', 'qp', 'hex', 'hqx', 'uu'].map((name) => [`binascii.b2a_${name}`, `binascii.a2b_${name}`]),
  ['binascii.rlecode_hqx', 'binascii.rledecode_hqx'],
  ['binascii.crc32'],
  ['binascii.crc_hqx'],
  ...['b64', 'urlsafe_b64', 'b32', 'b32hex', 'b16', 'a85', 'b85', 'z85'].map((name) => [
    `base64.${name}encode`,
    `base64.${name}decode`,
  ]),
  ['base64.encodebytes', 'base64.decodebytes'],
  ['quopri.encodestring', 'quopri.decodestring'],
  ['base64mime.body_encode', 'base64mime.decode'],
];

const SCRIPT = `
import base64, binascii, hashlib, quopri, statistics, sys, timeit
from email import base64mime
name, data = sys.argv[1], sys.stdin.buffer.read()
f = eval(name)
call = (lambda: f(data, 0)) if 'crc' in name else (lambda: f(data))
result = call()
result = result[0] if isinstance(result, tuple) else result
calls = max(1, int(0.01 / timeit.timeit(call, number=1)))
print(hashlib.md5(result if isinstance(result, bytes) else str(result).encode()).hexdigest())
print(statistics.median(timeit.repeat(call, number=calls, repeat=9)) / calls * 1e9)`;

function compare(name, input) {
  const [module, method] = name.split('.');
  const run = modules[module][method];
  const call = name.includes('crc') ? (data) => run(data, 0) : run;
  const python = name.includes('hqx')
    ? (process.env.PYTHON_3_10 ?? 'python3.10')
    : (process.env.PYTHON_3_13 ?? 'python3.13');
  const [digest, theirs] = `${execFileSync(python, ['-W', 'ignore', '-c', SCRIPT, name], { input })}`.split('\n');
  const [result] = [call(input)].flat();
  const bytes = Buffer.from(typeof result === 'number' ? `${result}` : result);
  assert.equal(createHash('md5').update(bytes).digest('hex'), digest, name);
  return { bytes, cells: [`\`${name}\``, rated(theirs / timeInTurn([call], [input])[0], 1)] };
}

await settleAllocator();
console.log(`Ratios over CPython at 64 KiB; for uu, on one line of 45 bytes.\n`);
console.log(tableHead(['Function', 'Ratio', 'Its inverse', 'Ratio']));
for (const [encoder, decoder] of PAIRS) {
  const encoded = compare(
    encoder,
    /qp|quopri/.test(encoder) ? texts('Western', SIZE)[0] : binary(encoder.endsWith('uu') ? 45 : SIZE)[0],
  );
  const text = decoder === 'binascii.a2b_hqx' ? Buffer.concat([encoded.bytes, Buffer.from(':')]) : encoded.bytes;
  console.log(tableRow([...encoded.cells, ...(decoder ? compare(decoder, text).cells : ['-', '-'])]));
}

// Times the base64 body decoder, which looks for a footer, beside the codec, which does not. Run with --expose-gc.
import assert from 'node:assert/strict';
import { base64Mime } from '../dist/cjs/index.mjs';
import { createBodyDecoder, decodeBody } from '../dist/cjs/mail.mjs';
import { tableHead, tableRow } from './format.js';
import { binary } from './inputs.js';
import { settleAllocator, timeInTurn } from './timing.js';

const CHUNK = 65536;

function inChunks(decoder, body) {
  const pieces = [];
  for (let at = 0; at < body.length; at += CHUNK) pieces.push(decoder.update(body.subarray(at, at + CHUNK)));
  return [...pieces, decoder.final()];
}

const whole = [(body) => decodeBody(body, 'base64'), (body) => base64Mime.decode(body)];
const chunked = [
  (body) => inChunks(createBodyDecoder('base64'), body),
  (body) => inChunks(base64Mime.createDecoder(), body),
];

function ratio(calls, body, data) {
  for (const call of calls) assert.ok(Buffer.concat([call(body)].flat()).equals(data));
  const [ours, codec] = timeInTurn(calls, [body]);
  return (codec / ours).toFixed(2);
}

await settleAllocator();
console.log('The speed of a base64 body over that of base64Mime.\n');
console.log(tableHead(['Data', 'Bytes', 'A string', 'Chunks of 64 KiB']));
for (const [name, size] of Object.entries({ '1 KiB': 1024, '64 KiB': 65536, '4 MiB': 2 ** 22 })) {
  const [data] = binary(size);
  const body = base64Mime.encodeToBytes(data);
  console.log(tableRow([name, ratio(whole, body, data), ratio(whole, `${body}`, data), ratio(chunked, body, data)]));
}

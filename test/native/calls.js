// The addon's own functions, through the public methods. Each buffer is an allocation of exactly its size, so that
// AddressSanitizer sees a step outside. Usage: calls.js ADDON sweep STRIDE, or calls.js ADDON fuzz SECONDS.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const [addon, manner, amount] = process.argv.slice(2);
const require = createRequire(import.meta.url);
let opened = 0;
const { open, ...rest } = require(addon);
const usual = require.resolve('../../build/Release/sevenbit.node');
require.cache[usual] = { loaded: true, exports: { ...rest, open: (name) => ++opened && open(name) } };
const { decodeText } = require('sevenbit/mail');
const { backend, base32, base64, base64Mime, base85, CodecError, crc32, crc64nvme, hex, qp, uu } = require('sevenbit');

let state = 1;
function next(bound) {
  state = (Math.imul(state, 1103515245) + 12345) >>> 0;
  return (state >>> 8) % bound;
}
const pick = (choices) => choices[next(choices.length)];

const CODECS = [base64, base64Mime, base32, hex, base85, qp, uu];
const ODD = ['a', '=', ' ', '\r\n', 'é', '€', '🎉', '\ud83d'];
/** The most units of a string that the addon takes at once. */
const MOST_UNITS = 128 * 1024;

function exactly(bytes) {
  const copy = Buffer.allocUnsafeSlow(bytes.length);
  copy.set(bytes);
  return copy;
}

function outcome(call) {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return error.message;
  }
}

const inOneChunk = (coder, input) => Buffer.concat([coder.update(input), coder.final()]);

function into(method, input, options, length) {
  const target = Buffer.allocUnsafeSlow(length);
  return target.subarray(0, method(input, target, options));
}

/** Holds the calls for a whole input, as a string and as bytes, against the incremental coders. */
function check(codec, options, text) {
  const bytes = exactly(Buffer.from(text));
  const encoded = inOneChunk(codec.createEncoder(options), bytes);
  const decoded = outcome(() => inOneChunk(codec.createDecoder(options), bytes));
  const isValid = typeof decoded !== 'string';
  for (const input of [text, bytes]) {
    assert.equal(codec.encode(input, options), encoded.toString());
    assert.deepEqual(codec.encodeToBytes(input, options), encoded);
    assert.deepEqual(into(codec.encodeInto, input, options, encoded.length), encoded);
    assert.deepEqual(
      outcome(() => codec.decode(input, options)),
      decoded,
    );
    if (options.mode === 'lenient') assert.equal(codec.decodeToString(input, options), decoded.toString());
    assert.equal(codec.isValid(input, options), isValid);
    if (isValid) assert.deepEqual(into(codec.decodeInto, input, options, decoded.length), decoded);
  }
  assert.equal(base64.decodeToString(base64.encode(bytes)), bytes.toString());
  assert.equal(decodeText(bytes, 'utf-8'), bytes.toString());
  assert.equal(decodeText(bytes, 'koi8-r'), new TextDecoder('koi8-r').decode(bytes));
  assert.deepEqual([crc32(text), crc64nvme(text)], [crc32(bytes), crc64nvme(bytes)]);
}

function checkLength(length, edits) {
  const codec = pick(CODECS);
  // New line lengths push older plans out of the addon.
  const options = {
    mode: pick(['strict', 'normal', 'lenient']),
    ...(codec !== uu && next(2) && { lineLength: 4 + next(999) }),
  };
  let text = codec.encode(
    Uint8Array.from({ length }, () => next(256)),
    options,
  );
  if (next(2)) text = text.slice(0, length);
  for (let left = edits; left > 0; left--) {
    const at = next(text.length + 1);
    text = text.slice(0, at) + pick(ODD) + text.slice(at + 1);
  }
  check(codec, options, text);
}

let count = 0;
if (manner === 'sweep') {
  for (let length = 0; length < 320; length++) {
    for (let round = 0; round < Math.ceil(64 / amount); round++, count++) checkLength(length, round % 2);
  }
  for (const unit of ['a', 'é', '€']) {
    for (const length of [MOST_UNITS / 2, MOST_UNITS - 1, MOST_UNITS, MOST_UNITS + 1]) {
      for (const codec of [base64Mime, qp]) check(codec, {}, unit.repeat(length));
      count += 2;
    }
  }
} else {
  for (const end = Date.now() + 1000 * amount; Date.now() < end; count++)
    checkLength(next(pick([9, 300, 9000])), next(4));
}
assert.equal(opened, 1, 'the addon under the sanitizers was not the one in use');
console.log(`The addon's calls agree on ${count} inputs, on ${backend().name}`);

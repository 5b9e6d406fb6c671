// A runtime's routine may throw where Node's does not. Our own loops then do the work.
import { execFileSync } from 'node:child_process';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';

// The routines pass their probes, which are short, and then refuse everything long.
const PROGRAM = `
  const zlib = require('node:zlib');
  let refusals = 0;
  function refuseLong(object, name, isLong) {
    const method = object[name];
    object[name] = function (...args) {
      if (!isLong(this, ...args)) return method.apply(this, args);
      refusals++;
      throw new Error('refused');
    };
  }
  refuseLong(Buffer.prototype, 'toString', (bytes, encoding) => bytes.length > 100 && /base64|hex/.test(encoding));
  refuseLong(Buffer.prototype, 'write', (_, text, encoding) => text.length > 100 && /base64|hex/.test(encoding));
  refuseLong(zlib, 'crc32', (_, bytes) => bytes.length > 100);

  const { base64, crc32, hex } = require('sevenbit');
  const data = 'cat'.repeat(3000);
  const forms = (codec) => [
    codec.encode(data),
    codec.encodeToBytes(data).toString(),
    codec.decode(codec.encode(data)).toString(),
    codec.decode(codec.encodeToBytes(data)).toString(),
  ];
  const results = [...forms(base64), ...forms(hex.with({ prefix: '0x' })), crc32(data)];
  console.log(JSON.stringify({ results, refusals }));
`;

test('nothing that a routine throws escapes', () => {
  const env = { ...process.env, SEVENBIT_BACKEND: 'ts' };
  const printed = execFileSync(process.execPath, ['--input-type=commonjs', '-e', PROGRAM], { env });
  const { results, refusals } = JSON.parse(`${printed}`);
  const [data, base64, hex] = ['cat'.repeat(3000), 'Y2F0'.repeat(3000), `0x${'636174'.repeat(3000)}`];
  expect(results).toEqual([base64, base64, data, data, hex, hex, data, data, zlib.crc32(data)]);
  expect(refusals).toBeGreaterThanOrEqual(results.length);
});

import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test("what the Python layer keeps lies in nobody's pool", () => {
  const program = `
    const early = Buffer.from('x');
    const { base64, binascii } = require('sevenbit/compat/python');
    try { new ReadableStream({ type: 'bytes', start: (controller) => controller.enqueue(early) }); } catch {}
    const data = new Uint8Array([0xfb, 0xff]);
    const text = base64.b64encode(data, new Uint8Array([0x2d, 0x5f])).toString();
    const found = [text, base64.b64decode(text, '-_').toString('hex'), binascii.BASE64_ALPHABET.buffer.byteLength];
    // On Windows, console.log needs the pool that was just detached.
    require('node:fs').writeSync(1, found.join(' '));`;
  expect(`${execFileSync(process.execPath, ['-e', program])}`.trim()).toBe('-_8= fbff 64');
});

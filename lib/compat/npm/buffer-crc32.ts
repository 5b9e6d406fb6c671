// The package buffer-crc32.
import { crc32 } from '../../crc/crc.js';
import { Buffer } from './node-buffer.js';

/** The CRC-32 as an unsigned number. A number as `input` means that many zeros. */
function unsigned(input: Uint8Array | string | number, previous?: Buffer | number): number {
  const start = Buffer.isBuffer(previous) ? previous.readUInt32BE(0) : (previous ?? 0) >>> 0;
  return crc32(typeof input === 'number' ? Buffer.alloc(input) : input, start);
}

/** The CRC-32 as four big-endian bytes. `previous` is the result for the bytes before, in any of the three forms. */
function bufferCrc32(input: Uint8Array | string | number, previous?: Buffer | number): Buffer {
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt32BE(unsigned(input, previous));
  return bytes;
}

/** The CRC-32 as a signed number. */
bufferCrc32.signed = (input: Uint8Array | string | number, previous?: Buffer | number): number =>
  unsigned(input, previous) | 0;
bufferCrc32.unsigned = unsigned;
/** The function itself, for code that takes what `require` gives for an ES module. */
bufferCrc32.default = bufferCrc32;

// As the only export, this is also what `require` gives. So package.json hands a bundler's `require` some CommonJS.
export default bufferCrc32;

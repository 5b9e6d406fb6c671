// CPython's rules for reading base64.
import { EQUALS } from '../../base/ascii.js';
import { CodecError } from '../../base/errors.js';
import { base64 } from '../../codecs/base64.js';
import { OneShot } from '../../driver/one-shot.js';
import { fail, lazy, plainDecoder } from './support.js';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const STANDARD = `${LETTERS}+/`;

const decoder = (skips: boolean, equals: string[]) =>
  lazy(() => new OneShot(plainDecoder('base64', { alphabet: STANDARD, padding: true, equals }, skips)));

const DECODERS = { strict: decoder(false, []), skipping: decoder(true, []), url: decoder(true, [`${LETTERS}-_`]) };

/** `url` skips, and reads `-` and `_` too. */
export function decodeBase64(text: Buffer, kind: keyof typeof DECODERS): Buffer {
  try {
    const bytes = DECODERS[kind]().toBytes(text);
    if (bytes.length % 3 === 0 || text.includes(EQUALS)) return bytes;
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'ERR_LIMIT') throw error;
    if (kind === 'strict') throw fail(error.code, 'base64', error.offset, error.reason);
    return decodeOddPadding(text, kind === 'url' ? `${STANDARD}-_` : STANDARD);
  }
  throw fail('ERR_PADDING', 'base64', text.length, 'Incorrect padding');
}

/** CPython passes over a `=` that does not complete a group, and stops at the first that does. */
function decodeOddPadding(text: Buffer, alphabet: string): Buffer {
  const digits = Buffer.allocUnsafe(text.length);
  let count = 0;
  let pads = 0;
  for (const byte of text) {
    if (byte === EQUALS && count % 4 >= 2 && (count % 4) + ++pads === 4) break;
    if (!alphabet.includes(String.fromCharCode(byte))) continue;
    digits[count++] = byte;
    pads = 0;
  }
  if (count % 4 === 1) throw fail('ERR_INCOMPLETE', 'base64', text.length, 'a lone last digit');
  if ((count + pads) % 4 !== 0) throw fail('ERR_PADDING', 'base64', text.length, 'Incorrect padding');
  return base64.decode(digits.subarray(0, count), { alphabet: 'either' });
}

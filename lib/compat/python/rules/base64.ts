// CPython 3.13's rules for reading base64.

import { BASE64, LETTERS_AND_NUMBERS } from '../../../base/alphabets.js';
import { EQUALS } from '../../../base/ascii.js';
import { allocateCopy } from '../../../base/bytes.js';
import { CodecError } from '../../../base/errors.js';
import { base64 } from '../../../codecs/base64.js';
import { OneShot } from '../../../driver/one-shot.js';
import { cache, fail, plainDecoder, translate } from '../support.js';

/** The alphabet with `pair` as its last two digits, if that leaves every character with one meaning. */
export function alphabetWith(pair: Buffer): string | undefined {
  const text = pair.toString('latin1');
  return /^[!-~]{2}$/.test(text) && !/[A-Za-z0-9=]|^\/|\+$/.test(text) && text[0] !== text[1]
    ? LETTERS_AND_NUMBERS + text
    : undefined;
}

const decoders = { strict: /* @__PURE__ */ cache<OneShot>(), skipping: /* @__PURE__ */ cache<OneShot>() };

function decoderFor(kind: keyof typeof decoders, alphabet: string): OneShot {
  return decoders[kind](alphabet, () => {
    const spelling = { alphabet: BASE64, padding: true, equals: [alphabet] };
    return new OneShot(plainDecoder('base64', spelling, kind === 'skipping'));
  });
}

/** Reads the standard alphabet, and `alphabet` too. */
export function decodeBase64(text: Buffer, kind: keyof typeof decoders, alphabet = BASE64): Buffer {
  try {
    const bytes = decoderFor(kind, alphabet).toBytes(text);
    if (bytes.length % 3 === 0 || text.includes(EQUALS)) return bytes;
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'ERR_LIMIT') throw error;
    if (kind === 'strict') throw fail(error.code, 'base64', error.offset, error.reason);
    return decodeOddPadding(translate(text, Buffer.from(alphabet), Buffer.from(BASE64)));
  }
  throw fail('ERR_PADDING', 'base64', text.length, 'Incorrect padding');
}

/** CPython passes over a `=` that does not complete a group, and stops at the first that does. */
function decodeOddPadding(text: Buffer): Buffer {
  const digits = allocateCopy(text.length);
  let count = 0;
  let pads = 0;
  for (const byte of text) {
    if (byte === EQUALS && count % 4 >= 2 && (count % 4) + ++pads === 4) break;
    if (!BASE64.includes(String.fromCharCode(byte))) continue;
    digits[count++] = byte;
    pads = 0;
  }
  if (count % 4 === 1) throw fail('ERR_INCOMPLETE', 'base64', text.length, 'a lone last digit');
  if ((count + pads) % 4 !== 0) throw fail('ERR_PADDING', 'base64', text.length, 'Incorrect padding');
  return base64.decode(digits.subarray(0, count));
}

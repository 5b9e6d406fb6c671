// The functions of Python 3.10's `binascii` for the stages of BinHex.
// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { radixEncoder } from '../../../codecs/radix.js';
import { runLengthDecoder, runLengthEncoder } from '../../../codecs/run-length.js';
import { createIncremental } from '../../../driver/incremental.js';
import { OneShot } from '../../../driver/one-shot.js';
import { COLON, SIX_BITS } from '../../../files/binhex/stages.js';
import { refuseKeywords } from '../keywords.js';
import {
  type AsciiLike,
  asciiOf,
  type BytesLike,
  bytesOf,
  Incomplete,
  lazy,
  plainDecoder,
  raising,
} from '../support.js';

const hqxRecipe = lazy(() => plainDecoder('binhex', { ...SIX_BITS, ignored: '\r\n' }));
const hqxDecoder = lazy(() => new OneShot(hqxRecipe()));
const hqxEncoder = lazy(() => new OneShot(radixEncoder('binhex', SIX_BITS, {})));
const runEncoder = lazy(() => new OneShot(runLengthEncoder));
const runDecoder = lazy(() => new OneShot(runLengthDecoder));

/** Decodes BinHex's six-bit coding. `done` is 1 if the closing colon was met, else 0. */
export function a2b_hqx(string: AsciiLike): [bytes: Buffer, done: number] {
  refuseKeywords(arguments, 1);
  const text = asciiOf(string);
  const colon = text.indexOf(COLON);
  if (colon >= 0) return [raising(() => createIncremental(hqxRecipe()).update(text.subarray(0, colon))), 1];
  const bytes = raising(() => hqxDecoder().toBytes(text), true);
  if (bytes.length % 3 === 0) return [bytes, 0];
  throw new Incomplete('ERR_INCOMPLETE', {
    codec: 'binhex',
    offset: text.length,
    reason: 'the input ends inside a group',
  });
}

/** Encodes in BinHex's six-bit coding. */
export function b2a_hqx(data: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return hqxEncoder().toBytes(bytesOf(data));
}

/** Applies BinHex's run-length coding. */
export function rlecode_hqx(data: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  return runEncoder().toBytes(bytesOf(data));
}

/** Undoes BinHex's run-length coding. A marker at the very end raises `Incomplete`. */
export function rledecode_hqx(data: BytesLike): Buffer {
  refuseKeywords(arguments, 1);
  const bytes = bytesOf(data);
  return raising(() => runDecoder().toBytes(bytes), true);
}

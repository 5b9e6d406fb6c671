// CPython's Ascii85 and base85.

import { ASCII85 } from '../../../base/alphabets.js';
import { allocateCopy, concat } from '../../../base/bytes.js';
import { CodecError, type CodecErrorDetails, IncompleteError } from '../../../base/errors.js';
import { Meaning, Mode, wrappedLength } from '../../../base/plans.js';
import { asciiCodes } from '../../../base/text.js';
import { base85, base85Decoder } from '../../../codecs/base85.js';
import { linesOf } from '../../../codecs/common.js';
import { OneShot } from '../../../driver/one-shot.js';
import { Sizing } from '../../../driver/recipe.js';
import { Base85Encoder } from '../../../fallback/base85.js';
import { addDigits } from '../alphabets.js';
import { ignoredOf, type Keywords, lineLengthOf } from '../keywords.js';
import { cache, fail } from '../support.js';

/** Fills the last group with zeros. */
function filled(bytes: Buffer, pad: unknown): Buffer {
  return pad && bytes.length % 4 > 0 ? concat([bytes, Buffer.alloc(4 - (bytes.length % 4))], allocateCopy) : bytes;
}

export function encodeAscii85(bytes: Buffer, { foldspaces, wrapcol, pad, adobe }: Keywords): Buffer {
  const lineLength = wrapcol ? Math.max(wrapcol, adobe ? 2 : 1) : 0;
  return base85.encodeToBytes(filled(bytes, pad), {
    foldSpaces: Boolean(foldspaces),
    adobe: Boolean(adobe),
    lineLength,
  });
}

const encoders = /* @__PURE__ */ cache<OneShot>();

/** Encodes in any alphabet, with no short forms. */
export function encodeBase85(bytes: Buffer, alphabet: string, pad: unknown, keywords?: Keywords): Buffer {
  const lineLength = lineLengthOf(keywords, 5);
  const encoder = encoders(`${lineLength} ${alphabet}`, () => {
    const lines = linesOf({ lineLength });
    const maxLength = (length: number): number => wrappedLength(lines, 0, length + Math.ceil(length / 4));
    const plain = { foldZeros: false, foldSpaces: false, adobe: false, finalNewline: false };
    const plan = {
      kind: 'base85Encoder',
      Fallback: Base85Encoder,
      digits: asciiCodes(alphabet),
      lines,
      ...plain,
    } as const;
    return new OneShot({ codec: 'base85', plan, sizing: Sizing.Exact, maxLength, expectedLength: maxLength });
  });
  return encoder.toBytes(filled(bytes, pad));
}

/** Whose rules a decoder follows. 3.13 drops a lone last digit; 3.15 refuses it, and raises only `binascii.Error`. */
export type Version = '3.13' | '3.15';

interface Reading {
  alphabet: string;
  /** The letters that stand for a whole group. */
  shortForms: '' | 'z' | 'zy';
  ignored: string;
  canonical: boolean;
}

const decoders = /* @__PURE__ */ cache<OneShot>();

function decoderFor({ alphabet, shortForms, ignored, canonical }: Reading): OneShot {
  return decoders(`${canonical} ${shortForms} ${alphabet}${ignored}`, () => {
    const values = new Uint8Array(256).fill(Meaning.Invalid);
    for (const byte of asciiCodes(ignored)) values[byte] = Meaning.Skip;
    for (const letter of shortForms)
      values[letter.charCodeAt(0)] = letter === 'z' ? Meaning.FourZeros : Meaning.FourSpaces;
    addDigits(values, alphabet);
    const recipe = base85Decoder('base85', { alphabet: shortForms ? 'ascii85' : 'z85', mode: 'strict' });
    const plan = { ...recipe.plan, values, mode: canonical ? Mode.Strict : Mode.Normal };
    return new OneShot({ ...recipe, plan, remedy: undefined });
  });
}

/** Python 3.13 fills up a lone last digit like any short group, and keeps none of its bytes. */
function decodeDroppingLoneDigit(text: Buffer, reading: Reading): Buffer {
  const decoder = decoderFor(reading);
  try {
    return decoder.toBytes(text);
  } catch (error) {
    if (!(error instanceof IncompleteError)) throw error;
    return decoder.toBytes(concat([text, Buffer.alloc(4, reading.alphabet[84])], allocateCopy)).subarray(0, -4);
  }
}

/** `start` is the offset of `text` in the caller's input. */
function decode(text: Buffer, reading: Reading, version: Version, start = 0): Buffer {
  try {
    return version === '3.15' ? decoderFor(reading).toBytes(text) : decodeDroppingLoneDigit(text, reading);
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'ERR_LIMIT') throw error;
    const { code, codec, reason } = error;
    const offset = start + error.offset;
    if (version === '3.15') throw fail(code, codec, offset, reason);
    throw new (error.constructor as new (details: CodecErrorDetails) => CodecError)({ codec, offset, reason });
  }
}

export function decodeBase85(text: Buffer, alphabet: string, keywords: Keywords | undefined, version: Version): Buffer {
  const canonical = Boolean(keywords?.canonical);
  return decode(text, { alphabet, shortForms: '', ignored: ignoredOf(keywords), canonical }, version);
}

export function decodeAscii85(text: Buffer, keywords: Keywords, ignored: string, version: Version): Buffer {
  const shortForms = keywords.foldspaces ? 'zy' : 'z';
  const reading: Reading = { alphabet: ASCII85, shortForms, ignored, canonical: Boolean(keywords.canonical) };
  if (!keywords.adobe) return decode(text, reading, version);
  if (text.toString('latin1', text.length - 2) !== '~>') {
    throw fail('ERR_INCOMPLETE', 'base85', text.length, "the input ends without '~>'");
  }
  const start = text.toString('latin1', 0, 2) === '<~' ? 2 : 0;
  return decode(text.subarray(start, -2), reading, version, start);
}

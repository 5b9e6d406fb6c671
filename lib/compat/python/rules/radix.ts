// Hex, base32 and base64 with the keywords of Python 3.15.

import { BASE64 } from '../../../base/alphabets.js';
import { EQUALS, LF } from '../../../base/ascii.js';
import { argumentRangeError } from '../../../base/misuse.js';
import { groupOf, Meaning } from '../../../base/plans.js';
import { asciiCodes } from '../../../base/text.js';
import { radixEncoder } from '../../../codecs/radix.js';
import { OneShot } from '../../../driver/one-shot.js';
import { addDigits } from '../alphabets.js';
import { ignoredOf, isOn, type Keywords, lineLengthOf } from '../keywords.js';
import { cache, fail, plainDecoder, raising } from '../support.js';

const codecOf = (alphabet: string): string => (alphabet.length === 16 ? 'hex' : `base${alphabet.length}`);

const encoders = /* @__PURE__ */ cache<OneShot>();

/** Encodes in an alphabet of 32 or 64 bytes. */
export function encodeRadix(bytes: Buffer, alphabet: string, keywords?: Keywords, finalNewline = false): Buffer {
  const padding = isOn(keywords?.padded);
  const lineLength = lineLengthOf(keywords, alphabet.length === 64 ? 4 : 8);
  if (finalNewline && bytes.length === 0) return Buffer.of(LF);
  const encoder = encoders(`${padding} ${lineLength} ${finalNewline} ${alphabet}`, () => {
    // Python writes any alphabet, even one with `=` in it, so the digits go into the plan afterwards.
    const spelling = { alphabet: BASE64.slice(0, alphabet.length), padding };
    const recipe = radixEncoder(codecOf(alphabet), spelling, { lineLength, finalNewline });
    const plan = { ...recipe.plan, digits: asciiCodes(alphabet.repeat(64 / alphabet.length)) };
    return new OneShot({ ...recipe, plan });
  });
  return encoder.toBytes(bytes);
}

/** What a decoder reads, apart from what the keywords say. */
export interface Reading {
  /** 16, 32 or 64 characters. */
  alphabet: string;
  /** A second spelling of the same digits. */
  alias?: string | undefined;
  /** Whether every foreign character is skipped, and not only those of `ignorechars`. */
  skipsForeign?: boolean;
}

function valuesOf({ alphabet, alias = '', skipsForeign }: Reading, padded: boolean, ignored: string): Uint8Array {
  if (padded && alphabet.includes('=')) {
    throw argumentRangeError('alphabet', "free of '=', unless padded is false", alphabet);
  }
  const values = new Uint8Array(256).fill(skipsForeign ? Meaning.Skip : Meaning.Invalid);
  for (const byte of asciiCodes(ignored)) values[byte] = Meaning.Skip;
  if (padded && values[EQUALS] === Meaning.Invalid) values[EQUALS] = Meaning.Padding;
  addDigits(values, alias);
  addDigits(values, alphabet);
  return values;
}

const decoders = /* @__PURE__ */ cache<{ decoder: OneShot; values: Uint8Array }>();

/** Decodes by 3.15's rules, under which a `=` that may be skipped never ends the data. */
export function decodeRadix(text: Buffer, reading: Reading, keywords?: Keywords): Buffer {
  const { alphabet, alias = '', skipsForeign = false } = reading;
  const codec = codecOf(alphabet);
  const padded = codec !== 'hex' && isOn(keywords?.padded);
  const ignored = ignoredOf(keywords);
  const key = `${codec} ${padded} ${skipsForeign} ${alias.length} ${alphabet}${alias}${ignored}`;
  const { decoder, values } = decoders(key, () => {
    const values = valuesOf(reading, padded, ignored);
    const recipe = plainDecoder(codec, { alphabet, equals: [alias], padding: padded });
    const plan = { ...recipe.plan, values };
    return { decoder: new OneShot({ ...recipe, plan }), values };
  });
  const bytes = raising(() => decoder.toBytes(text));

  // The kernel lets padding be missing and spare bits be set. Both show at the last digit of a short group.
  const bits = Math.log2(alphabet.length);
  const group = groupOf(bits);
  const lastBits = (bytes.length % group.bytes) * 8;
  if (lastBits === 0) return bytes;
  const lastDigits = Math.ceil(lastBits / bits);
  let at = text.length - 1;
  let pads = 0;
  for (; values[text[at]] >= Meaning.Skip; at--) if (text[at] === EQUALS) pads++;
  if (padded && lastDigits + pads < group.digits) throw fail('ERR_PADDING', codec, text.length, 'Incorrect padding');
  if (keywords?.canonical && values[text[at]] % 2 ** (lastDigits * bits - lastBits) !== 0) {
    throw fail('ERR_PADDING', codec, at, 'the spare bits of the last group are not zero');
  }
  return bytes;
}

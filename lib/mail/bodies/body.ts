import { allocate, type Bytes, concat, type Input, type Source, toSource } from '../../base/bytes.js';
import { callback, type Defect, type OnDefect } from '../../base/defects.js';
import { FormatError } from '../../base/errors.js';
import { describe, optionError } from '../../base/misuse.js';
import { anyString, type Checks } from '../../base/options.js';
import { base64Mime } from '../../codecs/base64.js';
import type { Codec } from '../../codecs/codec.js';
import { qp } from '../../codecs/qp.js';
import { createIncremental, type Incremental } from '../../driver/incremental.js';
import { OneShot } from '../../driver/one-shot.js';
import type { Recipe } from '../../driver/recipe.js';
import { uu } from '../../files/uu/uu.js';
import { checkString } from '../input.js';
import { readTrailingOptions } from '../options.js';
import { Base64BodyDecoder, decodeBase64Body } from './base64.js';
import { createBinhexDecoder, createBinhexEncoder } from './binhex.js';
import { type BodyCoder, convertWhole, toIncremental } from './body-coder.js';
import { decodeQpBody, ReportingQpDecoder } from './qp.js';
import { textLinesRecipe } from './text-lines.js';
import { UuBodyDecoder } from './uu.js';

/** A decoder reports its defects. */
interface Direction {
  whole(data: Source, onDefect?: OnDefect): Bytes;
  incremental(onDefect?: OnDefect): Incremental;
}

interface TransferEncoding {
  encoder: Direction;
  decoder: Direction;
}

function encoderOf<Options>(codec: Codec<Options>): Direction {
  return { whole: (data) => codec.encodeToBytes(data), incremental: () => codec.createEncoder() };
}

function fromRecipe(recipe: Recipe): Direction {
  let oneShot: OneShot | undefined;
  return {
    whole(data) {
      oneShot ??= new OneShot(recipe);
      return oneShot.toBytes(data);
    },
    incremental: () => createIncremental(recipe),
  };
}

function fromCoder(create: (onDefect?: OnDefect) => BodyCoder): Direction {
  return {
    whole: (data, onDefect) => convertWhole(create(onDefect), data),
    incremental: (onDefect) => toIncremental(create(onDefect)),
  };
}

/** A copy, because a result must not change when the caller reuses its input. */
const unchanged = fromCoder(() => ({ update: (chunk) => concat([chunk]), final: () => allocate(0) }));

/** uuencode and BinHex need a name. Mail readers take the one in the part's headers instead. */
const FILE_NAME = 'attachment';

const base64Body: TransferEncoding = {
  encoder: encoderOf(base64Mime),
  decoder: { ...fromCoder((onDefect) => new Base64BodyDecoder(onDefect)), whole: decodeBase64Body },
};

const qpBody: TransferEncoding = {
  encoder: encoderOf(qp),
  decoder: {
    whole: decodeQpBody,
    incremental: (onDefect) => (onDefect ? toIncremental(new ReportingQpDecoder(onDefect)) : qp.createDecoder()),
  },
};

const uuBody: TransferEncoding = {
  encoder: fromCoder(() => uu.createFileEncoder({ name: FILE_NAME }, { newline: '\r\n' })),
  decoder: fromCoder((onDefect) => new UuBodyDecoder(onDefect)),
};

const binhexBody: TransferEncoding = {
  encoder: fromCoder(() => createBinhexEncoder(FILE_NAME)),
  decoder: fromCoder(createBinhexDecoder),
};

/** The names are matched in lower case, without punctuation and without the `x-` of an unregistered name. */
const ENCODINGS: readonly (readonly [RegExp, TransferEncoding])[] = [
  [/^base64$/, base64Body],
  [/^quotedprintable$/, qpBody],
  // A part with no Content-Transfer-Encoding is 7bit.
  [/^(7bits?)?$/, { encoder: fromRecipe(textLinesRecipe('7bit')), decoder: unchanged }],
  [/^8bits?$/, { encoder: fromRecipe(textLinesRecipe('8bit')), decoder: unchanged }],
  [/^binary$/, { encoder: unchanged, decoder: unchanged }],
  [/^uu(e|encoded?)?$/, uuBody],
  [/^(mac)?binhex(40)?$/, binhexBody],
];

function match(name: string): TransferEncoding | undefined {
  const bare = name.toLowerCase().replace(/\([^()]*\)|;.*|\bx-|[\s"'_-]/gs, '');
  return ENCODINGS.find(([pattern]) => pattern.test(bare))?.[1];
}

/** To match a name takes longer than to decode a short body. */
const USUAL = new Map(['base64', 'quoted-printable', '7bit', '8bit', 'binary', ''].map((name) => [name, match(name)]));

const lookUp = (name: string): TransferEncoding | undefined => USUAL.get(name) ?? match(name);

/** The decoder of whole bodies, if the name is known. The encodings that change nothing share one. */
export function decoderFor(transferEncoding: string): Direction['whole'] | undefined {
  return lookUp(transferEncoding)?.decoder.whole;
}

const KNOWN_NAMES = 'base64, quoted-printable, 7bit, 8bit, binary, x-uuencode and x-binhex40';

function find(name: string, fallback?: string): TransferEncoding {
  const found =
    lookUp(checkString(name, 'transferEncoding')) ?? (fallback === undefined ? undefined : lookUp(fallback));
  if (found) return found;
  throw new FormatError({
    codec: 'mail',
    offset: 0,
    reason: `unknown transfer encoding ${describe(name)}`,
    remedy: `the known ones are ${KNOWN_NAMES}`,
  });
}

/** The options of `decodeBody` and `createBodyDecoder`. */
export interface BodyOptions {
  /** The transfer encoding to assume for a name that is unknown. RFC 2045 asks for `'binary'`. */
  fallbackEncoding?: string | undefined;
  /** Is told of all that is passed over or missing. It changes no result, and what it throws ends the call. */
  onDefect?: ((defect: Defect) => void) | undefined;
}

const checks: Checks<BodyOptions> = {
  fallbackEncoding(name, value) {
    anyString(name, value);
    if (!lookUp(value as string)) throw optionError(RangeError, name, `one of ${KNOWN_NAMES}`, value);
  },
  onDefect: callback,
};

/**
 * Encodes a part's body, with CRLF and in lines of at most 76 characters. `7bit` and `8bit` only write line ends as
 * CRLF, and throw a `CodecError` for data that they cannot carry. `quoted-printable` treats the data as text.
 */
export function encodeBody(data: Input, transferEncoding: string): Bytes {
  return find(transferEncoding).encoder.whole(toSource(data, 'data'));
}

/**
 * Decodes a part's body leniently, by the value of its Content-Transfer-Encoding in any spelling. Throws a
 * `FormatError` for an unknown one, unless there is a `fallbackEncoding`. Plain text before or after base64 is
 * dropped. BinHex gives its data fork, and throws a `CodecError` if it is damaged.
 */
export function decodeBody(data: Input, transferEncoding: string, options?: BodyOptions): Bytes {
  const { fallbackEncoding, onDefect } = readTrailingOptions(options, checks);
  return find(transferEncoding, fallbackEncoding).decoder.whole(toSource(data, 'data'), onDefect);
}

/** As `encodeBody`, for data that comes in chunks. */
export function createBodyEncoder(transferEncoding: string): Incremental {
  return find(transferEncoding).encoder.incremental();
}

/** As `decodeBody`, for a body that comes in chunks. It holds back a bounded amount. */
export function createBodyDecoder(transferEncoding: string, options?: BodyOptions): Incremental;
/** The same with no options, as `map` calls it. */
export function createBodyDecoder(transferEncoding: string): Incremental;
export function createBodyDecoder(transferEncoding: string, options?: BodyOptions): Incremental {
  const { fallbackEncoding, onDefect } = readTrailingOptions(options, checks);
  return find(transferEncoding, fallbackEncoding).decoder.incremental(onDefect);
}

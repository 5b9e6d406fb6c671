import { allocate, type Bytes, concat, type Input, toSource } from '../base/bytes.js';
import { FormatError } from '../base/errors.js';
import { describe, optionError } from '../base/misuse.js';
import { anyString, type Checks, readOptions } from '../base/options.js';
import { base64Mime } from '../codecs/base64.js';
import type { Codec } from '../codecs/codec.js';
import { qp } from '../codecs/qp.js';
import { createIncremental, type Incremental } from '../driver/incremental.js';
import { OneShot } from '../driver/one-shot.js';
import type { Recipe } from '../driver/recipe.js';
import { uu } from '../index.js';
import { Base64BodyDecoder, decodeBase64Body } from './base64-body.js';
import { createBinhexDecoder, createBinhexEncoder } from './binhex-body.js';
import { type BodyCoder, toIncremental } from './body-coder.js';
import { checkString, toBuffer } from './input.js';
import { readTrailingOptions } from './options.js';
import { textLinesRecipe } from './text-lines.js';
import { UuBodyDecoder } from './uu-body.js';

interface Direction {
  whole(data: Input): Bytes;
  incremental(): Incremental;
}

interface TransferEncoding {
  encoder: Direction;
  decoder: Direction;
}

function fromCodec<Options>(codec: Codec<Options>): TransferEncoding {
  return {
    encoder: { whole: codec.encodeToBytes, incremental: codec.createEncoder },
    decoder: { whole: codec.decode, incremental: codec.createDecoder },
  };
}

function fromRecipe(recipe: Recipe): Direction {
  let oneShot: OneShot | undefined;
  return {
    whole(data) {
      oneShot ??= new OneShot(recipe);
      return oneShot.toBytes(toSource(data, 'data'));
    },
    incremental: () => createIncremental(recipe),
  };
}

function fromCoder(create: () => BodyCoder): Direction {
  return {
    whole(data) {
      const coder = create();
      const most = coder.update(toBuffer(data, 'data'));
      const rest = coder.final();
      return rest.length === 0 ? most : concat([most, rest]);
    },
    incremental: () => toIncremental(create()),
  };
}

/** A copy, because a result must not change when the caller reuses its input. */
const unchanged = fromCoder(() => ({ update: (chunk) => concat([chunk]), final: () => allocate(0) }));

/** uuencode and BinHex need a name. Mail readers take the one in the part's headers instead. */
const FILE_NAME = 'attachment';

const base64Body: TransferEncoding = {
  encoder: fromCodec(base64Mime).encoder,
  decoder: { whole: decodeBase64Body, incremental: () => toIncremental(new Base64BodyDecoder()) },
};

const uuBody: TransferEncoding = {
  encoder: fromCoder(() => uu.createFileEncoder({ name: FILE_NAME }, { newline: '\r\n' })),
  decoder: fromCoder(() => new UuBodyDecoder()),
};

const binhexBody: TransferEncoding = {
  encoder: fromCoder(() => createBinhexEncoder(FILE_NAME)),
  decoder: fromCoder(createBinhexDecoder),
};

/** The names are matched in lower case, without punctuation and without the `x-` of an unregistered name. */
const ENCODINGS: readonly (readonly [RegExp, TransferEncoding])[] = [
  [/^base64$/, base64Body],
  [/^quotedprintable$/, fromCodec(qp)],
  // A part with no Content-Transfer-Encoding is 7bit.
  [/^(7bits?)?$/, { encoder: fromRecipe(textLinesRecipe('7bit')), decoder: unchanged }],
  [/^8bits?$/, { encoder: fromRecipe(textLinesRecipe('8bit')), decoder: unchanged }],
  [/^binary$/, { encoder: unchanged, decoder: unchanged }],
  [/^uu(e|encoded?)?$/, uuBody],
  [/^(mac)?binhex(40)?$/, binhexBody],
];

function lookUp(name: string): TransferEncoding | undefined {
  const bare = name.toLowerCase().replace(/\([^()]*\)|;.*|\bx-|[\s"'_-]/gs, '');
  return ENCODINGS.find(([pattern]) => pattern.test(bare))?.[1];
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
}

const checks: Checks<BodyOptions> = {
  fallbackEncoding(name, value) {
    anyString(name, value);
    if (!lookUp(value as string)) throw optionError(RangeError, name, `one of ${KNOWN_NAMES}`, value);
  },
};

/**
 * Encodes a part's body, with CRLF and in lines of at most 76 characters. `7bit` and `8bit` only write line ends as
 * CRLF, and throw a `CodecError` for data that they cannot carry. `quoted-printable` treats the data as text.
 */
export function encodeBody(data: Input, transferEncoding: string): Bytes {
  return find(transferEncoding).encoder.whole(data);
}

/**
 * Decodes a part's body leniently, by the value of its Content-Transfer-Encoding in any spelling. Throws a
 * `FormatError` for an unknown one, unless there is a `fallbackEncoding`. A footer of plain text after base64 is
 * dropped. BinHex gives its data fork, and throws a `CodecError` if it is damaged.
 */
export function decodeBody(data: Input, transferEncoding: string, options?: BodyOptions): Bytes {
  return find(transferEncoding, readOptions(options, checks).fallbackEncoding).decoder.whole(data);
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
  return find(transferEncoding, readTrailingOptions(options, checks).fallbackEncoding).decoder.incremental();
}

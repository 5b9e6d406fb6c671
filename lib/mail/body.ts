import { allocate, type Bytes, concat, type Input } from '../base/bytes.js';
import { FormatError } from '../base/errors.js';
import { describe } from '../base/misuse.js';
import { base64Mime } from '../codecs/base64.js';
import type { Codec } from '../codecs/codec.js';
import { qp } from '../codecs/qp.js';
import type { Incremental } from '../driver/incremental.js';
import { uu } from '../index.js';
import { createBinhexDecoder, createBinhexEncoder } from './binhex-body.js';
import { type BodyCoder, toIncremental } from './body-coder.js';
import { checkString, toBuffer } from './input.js';
import { TextLinesEncoder } from './text-lines.js';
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
  [/^base64$/, fromCodec(base64Mime)],
  [/^quotedprintable$/, fromCodec(qp)],
  // A part with no Content-Transfer-Encoding is 7bit.
  [/^(7bits?)?$/, { encoder: fromCoder(() => new TextLinesEncoder('7bit')), decoder: unchanged }],
  [/^8bits?$/, { encoder: fromCoder(() => new TextLinesEncoder('8bit')), decoder: unchanged }],
  [/^binary$/, { encoder: unchanged, decoder: unchanged }],
  [/^uu(e|encoded?)?$/, uuBody],
  [/^(mac)?binhex(40)?$/, binhexBody],
];

function find(name: string): TransferEncoding {
  const bare = checkString(name, 'transferEncoding')
    .toLowerCase()
    .replace(/\([^()]*\)|;.*|\bx-|[\s"'_-]/gs, '');
  const found = ENCODINGS.find(([pattern]) => pattern.test(bare));
  if (found) return found[1];
  throw new FormatError({
    codec: 'mail',
    offset: 0,
    reason: `unknown transfer encoding ${describe(name)}`,
    remedy: 'the known ones are base64, quoted-printable, 7bit, 8bit, binary, x-uuencode and x-binhex40',
  });
}

/**
 * Encodes a part's body, with CRLF and in lines of at most 76 characters. `7bit` and `8bit` only write line ends as
 * CRLF, and throw a `CodecError` for data that they cannot carry. `quoted-printable` treats the data as text.
 */
export function encodeBody(data: Input, transferEncoding: string): Bytes {
  return find(transferEncoding).encoder.whole(data);
}

/**
 * Decodes a part's body leniently, by the value of its Content-Transfer-Encoding in any spelling. Throws a
 * `FormatError` for an unknown one. BinHex gives its data fork, and throws a `CodecError` if it is damaged.
 */
export function decodeBody(data: Input, transferEncoding: string): Bytes {
  return find(transferEncoding).decoder.whole(data);
}

/** As `encodeBody`, for data that comes in chunks. */
export function createBodyEncoder(transferEncoding: string): Incremental {
  return find(transferEncoding).encoder.incremental();
}

/** As `decodeBody`, for a body that comes in chunks. It holds back a bounded amount. */
export function createBodyDecoder(transferEncoding: string): Incremental {
  return find(transferEncoding).decoder.incremental();
}

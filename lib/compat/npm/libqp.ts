// The package libqp.
import type { TransformOptions } from 'node:stream';
import { CR, isBlank, LF } from '../../base/ascii.js';
import { type Source, toBytes } from '../../base/bytes.js';
import { qp } from '../../codecs/qp.js';
import { OneShot } from '../../driver/one-shot.js';
import { Sizing } from '../../driver/recipe.js';
import { LibqpEncoder } from '../../fallback/libqp.js';
import { CountingStream } from './counting-stream.js';
import { asBuffer, Buffer } from './node-buffer.js';
import { wrapQp } from './qp-wrap.js';

let encoder: OneShot | undefined;

/** A hyphen at the very start is left as it is. */
function escapeBytes(data: Source): string {
  encoder ??= new OneShot({
    codec: 'qp',
    plan: { kind: 'libqpEncoder', Fallback: LibqpEncoder },
    sizing: Sizing.Loose,
    maxLength: (length) => 3 * length,
    minLength: (length) => length,
    expectedLength: (length) => Math.ceil(length * 1.2) + 32,
  });
  return encoder.toText(data);
}

const escapeFirstHyphen = (text: string): string => (text[0] === '-' ? `=2D${text.slice(1)}` : text);

/** Encodes quoted-printable without soft breaks. */
export function encode(buffer: Uint8Array | string): string {
  return escapeFirstHyphen(
    escapeBytes(
      typeof buffer === 'string' ? buffer : toBytes(Buffer.isBuffer(buffer) ? buffer : Buffer.from(buffer), 'data'),
    ),
  );
}

/** Decodes quoted-printable, leniently. A string has one byte a character, unless it goes past Latin-1. */
export function decode(str: string | Uint8Array | null | undefined): Buffer {
  const isBinary = typeof str === 'string' && !/[\u0100-\uffff]/.test(str);
  return asBuffer(qp.decode(isBinary ? Buffer.from(str, 'latin1') : (str ?? '')));
}

/** Adds soft breaks to encoded text, after a space or a punctuation mark where one is near. */
export function wrap(str: string, lineLength?: number): string {
  return wrapQp(String(str ?? ''), Math.max(Math.floor(Number(lineLength)) || 76, 4));
}

/** The options of an `Encoder`. */
export interface EncoderOptions extends TransformOptions {
  /** The default is 76; `false` turns wrapping off. */
  lineLength?: number | false | undefined;
  /** Escapes every CR and LF that is not part of a CRLF. */
  binary?: boolean | undefined;
}

/** A stream that encodes quoted-printable. */
export class Encoder extends CountingStream<EncoderOptions> {
  /** A last blank or CR, whose spelling depends on the next byte. */
  private held = new Uint8Array(0);
  private atLineStart = true;
  private line = '';

  constructor(options?: EncoderOptions | null) {
    super(
      { ...options, lineLength: options?.lineLength === false ? false : options?.lineLength || 76 },
      options ?? undefined,
    );
  }

  protected convert(chunk: Buffer, last: boolean): Buffer {
    const all = Buffer.concat([this.held, chunk]);
    const holds = !last && (isBlank(all[all.length - 1]) || all[all.length - 1] === CR);
    const bytes = holds ? all.subarray(0, -1) : all;
    this.held = new Uint8Array(all.subarray(bytes.length));

    let text = escapeBytes(bytes);
    const lastByte = bytes[bytes.length - 1];
    // A blank was escaped for ending the bytes, but another follows it.
    if (isBlank(lastByte) && isBlank(this.held[0])) text = text.slice(0, -3) + String.fromCharCode(lastByte);
    if (this.atLineStart) text = escapeFirstHyphen(text);
    if (bytes.length > 0) this.atLineStart = lastByte === LF || lastByte === CR;
    if (this.options.binary) text = text.replace(/\r(?!\n)/g, '=0D').replace(/(?<!\r)\n/g, '=0A');
    if (!this.options.lineLength) return Buffer.from(text, 'latin1');

    text = wrap(this.line + text, this.options.lineLength);
    const end = last ? text.length : text.lastIndexOf('\n') + 1;
    this.line = text.slice(end);
    return Buffer.from(text.slice(0, end), 'latin1');
  }
}

/** A stream that decodes quoted-printable, leniently. */
export class Decoder extends CountingStream<TransformOptions> {
  private readonly coder = qp.createDecoder();

  constructor(options?: TransformOptions | null) {
    super(options ?? {}, options ?? undefined);
  }

  protected convert(chunk: Buffer, last: boolean): Buffer {
    return last ? this.coder.final() : this.coder.update(chunk);
  }
}

/** All the exports, as one object. */
const libqp = { encode, decode, wrap, Encoder, Decoder };

export default libqp;

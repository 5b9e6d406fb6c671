// The package libbase64.
import { CR, LF } from '../../base/ascii.js';
import { base64, base64Mime } from '../../codecs/base64.js';
import type { Incremental } from '../../driver/incremental.js';
import { CountingStream } from './counting-stream.js';
import { createNativeWrap } from './native-wrap.js';
import { asBuffer, Buffer } from './node-buffer.js';

function widthOf(lineLength: unknown): number {
  const width = Math.floor(Number(lineLength));
  return Number.isSafeInteger(width) && width > 0 ? width : 76;
}

/** Encodes base64 on one line. */
export function encode(buffer: Uint8Array | string): string {
  return base64.encode(buffer);
}

/** Decodes base64 in either alphabet, leniently. Bytes are taken as already decoded, and copied. */
export function decode(str: string | Uint8Array | null | undefined): Buffer {
  return typeof str === 'string' ? asBuffer(base64Mime.decode(str, { alphabet: 'either' })) : Buffer.from(str ?? []);
}

const wrapNatively = /* @__PURE__ */ createNativeWrap((width) => ({
  kind: 'lineWrapper',
  lines: { width, mark: Uint8Array.of(CR, LF) },
}));

function cutLines(text: string, width: number): string {
  return Array.from({ length: Math.ceil(text.length / width) }, (_, line) =>
    text.slice(line * width, (line + 1) * width),
  ).join('\r\n');
}

/** Cuts base64 into lines with CRLF between them. */
export function wrap(str: string | Buffer | null | undefined, lineLength?: number | string | null): string {
  const text = String(str ?? '');
  const width = widthOf(lineLength);
  return text.length <= width ? text : (wrapNatively(text, width) ?? cutLines(text, width));
}

/** The options of an `Encoder`. */
export interface EncoderOptions {
  /** The default is 76; `false` turns wrapping off. */
  lineLength?: number | string | false | undefined;
  /** How much to drop from the start of the output. */
  skipStartBytes?: number | undefined;
  /** The most output. */
  limitOutputBytes?: number | undefined;
  /** The spelling that earlier versions of libbase64 read. */
  limitOutbutBytes?: number | undefined;
  /** Text that stands before the output on its first line. */
  startPadding?: string | undefined;
}

/** A stream that encodes base64. */
export class Encoder extends CountingStream<EncoderOptions> {
  skipStartBytes: number;
  limitOutputBytes: number;
  private readonly coder: Incremental;
  private readonly width: number;
  /** Only where `startPadding` shifts the lines: the text that does not yet fill one. */
  private line: string | undefined;

  constructor(options?: EncoderOptions | null) {
    super({ ...options, lineLength: options?.lineLength === false ? false : widthOf(options?.lineLength) });
    this.skipStartBytes = Number(options?.skipStartBytes) || 0;
    this.limitOutputBytes = Number(options?.limitOutputBytes || options?.limitOutbutBytes) || 0;
    this.width = Number(this.options.lineLength);
    this.line = options?.startPadding || undefined;
    this.coder = base64Mime.createEncoder({ lineLength: this.line === undefined ? this.width : 0 });
  }

  protected convert(chunk: Buffer, last: boolean): Buffer {
    let text = last ? this.coder.final() : this.coder.update(chunk);
    if (this.line !== undefined) {
      const all = this.width > 0 ? wrap(this.line + text, this.width) : this.line + text;
      const end = last || this.width === 0 ? all.length : all.lastIndexOf('\n') + 1;
      [text, this.line] = [Buffer.from(all.slice(0, end), 'latin1'), all.slice(end)];
    }
    const skipped = Math.min(this.skipStartBytes, text.length);
    this.skipStartBytes -= skipped;
    return text.subarray(
      skipped,
      this.limitOutputBytes ? skipped + this.limitOutputBytes - this.outputBytes : undefined,
    );
  }
}

/** A stream that decodes base64, leniently. */
export class Decoder extends CountingStream<object> {
  private readonly coder = base64Mime.createDecoder();

  constructor(options?: object | null) {
    super(options ?? {});
  }

  protected convert(chunk: Buffer, last: boolean): Buffer {
    return last ? this.coder.final() : this.coder.update(chunk);
  }
}

/** All the exports, as one object. */
const libbase64 = { encode, decode, wrap, Encoder, Decoder };

export default libbase64;

import { type Bytes, type Input, toSource, toTarget } from '../base/bytes.js';
import { argumentTypeError, checkLength } from '../base/misuse.js';
import { abortSignal, type Checks, readOptions } from '../base/options.js';
import { convertAsync } from '../driver/async.js';
import { createIncremental, type Incremental } from '../driver/incremental.js';
import type { Recipe } from '../driver/recipe.js';
import { type Format, Setting } from './settings.js';

/** The option that the `…Async` methods add. */
export interface Abortable {
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** The one shape of all codecs. The methods work detached from their object. */
export interface Codec<Options> {
  /** Encodes to a string. Throws a `LimitError` if that would be longer than a string can be. */
  encode(data: Input, options?: Options): string;
  /** Decodes, or throws a `CodecError`. */
  decode(text: Input, options?: Options): Bytes;
  /** Encodes to the bytes of the text. */
  encodeToBytes(data: Input, options?: Options): Bytes;
  /**
   * Encodes to the start of `target`, changes no byte after the result, and returns the count of bytes written. If the
   * result does not fit, it changes nothing and throws a `RangeError` (`ERR_TARGET_TOO_SMALL`).
   */
  encodeInto(data: Input, target: Uint8Array, options?: Options): number;
  /** Decodes, as `encodeInto` encodes. After a `CodecError`, `target` may hold the bytes before the fault. */
  decodeInto(text: Input, target: Uint8Array, options?: Options): number;
  /** The length of the encoding: exact, except for quoted-printable and Ascii85, where it is the most. */
  maxEncodedLength(byteLength: number, options?: Options): number;
  /** The most bytes that a text of this many bytes can decode to. */
  maxDecodedLength(textLength: number, options?: Options): number;
  /** Whether `decode` would succeed. It allocates no output. */
  isValid(text: Input, options?: Options): boolean;
  /** As `encodeToBytes`, in slices, yielding to the event loop between them. Leave `data` as it is until the end. */
  encodeAsync(data: Input, options?: Options & Abortable): Promise<Bytes>;
  /** As `decode`, in slices, yielding to the event loop between them. Leave `text` as it is until the end. */
  decodeAsync(text: Input, options?: Options & Abortable): Promise<Bytes>;
  /** An encoder for data that comes in chunks. */
  createEncoder(options?: Options): Incremental;
  /** A decoder for text that comes in chunks. */
  createDecoder(options?: Options): Incremental;
  /** A codec with these options as its defaults, validated once. */
  with(options: Options): Codec<Options>;
}

/** A codec of this package. What it has beyond `Codec` is not asked of a codec that a program makes itself. */
export interface BuiltInCodec<Options> extends Codec<Options> {
  /**
   * Decodes, and reads the bytes as UTF-8, so it undoes `encode(string)`. A byte-order mark stays. Bytes that are not
   * UTF-8 are a `FormatError`, whose offset counts decoded bytes; in lenient mode they become U+FFFD.
   */
  decodeToString(text: Input, options?: Options): string;
  /** A codec with these options as its defaults, validated once. */
  with(options: Options): BuiltInCodec<Options>;
}

export function checkCodec<Options>(codec: Codec<Options>): Codec<Options> {
  if (typeof codec?.createEncoder !== 'function') throw argumentTypeError('codec', 'a codec, such as base64', codec);
  return codec;
}

const roots = /* @__PURE__ */ new WeakMap<object, Setting<object>>();

/** The recipe behind a codec of this package, for a caller that drives a conversion in its own memory. */
export function recipeOf<Options>(codec: Codec<Options>, direction: 'encoder' | 'decoder', options?: Options): Recipe {
  const root = roots.get(codec);
  if (root === undefined) throw argumentTypeError('codec', 'a codec of this package, such as base64', codec);
  return root.with(options)[direction].recipe;
}

export function createCodec<Options extends object>(
  name: string,
  format: Format<Options>,
  defaults: Options,
): BuiltInCodec<Options> {
  // Every method reads its options before it looks at its input, because a getter on them may detach that.
  const root = new Setting(name, format, defaults);

  function withSignal(options: unknown): [Setting<Options>, AbortSignal | undefined] {
    const checks = { ...format.checks, signal: abortSignal } as Checks<Abortable>;
    const { signal, ...rest } = readOptions(options, checks);
    return [root.with(rest), signal];
  }

  const codec = Object.freeze<BuiltInCodec<Options>>({
    encode: (data, options) => root.with(options).encoder.toText(toSource(data, 'data')),
    decode: (text, options) => root.with(options).decoder.toBytes(toSource(text, 'text')),
    decodeToString: (text, options) => root.with(options).decoder.toDecodedText(toSource(text, 'text')),
    encodeToBytes: (data, options) => root.with(options).encoder.toBytes(toSource(data, 'data')),
    encodeInto: (data, target, options) => root.with(options).encoder.into(toSource(data, 'data'), toTarget(target)),
    decodeInto: (text, target, options) => root.with(options).decoder.into(toSource(text, 'text'), toTarget(target)),
    maxEncodedLength: (length, options) =>
      root.with(options).encoder.recipe.maxLength(checkLength('byteLength', length)),
    maxDecodedLength: (length, options) =>
      root.with(options).decoder.recipe.maxLength(checkLength('textLength', length)),
    isValid: (text, options) => root.with(options).decoder.isValid(toSource(text, 'text')),
    async encodeAsync(data, options) {
      const [setting, signal] = withSignal(options);
      return convertAsync(setting.encoder.recipe, toSource(data, 'data'), signal);
    },
    async decodeAsync(text, options) {
      const [setting, signal] = withSignal(options);
      return convertAsync(setting.decoder.recipe, toSource(text, 'text'), signal);
    },
    createEncoder: (options) => createIncremental(root.with(options).encoder.recipe),
    createDecoder: (options) => createIncremental(root.with(options).decoder.recipe),
    with(options) {
      const preset = root.with(options).options;
      format.encoder(name, preset);
      return createCodec(name, format, preset);
    },
  });
  roots.set(codec, root as unknown as Setting<object>);
  return codec;
}

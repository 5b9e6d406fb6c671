import { type Bytes, type Input, toSource, toTarget } from '../base/bytes.js';
import { argumentTypeError, checkLength } from '../base/misuse.js';
import { abortSignal, type Checks, readOptions } from '../base/options.js';
import { convertAsync } from '../driver/async.js';
import { createIncremental, type Incremental } from '../driver/incremental.js';
import { OneShot } from '../driver/one-shot.js';
import type { Recipe } from '../driver/recipe.js';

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

export function checkCodec<Options>(codec: Codec<Options>): Codec<Options> {
  if (typeof codec?.createEncoder !== 'function') throw argumentTypeError('codec', 'a codec, such as base64', codec);
  return codec;
}

/** What a format gives the generic codec. */
export interface Format<Options> {
  checks: Checks<Options>;
  /** Throws for options that do not go together. */
  encoder(codec: string, options: Options): Recipe;
  /** Throws for options whose text could not be read back. */
  decoder(codec: string, options: Options): Recipe;
}

/** One set of options, compiled on first use. */
class Compiled<Options> {
  private encoding: OneShot | undefined;
  private decoding: OneShot | undefined;

  constructor(
    private readonly name: string,
    private readonly format: Format<Options>,
    readonly options: Options,
  ) {}

  get encoder(): OneShot {
    this.encoding ??= new OneShot(this.format.encoder(this.name, this.options));
    return this.encoding;
  }

  get decoder(): OneShot {
    this.decoding ??= new OneShot(this.format.decoder(this.name, this.options));
    return this.decoding;
  }
}

/** A program uses a few sets of options; one that makes new sets without end must not fill the memory. */
const MOST_COMPILED = 64;

function keyOf(options: object): string {
  let key = '';
  for (const name in options) {
    const value = String(options[name as keyof object]);
    key += `${name}${value.length}:${value}`;
  }
  return key;
}

const compilers = new WeakMap<object, (options: unknown) => { encoder: OneShot; decoder: OneShot }>();

/** The recipe behind a codec of this package, for a caller that drives a conversion in its own memory. */
export function recipeOf<Options>(codec: Codec<Options>, direction: 'encoder' | 'decoder', options?: Options): Recipe {
  const compile = compilers.get(codec);
  if (compile === undefined) throw argumentTypeError('codec', 'a codec of this package, such as base64', codec);
  return compile(options)[direction].recipe;
}

export function createCodec<Options extends object>(
  name: string,
  format: Format<Options>,
  defaults: Options,
): Codec<Options> {
  const plain = new Compiled(name, format, defaults);
  let cache: Map<string, Compiled<Options>> | undefined;

  // Every method calls this before it looks at its input, because a getter on the options may detach that.
  function compile(options: unknown): Compiled<Options> {
    if (options === undefined) return plain;
    const given = readOptions(options, format.checks);
    const key = keyOf(given);
    cache ??= new Map();
    let compiled = cache.get(key);
    if (compiled === undefined) {
      compiled = new Compiled(name, format, { ...defaults, ...given });
      if (cache.size === MOST_COMPILED) cache.clear();
      cache.set(key, compiled);
    }
    return compiled;
  }

  function compileAbortable(options: unknown): [Compiled<Options>, AbortSignal | undefined] {
    const checks = { ...format.checks, signal: abortSignal } as Checks<Abortable>;
    const { signal, ...rest } = readOptions(options, checks);
    return [compile(rest), signal];
  }

  const codec = Object.freeze<Codec<Options>>({
    encode: (data, options) => compile(options).encoder.toText(toSource(data, 'data')),
    decode: (text, options) => compile(options).decoder.toBytes(toSource(text, 'text')),
    encodeToBytes: (data, options) => compile(options).encoder.toBytes(toSource(data, 'data')),
    encodeInto: (data, target, options) => compile(options).encoder.into(toSource(data, 'data'), toTarget(target)),
    decodeInto: (text, target, options) => compile(options).decoder.into(toSource(text, 'text'), toTarget(target)),
    maxEncodedLength: (length, options) => compile(options).encoder.recipe.maxLength(checkLength('byteLength', length)),
    maxDecodedLength: (length, options) => compile(options).decoder.recipe.maxLength(checkLength('textLength', length)),
    isValid: (text, options) => compile(options).decoder.isValid(toSource(text, 'text')),
    async encodeAsync(data, options) {
      const [compiled, signal] = compileAbortable(options);
      return convertAsync(compiled.encoder.recipe, toSource(data, 'data'), signal);
    },
    async decodeAsync(text, options) {
      const [compiled, signal] = compileAbortable(options);
      return convertAsync(compiled.decoder.recipe, toSource(text, 'text'), signal);
    },
    createEncoder: (options) => createIncremental(compile(options).encoder.recipe),
    createDecoder: (options) => createIncremental(compile(options).decoder.recipe),
    with(options) {
      const preset = { ...defaults, ...readOptions(options, format.checks) };
      format.encoder(name, preset);
      return createCodec(name, format, preset);
    },
  });
  compilers.set(codec, compile);
  return codec;
}

// ECMAScript's base64 and hex methods of Uint8Array. The order of the checks is the standard's, and can be observed.
import { toTarget } from '../base/bytes.js';
import { base64 } from '../codecs/base64.js';
import { hex } from '../codecs/hex.js';
import { type Decoded, LAST_CHUNK_HANDLINGS, readBase64, readHex } from './uint8array-readers.js';

type Options = Record<string, unknown> | undefined;

const ALPHABETS = ['base64', 'base64url'] as const;

function checkThis(array: unknown): void {
  if (Reflect.get(Uint8Array.prototype, Symbol.toStringTag, array) !== 'Uint8Array')
    throw new TypeError('this must be a Uint8Array');
}

function checkText(text: unknown): string {
  if (typeof text !== 'string') throw new TypeError('the text must be a string');
  return text;
}

function choice<Name extends string>(options: Options, key: string, names: readonly Name[]): Name {
  if (options !== undefined && Object(options) !== options) throw new TypeError('options must be an object');
  const value = options?.[key];
  if (value === undefined) return names[0];
  if (!names.includes(value as Name)) throw new TypeError(`${key} must be one of ${names.join(', ')}`);
  return value as Name;
}

function toArray({ bytes, error }: Decoded): Uint8Array {
  if (error) throw error;
  return new Uint8Array(bytes);
}

/** The bytes before a fault are written too. */
function write(target: Uint8Array, { bytes, read, error }: Decoded): { read: number; written: number } {
  target.set(bytes);
  if (error) throw error;
  return { read, written: bytes.length };
}

// Methods, because the standard's functions are not constructors. A default keeps an argument out of `length`.
const statics = {
  fromBase64(string: unknown, options: Options = undefined): Uint8Array {
    const text = checkText(string);
    const isUrl = choice(options, 'alphabet', ALPHABETS) === 'base64url';
    return toArray(
      readBase64(text, isUrl, choice(options, 'lastChunkHandling', LAST_CHUNK_HANDLINGS), Number.POSITIVE_INFINITY),
    );
  },
  fromHex(string: unknown): Uint8Array {
    return toArray(readHex(checkText(string), Number.POSITIVE_INFINITY));
  },
};

const methods = {
  toBase64(options: Options = undefined): string {
    checkThis(this);
    const alphabet = choice(options, 'alphabet', ALPHABETS) === 'base64url' ? 'url' : 'standard';
    const padding = !options?.omitPadding;
    return base64.encode(toTarget(this), { alphabet, padding });
  },
  toHex(): string {
    checkThis(this);
    return hex.encode(toTarget(this));
  },
  setFromBase64(string: unknown, options: Options = undefined): { read: number; written: number } {
    checkThis(this);
    const text = checkText(string);
    const isUrl = choice(options, 'alphabet', ALPHABETS) === 'base64url';
    const handling = choice(options, 'lastChunkHandling', LAST_CHUNK_HANDLINGS);
    const target = toTarget(this);
    return write(target, readBase64(text, isUrl, handling, target.length));
  },
  setFromHex(string: unknown): { read: number; written: number } {
    checkThis(this);
    const text = checkText(string);
    const target = toTarget(this);
    return write(target, readHex(text, target.length));
  },
};

/** Adds `Uint8Array.fromBase64` and `fromHex`, and `toBase64`, `toHex`, `setFromBase64` and `setFromHex`, where missing. */
export function install(): void {
  for (const [holder, functions] of [
    [Uint8Array, statics],
    [Uint8Array.prototype, methods],
  ]) {
    for (const [name, value] of Object.entries(functions)) {
      if (!Object.hasOwn(holder, name))
        Object.defineProperty(holder, name, { value, writable: true, configurable: true });
    }
  }
}

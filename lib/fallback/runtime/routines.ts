// Finds the runtime's own routines for base64 and hex: `Buffer`'s, or else `Uint8Array`'s.
import { BASE64, BASE64_URL, HEX_LOWER, HEX_UPPER } from '../../base/alphabets.js';
import { allocateApart, slice } from '../../base/bytes.js';
import { type Encoding, type Methods, methodsOfBuffer } from './buffer.js';

/** Methods that have passed the probe, and that decline where the runtime's own would throw. */
export interface Routine {
  /** The digits that it writes. */
  alphabet: string;
  /** Another spelling that it may read. */
  alias: string;
  pads: boolean;
  encode(bytes: Uint8Array): string | undefined;
  /** As in `Methods`, or -1. */
  decode(text: string, to: Uint8Array): number;
}

/** core-js makes its functions print as native code, but cannot take away their `prototype`. */
function isBuiltIn(method: object): boolean {
  return String(method).includes('[native code]') && !('prototype' in method);
}

function methodsOfUint8Array(encoding: Encoding): Methods | undefined {
  const name = encoding === 'hex' ? 'Hex' : 'Base64';
  const [to, setFrom] = [`to${name}`, `setFrom${name}`].map((key) => Reflect.get(Uint8Array.prototype, key));
  // An imitation would be slower than our own loops, and may even be built on them.
  if (![to, setFrom].every(isBuiltIn)) return undefined;
  const options = { alphabet: encoding, omitPadding: encoding === 'base64url' };
  return {
    encode: (bytes) => to.call(bytes, options),
    decode: (text, target) => setFrom.call(target, text, options).written,
  };
}

/** Takes methods on if they give the alphabet back. */
function adopt(methods: Methods | undefined, alphabet: string, alias: string): Routine | undefined {
  function encode(bytes: Uint8Array): string | undefined {
    try {
      return methods?.encode(bytes);
    } catch {
      return undefined;
    }
  }
  function decode(text: string, to: Uint8Array): number {
    try {
      return methods?.decode(text, to) ?? -1;
    } catch {
      return -1;
    }
  }
  const work = allocateApart(alphabet.length);
  const length = decode(alphabet, work);
  const isSound = length > 0 && encode(slice(work, 0, length)) === alphabet;
  return isSound ? { alphabet, alias, pads: encode(slice(work, 0, 1))?.length === 4, encode, decode } : undefined;
}

const SPELLINGS: [Encoding, alphabet: string, alias: string][] = [
  ['base64', BASE64, BASE64_URL],
  ['base64url', BASE64_URL, BASE64],
  ['hex', HEX_LOWER, HEX_UPPER],
];

const routines: Routine[][] = [];

/** The routines whose digits hold this many bits. */
export function routinesFor(bits: number): Routine[] {
  routines[bits] ??= SPELLINGS.filter(([, alphabet]) => alphabet.length === 1 << bits).flatMap(
    ([encoding, alphabet, alias]) =>
      adopt(methodsOfBuffer(encoding, alphabet + alias), alphabet, alias) ??
      adopt(methodsOfUint8Array(encoding), alphabet, alias) ??
      [],
  );
  return routines[bits];
}

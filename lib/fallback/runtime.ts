// Finds the runtime's own routines for base64 and hex: `Buffer`'s, or else `Uint8Array`'s.
import { type Encoding, type Methods, methodsOfBuffer } from './runtime-buffer.js';

export interface Routine extends Methods {
  bits: number;
  /** The digits that it writes. */
  alphabet: string;
  /** Another spelling that it may read. */
  alias: string;
  pads: boolean;
}

function methodsOfUint8Array(encoding: Encoding): Methods | undefined {
  const name = encoding === 'hex' ? 'Hex' : 'Base64';
  const [to, setFrom] = [`to${name}`, `setFrom${name}`].map((key) => Reflect.get(Uint8Array.prototype, key));
  // An imitation would be slower than our own loops, and may even be built on them.
  if (![to, setFrom].every((method) => String(method).includes('[native code]'))) return undefined;
  const options = { alphabet: encoding, omitPadding: encoding === 'base64url' };
  return {
    encode: (bytes) => to.call(bytes, options),
    decode(text, target) {
      try {
        return setFrom.call(target, text, options).written;
      } catch {
        return -1;
      }
    },
  };
}

function findRoutines(): Routine[] {
  const shared = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
  const spellings: [Encoding, string, string][] = [
    ['base64', `${shared}+/`, `${shared}-_`],
    ['base64url', `${shared}-_`, `${shared}+/`],
    ['hex', '0123456789abcdef', '0123456789ABCDEF'],
  ];
  return spellings.flatMap(([encoding, alphabet, alias]) => {
    const methods = methodsOfBuffer(encoding) ?? methodsOfUint8Array(encoding);
    return methods
      ? [{ bits: Math.log2(alphabet.length), alphabet, alias, pads: encoding === 'base64', ...methods }]
      : [];
  });
}

let routines: Routine[] | undefined;

export function routinesFor(bits: number): Routine[] {
  routines ??= findRoutines();
  return routines.filter((routine) => routine.bits === bits);
}

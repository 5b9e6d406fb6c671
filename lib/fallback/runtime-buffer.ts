import { allocateCopy, asBytes, IS_NODE } from '../base/bytes.js';

export type Encoding = 'base64' | 'base64url' | 'hex';

/** A runtime's routines as they are. Both may throw. */
export interface Methods {
  encode(bytes: Uint8Array): string;
  /** Returns the count of bytes written to `to`, which is from `allocateApart`. It makes bits only of digits. */
  decode(text: string, to: Uint8Array): number;
}

/**
 * No standard says what `Buffer` does with a character that is not a digit, so each is tried in both halves of a byte.
 * Some versions of Deno read a space as the hex digit 0, and some of Bun read U+00FF so.
 */
function readsOnlyDigits(encoding: Encoding, digits: string): boolean {
  const work = allocateCopy(3);
  const whole = encoding === 'hex' ? 2 : 3;
  for (let code = 0; code < 256; code++) {
    const other = String.fromCharCode(code);
    try {
      if (!digits.includes(other) && work.write(`a${other}${other}a`, encoding) === whole) return false;
    } catch {
      // To refuse it is as good as to skip it.
    }
  }
  return true;
}

/** `digits` are all the characters that the methods may read as digits. */
export function methodsOfBuffer(encoding: Encoding, digits: string): Methods | undefined {
  if (!IS_NODE || !readsOnlyDigits(encoding, digits)) return undefined;
  return {
    encode: (bytes) => asBytes(bytes).toString(encoding),
    decode: (text, to) => (to as Buffer).write(text, encoding),
  };
}

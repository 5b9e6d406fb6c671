// The routines of Node's own modules, which a bundle for browsers leaves out.
import { allocateCopy, asBytes, IS_NODE, slice } from '../../base/bytes.js';
import type { CrcPlan } from '../../base/plans.js';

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

/** Moves a CRC register over the first `length` bytes, or declines. */
export type CrcRoutine = (register: number, bytes: Uint8Array, length: number) => number | undefined;

/** zlib counts bytes in 32 bits. */
const ZLIB_LONGEST = 0xffffffff;

/** zlib's routine, where the plan is CRC-32's and the runtime has one that agrees with `own` on a view. */
export function routineOfZlib({ polynomial, reflected }: CrcPlan, own: CrcRoutine): CrcRoutine | undefined {
  if (!IS_NODE || !reflected || polynomial !== 0x04c11db7n << 32n) return undefined;
  const zlib = process.getBuiltinModule?.('node:zlib');
  const routine: CrcRoutine = (register, bytes, length) => {
    if (length > ZLIB_LONGEST) return undefined;
    try {
      // It takes and gives the register inverted.
      return ~zlib.crc32(length === bytes.length ? bytes : slice(bytes, 0, length), ~register >>> 0);
    } catch {
      return undefined;
    }
  };
  const sample = slice(Uint8Array.of(1, 2, 0xff), 1, 3);
  return routine(7, sample, 2) === own(7, sample, 2) ? routine : undefined;
}

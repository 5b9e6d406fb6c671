import { IS_NODE, NodeBuffer } from '../base/bytes.js';

export type Encoding = 'base64' | 'base64url' | 'hex';

export interface Methods {
  encode(bytes: Uint8Array): string;
  /** Returns the count of bytes written to `to`, which is from `allocateApart`, or -1. It may skip any character. */
  decode(text: string, to: Uint8Array): number;
}

// The global is a getter, which is slow to read.
const Own = NodeBuffer as typeof Buffer;

/** The same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return bytes instanceof Own ? bytes : Own.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function methodsOfBuffer(encoding: Encoding): Methods | undefined {
  if (!IS_NODE) return undefined;
  return {
    encode: (bytes) => asBuffer(bytes).toString(encoding),
    decode: (text, to) => (to as Buffer).write(text, encoding),
  };
}

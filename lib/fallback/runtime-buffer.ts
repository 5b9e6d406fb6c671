import { asBytes, IS_NODE } from '../base/bytes.js';

export type Encoding = 'base64' | 'base64url' | 'hex';

export interface Methods {
  encode(bytes: Uint8Array): string;
  /** Returns the count of bytes written to `to`, which is from `allocateApart`, or -1. It may skip any character. */
  decode(text: string, to: Uint8Array): number;
}

export function methodsOfBuffer(encoding: Encoding): Methods | undefined {
  if (!IS_NODE) return undefined;
  return {
    encode: (bytes) => asBytes(bytes).toString(encoding),
    decode: (text, to) => (to as Buffer).write(text, encoding),
  };
}

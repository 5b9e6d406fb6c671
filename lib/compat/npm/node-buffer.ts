// The packages that these layers stand in for give a `Buffer` everywhere. lib/browser has this file's twin.

const NodeBuffer: BufferConstructor = Buffer;

export { NodeBuffer as Buffer };

/** A codec's result as a `Buffer`, which on Node it is already. */
export function asBuffer(bytes: Buffer): Buffer {
  return bytes;
}

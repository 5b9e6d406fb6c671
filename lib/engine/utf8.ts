// Bytes to a string. The addon takes valid UTF-8, and the runtime's own decoder the rest.
import { asBytes, IS_NODE, slice } from '../base/bytes.js';
import { utf8Bytes } from '../base/text.js';
import { nativeBackend } from './index.js';

let decoder: InstanceType<typeof TextDecoder> | undefined;

function readByRuntime(bytes: Uint8Array, length: number): string {
  // The Buffer of older versions of Deno drops a byte-order mark.
  if (IS_NODE && bytes[0] !== 0xef) return asBytes(bytes).toString(undefined, 0, length);
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  // A copy, because browsers refuse shared and resizable memory.
  return decoder.decode(slice(bytes, 0, length).slice());
}

/** The first `length` bytes as UTF-8, with U+FFFD for those that are not. A byte-order mark stays. */
export function utf8Text(bytes: Uint8Array, length: number): string {
  return nativeBackend()?.readUtf8(bytes, length) ?? readByRuntime(bytes, length);
}

/** The text of the first `length` bytes, if they are UTF-8. */
export function exactUtf8(bytes: Uint8Array, length: number): string | undefined {
  const verdict = nativeBackend()?.readUtf8(bytes, length);
  if (verdict !== undefined) return verdict ?? undefined;
  const text = readByRuntime(bytes, length);
  return utf8Fault(bytes, length, text) < 0 ? text : undefined;
}

/** Where the first sequence starts that is not UTF-8, or -1. `text` is what `utf8Text` made of the bytes. */
export function utf8Fault(bytes: Uint8Array, length: number, text: string): number {
  let offset = 0;
  for (let from = 0, at = text.indexOf('\ufffd'); at >= 0; from = at + 1, at = text.indexOf('\ufffd', from)) {
    offset += utf8Bytes(text.slice(from, at)).length;
    // U+FFFD may also have been sent as such.
    if (offset + 3 > length || bytes[offset] !== 0xef || bytes[offset + 1] !== 0xbf || bytes[offset + 2] !== 0xbd) {
      return offset;
    }
    offset += 3;
  }
  return -1;
}

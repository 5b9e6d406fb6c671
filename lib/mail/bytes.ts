// Between bytes and strings, by `Buffer` where the runtime has it.
import { asBytes, type Bytes, NodeBuffer, slice } from '../base/bytes.js';
import { copyOfText } from '../base/text.js';

/** Well below the most arguments that any engine takes. */
const MOST_ARGUMENTS = 8192;

/** The string of these UTF-16 code units. */
export function textOfUnits(units: Uint8Array | Uint16Array | number[]): string {
  if (units.length <= MOST_ARGUMENTS) return Reflect.apply(String.fromCharCode, undefined, units);
  let text = '';
  for (let at = 0; at < units.length; at += MOST_ARGUMENTS) text += textOfUnits(units.slice(at, at + MOST_ARGUMENTS));
  return text;
}

/** Each byte as the character of the same number, so that string methods can search bytes. */
export function latin1Text(bytes: Uint8Array): string {
  return NodeBuffer ? asBytes(bytes).toString('latin1') : textOfUnits(bytes);
}

/** The reverse of `latin1Text`. */
export function latin1Bytes(text: string): Bytes {
  if (NodeBuffer) return copyOfText(text, 'latin1') as Bytes;
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes as Bytes;
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** The first `length` bytes as UTF-8, with U+FFFD for those that are not. A byte-order mark stays. */
export function utf8Text(bytes: Uint8Array, length: number): string {
  if (NodeBuffer) return asBytes(bytes).toString(undefined, 0, length);
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  const view = slice(bytes, 0, length);
  // Browsers refuse shared and resizable memory.
  const isPlain = view.buffer instanceof ArrayBuffer && !('resizable' in view.buffer && view.buffer.resizable);
  return decoder.decode(isPlain ? view : view.slice());
}

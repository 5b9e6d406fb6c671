// Between bytes and strings, by `Buffer` where that is the runtime's own.
import { asBytes, type Bytes, IS_NODE, NodeBuffer } from '../base/bytes.js';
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
  return IS_NODE ? asBytes(bytes).toString('latin1') : textOfUnits(bytes);
}

/** The reverse of `latin1Text`. */
export function latin1Bytes(text: string): Bytes {
  if (NodeBuffer) return copyOfText(text, 'latin1') as Bytes;
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes as Bytes;
}

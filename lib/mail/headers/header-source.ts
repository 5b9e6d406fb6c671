import { exactUtf8 } from '../../engine/utf8.js';
import { latin1Text } from '../bytes.js';
import { type Charset, hasShifts } from '../charsets/charsets.js';
import { toBuffer, toTextBuffer } from '../input.js';

/** A header's value before its words and parameters are read. */
export interface HeaderSource {
  text: string;
  /** The value is not UTF-8, so each character of `text` is a byte, whose charset depends on where it stands. */
  isRaw: boolean;
}

/** The label of a charset with pairs of bytes, at the start of a Q word or of an RFC 2231 value. */
const DOUBLE_BYTE_LABEL = /(gb(k|2312|18030)|big5|euc-?(jp|kr)|jis|5601-1987)(\?q\?|')/i;

/** About one pair in ten of those charsets is valid UTF-8 too, but never for a character of their own scripts. */
function isUtf8ByChance(text: string): boolean {
  return /[\x80-\u07ff]/.test(text) && !/[\u0800-\uffff]/.test(text) && DOUBLE_BYTE_LABEL.test(text);
}

export function readSource(value: unknown, name: string, fallback: Charset | undefined): HeaderSource {
  let text: string | undefined;
  if (typeof value === 'string') {
    text = value;
  } else {
    const bytes = toTextBuffer(value, name);
    text = exactUtf8(bytes, bytes.length);
    if (text === undefined || isUtf8ByChance(text)) return { text: latin1Text(bytes), isRaw: true };
  }
  // This comes first, because the pairs of these charsets look like quotes, semicolons and the marks of words.
  if (hasShifts(text, fallback)) {
    const bytes = toBuffer(text, name);
    text = fallback.decode(bytes, bytes.length);
  }
  return { text, isRaw: false };
}

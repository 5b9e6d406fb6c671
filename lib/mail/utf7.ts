import { base64 } from '../codecs/base64.js';
import { latin1Text } from './bytes.js';

function decodeShifted(digits: string): string {
  const bytes = base64.decode(`${digits}A`, { mode: 'lenient' });
  const length = Math.floor((digits.length * 6) / 16) * 2;
  // The added digit brings the bits after the last whole unit into view. They must be few, and zero.
  const isCut = (digits.length * 6) % 16 >= 6 || bytes[length] > 0;
  let text = '';
  for (let at = 0; at < length; at += 2) text += String.fromCharCode((bytes[at] << 8) | bytes[at + 1]);
  return isCut ? `${text}\ufffd` : text;
}

/** UTF-7 (RFC 2152) is ASCII with runs of UTF-16 in base64, so it needs no table. */
export function decodeUtf7(bytes: Uint8Array): string {
  return latin1Text(bytes)
    .replace(/[\x80-\xff]/g, '\ufffd')
    .replace(/\+([A-Za-z0-9+/]*)-?/g, (_, digits: string) => (digits ? decodeShifted(digits) : '+'))
    .replace(/\p{Surrogate}/gu, '\ufffd');
}

import { base64 } from '../codecs/base64.js';

function decodeShifted(digits: string): string {
  const bytes = base64.decode(`${digits}A`, { mode: 'lenient' });
  const length = Math.floor((digits.length * 6) / 16) * 2;
  // The added digit brings the bits after the last whole unit into view. They must be few, and zero.
  const isCut = (digits.length * 6) % 16 >= 6 || bytes[length] > 0;
  return bytes.subarray(0, length).swap16().toString('utf16le') + (isCut ? '\ufffd' : '');
}

/** UTF-7 (RFC 2152) is ASCII with runs of UTF-16 in base64, so it needs no table. */
export function decodeUtf7(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\xff]/g, '\ufffd')
    .replace(/\+([A-Za-z0-9+/]*)-?/g, (_, digits: string) => (digits ? decodeShifted(digits) : '+'))
    .replace(/\p{Surrogate}/gu, '\ufffd');
}

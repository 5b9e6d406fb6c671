// Known bytes, in the shapes in which people paste them.
import { base32, base64, base64url, hex } from 'sevenbit';

/** Its base64 has `+`, `/` and padding. */
export const DATA = Buffer.concat([Buffer.from('fbffbf0001', 'hex'), Buffer.from('the cat sat on a mat.')]);

const wrapped = base64.encode(DATA, { lineLength: 16, newline: '\r\n', finalNewline: true });
const jwt = ['{"alg":"HS256"}', DATA, 'signature'].map((part) => base64url.encode(part)).join('.');
const list = Array.from(DATA, (byte) => `0x${hex.encode(Uint8Array.of(byte))}`);

/** The codec, the text, and the cause that the advice must name. */
export const WRAPPED_UP = [
  ['base64', encodeURIComponent(base64.encode(DATA)), /URL escapes/],
  ['base64', base64.encode(DATA).replace('=', '%3d'), /URL escapes/],
  ['base64url', encodeURIComponent(base64url.encode(DATA, { padding: true })), /URL escapes/],
  ['base32', encodeURIComponent(base32.encode(DATA)), /URL escapes/],
  ['base64', JSON.stringify(wrapped).slice(1, -1), /JSON escapes/],
  ['base64', base64.encode(DATA).replaceAll('/', '\\/').replace('=', '\\u003d'), /JSON escapes/],
  ['base64', JSON.stringify(wrapped), /JSON string/],
  ['base64', jwt, /JWT/],
  ['base64url', `Bearer ${jwt}`, /JWT/],
  ['hex', list.join(', '), /each byte has one/],
  ['hex', list.join(' ').toUpperCase(), /each byte has one/],
  ['hex', `{\n  ${list.join(',\n  ')},\n};`, /a list/],
  ['hex', `[${list}]`, /a list/],
];

function dump(line) {
  return [DATA.subarray(0, 16), DATA.subarray(16)]
    .map((bytes, i) => {
      const columns = (groupSize, width) => hex.encode(bytes, { separator: ' ', groupSize }).padEnd(width);
      const address = (digits) => (16 * i).toString(16).padStart(digits, '0');
      return `${line(address, columns, bytes.toString('latin1').replace(/[^ -~]/g, '.'))}\n`;
    })
    .join('');
}

/** Whose dump it is, the text, and where its columns of bytes start and end. */
export const DUMPS = [
  ['xxd', dump((address, columns, text) => `${address(8)}: ${columns(2, 39)}  ${text}`), 10, 49],
  ['xxd, without text', dump((address, columns) => `${address(8)}: ${columns(1, 0)}`), 10, 57],
  ['hexdump -C', dump((address, columns, text) => `${address(8)}  ${columns(1, 47)}  |${text}|`), 10, 57],
  ['Wireshark', dump((address, columns, text) => `${address(4)}  ${columns(1, 47)}   ${text}`), 6, 53],
];

export const columnsOf = (text, start, end) => text.replace(/.+/g, (line) => line.slice(start, end));

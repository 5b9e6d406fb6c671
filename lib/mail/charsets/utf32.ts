import { viewOf } from '../../base/bytes.js';
import { textOfUnits } from '../bytes.js';
import type { Decode } from './tables.js';

/** UTF-32 needs no table. A leading byte-order mark is dropped. */
export function utf32(isLittleEndian: boolean): Decode {
  return (bytes, length) => {
    const view = viewOf(bytes);
    const units = new Uint16Array(Math.ceil(length / 2));
    let count = 0;
    for (let at = 0; at < length; at += 4) {
      const code = at + 4 <= length ? view.getUint32(at, isLittleEndian) : 0xfffd;
      if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
        units[count++] = 0xfffd;
      } else if (code > 0xffff) {
        units[count++] = 0xd800 + ((code - 0x10000) >> 10);
        units[count++] = 0xdc00 + (code & 0x3ff);
      } else if (at > 0 || code !== 0xfeff) {
        units[count++] = code;
      }
    }
    return textOfUnits(units.subarray(0, count));
  };
}

// UTF-7 (RFC 2152) is ASCII with runs of UTF-16 in base64, so it needs no table.
import { isHighSurrogate } from '../../base/text.js';
import { textOfUnits } from '../bytes.js';
import { BASE64_VALUES } from '../digits.js';

const PLUS = 0x2b;
const MINUS = 0x2d;
const REPLACEMENT = 0xfffd;

const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

/** It comes last, because a pair may span two runs. */
function replaceLoneSurrogates(units: Uint16Array): Uint16Array {
  for (let at = 0; at < units.length; at++) {
    if (isHighSurrogate(units[at]) && isLowSurrogate(units[at + 1])) at++;
    else if (isHighSurrogate(units[at]) || isLowSurrogate(units[at])) units[at] = REPLACEMENT;
  }
  return units;
}

export function decodeUtf7(bytes: Uint8Array): string {
  const { length } = bytes;
  const units = new Uint16Array(length);
  let count = 0;
  for (let at = 0; at < length; ) {
    const byte = bytes[at++];
    if (byte !== PLUS) {
      units[count++] = byte < 0x80 ? byte : REPLACEMENT;
      continue;
    }
    const start = at;
    let held = 0;
    let heldBits = 0;
    for (; at < length && BASE64_VALUES[bytes[at]] >= 0; at++) {
      held = (held << 6) | BASE64_VALUES[bytes[at]];
      heldBits += 6;
      if (heldBits < 16) continue;
      heldBits -= 16;
      units[count++] = held >> heldBits;
      held &= (1 << heldBits) - 1;
    }
    if (at === start) units[count++] = PLUS;
    // The bits after the last whole unit must be few, and zero.
    else if (heldBits >= 6 || held !== 0) units[count++] = REPLACEMENT;
    if (bytes[at] === MINUS) at++;
  }
  return textOfUnits(replaceLoneSurrogates(units.subarray(0, count)));
}

import { CR, FF, LF, SPACE, TAB } from '../base/ascii.js';
import type { Input } from '../base/bytes.js';
import { base64Mime } from '../codecs/base64.js';
import { qp } from '../codecs/qp.js';
import { toBuffer } from './input.js';
import { LONGEST_BODY_LINE } from './text-lines.js';

/** ISO-2022-JP text is full of it. */
const ESCAPE = 0x1b;

const SLICE_LENGTH = 64 * 1024;

/** Whether the only controls are those of text, so that a line end is a line end and not a byte of some format. */
function isText(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte >= SPACE || byte === LF || byte === TAB || byte === FF || byte === ESCAPE) continue;
    if (byte !== CR || bytes[at + 1] !== LF) return false;
  }
  return true;
}

function hasLongLine(bytes: Uint8Array): boolean {
  for (let start = 0; bytes.length - start > LONGEST_BODY_LINE; ) {
    const end = bytes.indexOf(LF, start);
    if (end < 0 || end - start - (bytes[end - 1] === CR ? 1 : 0) > LONGEST_BODY_LINE) return true;
    start = end + 1;
  }
  return false;
}

function qpFits(bytes: Uint8Array, limit: number): boolean {
  const encoder = qp.createEncoder();
  let length = 0;
  for (let at = 0; at < bytes.length && length <= limit; at += SLICE_LENGTH) {
    length += encoder.update(bytes.subarray(at, at + SLICE_LENGTH)).length;
  }
  return length + encoder.final().length <= limit;
}

/**
 * The shortest transfer encoding that brings the data through any mail system. With `encodeBody`, the data comes back
 * as it was, except that the line ends of text may become CRLF.
 */
export function chooseTransferEncoding(data: Input): '7bit' | 'quoted-printable' | 'base64' {
  const bytes = toBuffer(data, 'data');
  if (isText(bytes)) {
    if (bytes.every((byte) => byte < 0x80) && !hasLongLine(bytes)) return '7bit';
  } else if (bytes.includes(LF)) {
    return 'base64';
  }
  return qpFits(bytes, base64Mime.maxEncodedLength(bytes.length)) ? 'quoted-printable' : 'base64';
}

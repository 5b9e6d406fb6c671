// The bytes that a stretch of a URL stands for: tabs and line ends are dropped, and then each `%XX` is read.
import { CR, hexValue, LF, TAB } from '../../base/ascii.js';
import { type Bytes, concat, slice } from '../../base/bytes.js';
import { borrow } from '../../driver/scratch.js';
import { find } from '../chunks.js';

const PERCENT = 0x25;
const SPECIAL = [PERCENT, TAB, LF, CR];

/** After this many plain bytes, a search and a copy take the rest of the run. Escapes mostly come close together. */
const SHORT_RUN = 32;

function skipDropped(text: Uint8Array, from: number): number {
  let at = from;
  while (text[at] === TAB || text[at] === LF || text[at] === CR) at++;
  return at;
}

/** Decodes until the text ends or `room` bytes are written. */
function decodeInto(text: Uint8Array, output: Uint8Array, room: number): { read: number; written: number } {
  /** Where each special byte next stands, so that no stretch is searched twice. */
  const ahead = SPECIAL.map(() => -1);
  let read = skipDropped(text, 0);
  let written = 0;
  for (let run = 0; read < text.length && written < room; read = skipDropped(text, read)) {
    if (text[read] === PERCENT) {
      const high = skipDropped(text, read + 1);
      const low = skipDropped(text, high + 1);
      const value = (hexValue(text[high]) << 4) | hexValue(text[low]);
      output[written++] = value < 0 ? PERCENT : value;
      read = value < 0 ? high : low + 1;
      run = 0;
    } else if (run++ < SHORT_RUN) {
      output[written++] = text[read++];
    } else {
      let end = read + room - written;
      for (let i = 0; i < SPECIAL.length; i++) {
        if (ahead[i] < read) ahead[i] = find(text, SPECIAL[i], read);
        end = Math.min(end, ahead[i]);
      }
      output.set(slice(text, read, end), written);
      written += end - read;
      read = end;
    }
  }
  return { read, written };
}

export function percentDecode(text: Uint8Array): Bytes {
  const output = borrow(text.length);
  return concat([slice(output, 0, decodeInto(text, output, text.length).written)]);
}

/** Where in the text the decoded byte at `offset` is written. */
export function sourceOffset(text: Uint8Array, offset: number): number {
  return decodeInto(text, borrow(offset), offset).read;
}

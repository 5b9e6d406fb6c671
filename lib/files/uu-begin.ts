// Finds the `begin` line of a uuencoded block among prose.
import { CR, LF } from '../base/ascii.js';
import { endOfLine, latin1, skipShortLines } from './chunks.js';
import { LONGEST_LINE, startsBody } from './uu-line.js';

/** How much after a `begin` line tells a block from prose. */
const LOOKAHEAD = 256;

const BEGIN = /^begin(-base64)?[ \t]+([0-7]{1,6})[ \t]+(?=[^ \t])/;
/** As in `begin 0 a`. */
const SHORTEST_BEGIN = 9;
const LETTER_B = 0x62;

/** What a `begin` line says. */
interface Begin {
  name: string;
  mode: number;
  isBase64: boolean;
}

/** The start of a block. */
export interface Opening extends Begin {
  /** The first of the text after the `begin` line, from its line end on. */
  after: string;
}

/** Names are UTF-8 today, and were most often Latin-1 before. */
function decodeName(name: string): string {
  try {
    return decodeURIComponent(name.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return name;
  }
}

export function readBegin(line: string): Begin | undefined {
  const match = BEGIN.exec(line);
  if (!match) return undefined;
  let nameEnd = line.length;
  while (line[nameEnd - 1] === ' ' || line[nameEnd - 1] === '\t') nameEnd--;
  const name = decodeName(line.slice(match[0].length, nameEnd));
  return { name, mode: Number.parseInt(match[2], 8), isBase64: match[1] !== undefined };
}

export class BlockFinder {
  /** Whether the text goes on inside a line that cannot be a `begin`. */
  private inProse = false;

  /** Passes over prose until a body starts, or more text is needed, and returns how far it came. */
  search(text: Uint8Array, start: number, last: boolean): { at: number; opening?: Opening } {
    for (let at = start; at < text.length; ) {
      const end = endOfLine(text, at);
      if (!this.inProse && text[at] === LETTER_B && end - at <= LONGEST_LINE) {
        if (!last && end + LOOKAHEAD > text.length) return { at };
        const begin = end - at >= SHORTEST_BEGIN ? readBegin(latin1(text, at, end)) : undefined;
        const after = begin ? latin1(text, end, end + LOOKAHEAD) : '';
        if (begin && startsBody(after, begin.isBase64)) {
          const bodyStart = end + (text[end] === CR && text[end + 1] === LF ? 2 : 1);
          return { at: Math.min(text.length, bodyStart), opening: { ...begin, after } };
        }
      }
      this.inProse = end === text.length;
      at = skipShortLines(text, end + 1, SHORTEST_BEGIN);
    }
    return { at: text.length };
  }
}

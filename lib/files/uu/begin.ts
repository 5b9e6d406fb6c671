// Finds the `begin` line of a uuencoded block among prose.
import { CR, LF } from '../../base/ascii.js';
import type { DefectLog } from '../../base/defects.js';
import { asciiCodes } from '../../base/text.js';
import { base64 } from '../../codecs/base64.js';
import { FULL_LINE } from '../../fallback/uu/reading.js';
import { endOfLine, latin1, skipShortLines } from '../chunks.js';
import { isFullLine, LONGEST_LINE, startsBody } from './line.js';
import { readMode } from './mode.js';

/** How much after a `begin` line tells a block from prose. */
const LOOKAHEAD = 256;

/** `-encoded` is sharutils' mark of a name in base64. Files that were joined may each have a byte-order mark. */
const BEGIN = /^(?:\xef\xbb\xbf)?begin((?:-base64)?(?:-encoded)?|-encoded-base64)[ \t]+([^ \t]+)[ \t]+(?=[^ \t])/;
/** As in `begin 0 a`. */
const SHORTEST_BEGIN = 9;
const LETTER_B = 0x62;
const LETTER_M = 0x4d;
const MARK_START = 0xef;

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
  /** Where the `begin` line starts. */
  start: number;
}

/** Names are UTF-8 today, and were most often Latin-1 before. */
function decodeName(name: string): string {
  if (!/[\x80-\xff]/.test(name)) return name;
  try {
    return decodeURIComponent(name.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return name;
  }
}

/** A name that is not base64 after all stays as it is written, which is better than to lose its file. */
function fromBase64(name: string): string {
  const digits = asciiCodes(name);
  if (!base64.isValid(digits)) return name;
  const bytes = base64.decode(digits);
  return latin1(bytes, 0, bytes.length);
}

export function readBegin(line: string): Begin | undefined {
  const match = BEGIN.exec(line);
  const mode = match ? readMode(match[2]) : undefined;
  if (!match || mode === undefined) return undefined;
  let nameEnd = line.length;
  while (line[nameEnd - 1] === ' ' || line[nameEnd - 1] === '\t') nameEnd--;
  const name = line.slice(match[0].length, nameEnd);
  const form = match[1];
  return {
    name: decodeName(form.includes('encoded') ? fromBase64(name) : name),
    mode,
    isBase64: form.includes('base64'),
  };
}

export class BlockFinder {
  /** Whether the text goes on inside a line that cannot be a `begin`. */
  private inProse = false;

  /** `log` gets the lines that may be what is left of a block: a `begin` with no body, and full lines with no `begin`. */
  constructor(private readonly log?: DefectLog) {}

  /** Passes over prose until a body starts, or more text is needed, and returns how far it came. */
  search(text: Uint8Array, start: number, base: number, last: boolean): { at: number; opening?: Opening } {
    const { log } = this;
    for (let at = start; at < text.length; ) {
      const end = endOfLine(text, at);
      const first = this.inProse || end - at > LONGEST_LINE ? undefined : text[at];
      if (first === LETTER_B || first === MARK_START) {
        if (!last && end + LOOKAHEAD > text.length) return { at };
        const begin = end - at >= SHORTEST_BEGIN ? readBegin(latin1(text, at, end)) : undefined;
        const after = begin ? latin1(text, end, end + LOOKAHEAD) : '';
        if (begin && startsBody(after, begin.isBase64)) {
          const { name, mode, isBase64 } = begin;
          const bodyStart = end + (text[end] === CR && text[end + 1] === LF ? 2 : 1);
          return { at: Math.min(text.length, bodyStart), opening: { name, mode, isBase64, after, start: at } };
        }
        if (begin) log?.add('skipped-text', base + at, base + end);
      } else if (log && first === LETTER_M) {
        if (!last && end === text.length) return { at };
        if (end - at >= FULL_LINE && isFullLine(text, at, at + FULL_LINE))
          log.add('skipped-text', base + at, base + end);
      }
      this.inProse = end === text.length;
      at = skipShortLines(text, end + 1, SHORTEST_BEGIN);
    }
    return { at: text.length };
  }
}

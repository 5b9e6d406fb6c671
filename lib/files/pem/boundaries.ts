// Tells the boundaries of PEM's blocks from those that prose speaks of, and from those of a block that is commented out.
import { isLineEnd, SPACE } from '../../base/ascii.js';
import type { Source } from '../../base/bytes.js';
import { codeAt, indexIn, markOf, standsAt, stringOf } from '../envelope.js';

export const DASHES = '-----';
export const BEGIN = '-----BEGIN ';
export const END = '-----END ';

/** Room for a label and a line of base64. A look that is bounded keeps the time linear. */
const LOOK_AHEAD = 256;

const COMMENT = /^\s*(#|\/[/*]|[;>*%]|<!--|-- )/;
/** Without the marks that can also part the items of a list. */
const TRAILING_COMMENT = /^\s*(#|\/\/)/;

/**
 * A BEGIN, and then what no sentence has: an encrypted key's first header, a long word of base64, or a short one that
 * is not in lower case and is all of the body. A line end may be escaped.
 */
const STARTS_DATA =
  /^-----BEGIN [ -~]*?-----(?:\s|\\+[rn])*(?:Proc-Type:|[\w+/=\\]{40,}(?:[\s-]|$)|(?![a-z]+[\s-])[\w+/=\\]{4,}\s*-----END )/;

export const isWhitespace = (code: number): boolean => code === SPACE || (code >= 0x09 && code <= 0x0d);

/** Where the next BEGIN or END starts, or the length. */
export function nextBoundary(text: Source, from: number): number {
  let at = indexIn(text, '-', from);
  while (at < text.length && !standsAt(text, at, BEGIN) && !standsAt(text, at, END)) at = indexIn(text, '-', at + 1);
  return at;
}

/** Passes over white space and the marks of joined files. */
function skipSpace(text: Source, from: number): number {
  const mark = markOf(text);
  for (let at = from; ; ) {
    if (isWhitespace(codeAt(text, at))) at++;
    else if (standsAt(text, at, mark)) at += mark.length;
    else return at;
  }
}

/** Where the line that holds `index` starts, if that is after `floor`. */
function lineStartAfter(text: Source, floor: number, index: number): number | undefined {
  for (let at = index; at > floor; at--) if (isLineEnd(codeAt(text, at - 1))) return at;
  return undefined;
}

/**
 * The next boundary that counts, or the length. `from` is 0 or the end of a block. A boundary is misplaced if data
 * follows it, but its line starts with something other than a block.
 */
export function findBoundary(text: Source, from: number): { at: number; isMisplaced: boolean } {
  let followsBlock = from > 0;
  let firstWord = skipSpace(text, from);
  let floor = from;
  for (let at = nextBoundary(text, from); at < text.length; floor = at, at = nextBoundary(text, at + 1)) {
    const lineStart = lineStartAfter(text, floor, at);
    if (lineStart !== undefined) {
      followsBlock = false;
      firstWord = skipSpace(text, lineStart);
    }
    if (at === firstWord) return { at, isMisplaced: false };
    const before = stringOf(text, firstWord, Math.min(at, firstWord + LOOK_AHEAD));
    if (standsAt(text, at, END) || (followsBlock ? TRAILING_COMMENT : COMMENT).test(before)) continue;
    const isListed = followsBlock && !/[a-z]/i.test(before);
    if (isListed || STARTS_DATA.test(stringOf(text, at, at + LOOK_AHEAD))) return { at, isMisplaced: !followsBlock };
  }
  return { at: text.length, isMisplaced: false };
}

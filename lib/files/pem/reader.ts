// Reads PEM's blocks. Base64 has no dash, so one search passes over a whole body.
import { isBlank, isLineEnd, SPACE } from '../../base/ascii.js';
import type { Bytes, Source } from '../../base/bytes.js';
import { CodecError, FormatError, IncompleteError, InvalidCharacterError } from '../../base/errors.js';
import { describe } from '../../base/misuse.js';
import { relocate } from '../chunks.js';
import { bodyDecoder, codeAt, indexIn, offsetOf, partOf, standsAt, stringOf } from '../envelope.js';
import { BEGIN, DASHES, END, findBoundary, isWhitespace, nextBoundary } from './boundaries.js';

const codec = 'pem';
const MUST_START_LINE = `'${BEGIN}' must start its line`;
const UNESCAPE = 'unescape it: JSON.parse does so for JSON, and in other text turn each \\n into a line end';

// RFC 7468 counts the vertical tab as white space.
const decodeBase64 = /* @__PURE__ */ bodyDecoder(codec, '\v');

function formatError(text: Source, index: number, reason: string, remedy?: string): FormatError {
  return new FormatError({ codec, offset: offsetOf(text, index), reason, remedy });
}

function cutError(text: Source, reason: string): IncompleteError {
  return new IncompleteError({ codec, offset: offsetOf(text, text.length), reason });
}

/** The label that starts at `start`, and where the dashes after it end. */
function readLabel(text: Source, start: number): [label: string, end: number] {
  let at = start;
  for (; !standsAt(text, at, DASHES); at++) {
    if (at === text.length) throw cutError(text, 'the input ends inside a BEGIN or END line');
    const code = codeAt(text, at);
    if (code < SPACE || code > 0x7e) throw formatError(text, at, `the label is not closed by '${DASHES}'`);
  }
  return [stringOf(text, start, at), at + DASHES.length];
}

function endOfLine(text: Source, from: number, end: number): number {
  let at = from;
  while (at < end && !isLineEnd(codeAt(text, at))) at++;
  return at;
}

function skipBlanks(text: Source, from: number): number {
  let at = from;
  while (isBlank(codeAt(text, at))) at++;
  return at;
}

/** The headers of the block between `start` and `end`, and where its base64 starts. */
function readHeaders(text: Source, start: number, end: number): [headers: Record<string, string>, bodyStart: number] {
  const colon = start + indexIn(partOf(text, start, end), ':');
  // Escaped line ends hide the headers, and get their advice where the base64 is read.
  if (colon === end || standsAt(text, start, '\\')) return [{}, start];
  let at = start;
  while (isWhitespace(codeAt(text, at))) at++;
  if (endOfLine(text, at, colon) < colon) return [{}, start];

  // The whole block may be indented. A line that is indented further than the first goes on with the one before.
  while (at > start && isBlank(codeAt(text, at - 1))) at--;
  const margin = skipBlanks(text, at) - at;
  const headers = new Map<string, string>();
  for (let name = ''; ; ) {
    const lineEnd = endOfLine(text, at, end);
    const line = stringOf(text, at, lineEnd).trim();
    if (line === '' && lineEnd < end) return [Object.fromEntries(headers), lineEnd];
    const isFolded = skipBlanks(text, at) - at > margin;
    // Without the blank line, a damaged first line of base64 would pass for a header and be lost.
    if (lineEnd === end || !(isFolded || /^[!-9;-~]+:/.test(line))) {
      throw formatError(text, at, 'no blank line follows the headers');
    }
    if (!isFolded) name = line.slice(0, line.indexOf(':'));
    const value = isFolded ? line : line.slice(name.length + 1).trim();
    const before = headers.get(name);
    headers.set(name, before ? `${before}${isFolded ? ' ' : ', '}${value}` : value);
    at = lineEnd + (standsAt(text, lineEnd, '\r\n') ? 2 : 1);
  }
}

function readBody(text: Source, start: number, end: number, label: string): Bytes {
  try {
    return decodeBase64(partOf(text, start, end));
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    // All before the fault is ASCII, so its offset in the body is an index too.
    const at = start + error.offset;
    if (label.startsWith('PGP ')) throw formatError(text, at, "OpenPGP's armor is not PEM", 'gpg --dearmor reads it');
    // The END line has come, so no more input could mend it.
    if (error instanceof IncompleteError) throw formatError(text, at, 'the base64 ends inside a group');
    if (standsAt(text, at, '\\')) {
      const remedy = `the block has escapes, as in JSON; ${UNESCAPE}`;
      throw new InvalidCharacterError({ codec, offset: offsetOf(text, at), reason: error.reason, remedy });
    }
    throw relocate(error, codec, offsetOf(text, start));
  }
}

/** For a block that has other text before it on its line. */
function misplacedError(text: Source, at: number): FormatError {
  const isQuoted = /["'`](\s|\\+[rn])*$/.test(stringOf(text, Math.max(0, at - 8), at));
  const isEscaped = standsAt(text, readLabel(text, at + BEGIN.length)[1], '\\');
  const reason = isQuoted ? 'the block is still in quotes' : 'other text stands before the block on its line';
  const step = isQuoted ? 'take it out of them' : MUST_START_LINE;
  return formatError(text, at, reason, isEscaped ? `${step}, and ${UNESCAPE}` : step);
}

export function readBlocks(text: Source): { label: string; headers: Record<string, string>; data: Bytes }[] {
  const blocks = [];
  for (let from = 0; ; ) {
    const { at, isMisplaced } = findBoundary(text, from);
    if (at === text.length) break;
    if (isMisplaced) throw misplacedError(text, at);
    if (standsAt(text, at, END)) throw formatError(text, at, 'an END line has no BEGIN line', MUST_START_LINE);
    const [label, start] = readLabel(text, at + BEGIN.length);
    const end = nextBoundary(text, start);
    const unclosed = `the block ${describe(label)} has no END line`;
    if (end === text.length) throw cutError(text, unclosed);
    if (standsAt(text, end, BEGIN)) throw new IncompleteError({ codec, offset: offsetOf(text, end), reason: unclosed });
    const [endLabel, after] = readLabel(text, end + END.length);
    if (endLabel !== label) throw formatError(text, end, `the block ${describe(label)} ends as ${describe(endLabel)}`);
    const [headers, bodyStart] = readHeaders(text, start, end);
    blocks.push({ label, headers, data: readBody(text, bodyStart, end, label) });
    from = after;
  }
  if (blocks.length === 0) throw formatError(text, text.length, `no line starts with '${BEGIN}'`);
  return blocks;
}

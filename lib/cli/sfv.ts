// The lines of checksum lists. We write Simple File Verification (`name SUM`), and also read rhash's `sum  name` and
// BSD's `CRC32 (name) = sum`.

import { escapeBytes, hasRawBytes, nameFromBytes, nameToBytes, printable } from './names.js';
import { normalizeName } from './normalize.js';

/** A checksum as a list gives it. */
export interface ListedSum {
  value: bigint;
  /** It lacks leading zeros, so it may as well be a word of a name. */
  isShort: boolean;
}

/** One way to read a line. */
export interface Reading extends ListedSum {
  /** What to call the file if it is missing. */
  name: string;
  /** The paths that the name can mean, the likeliest first. */
  spellings: string[];
}

/** What a line can mean. Only the files that are there can settle it. */
export interface ListLine {
  /** The likeliest first. */
  readings: Reading[];
  /** The algorithm and the file of a line in BSD's form, even if the algorithm is another. */
  tagged: { tag: string; name: string } | undefined;
  /** It is a comment, unless a file has the name. */
  mayBeComment: boolean;
  /** The whole line, which may be a name whose sum is lost. */
  text: string;
  /** All but the last word, which may be a name whose sum is damaged. */
  head: string;
  /** Where SFV has its sum. */
  sumColumn: number;
}

/** What reading a line needs to know of the CRC. */
export interface SumReader {
  read(word: string): ListedSum | undefined;
  isCalled(tag: string): boolean;
}

const TAGGED = /^\s*([a-z][\w/-]*) *\((.+)\) ?= ?([\w+/]+=*)$/is;

/**
 * A name that a reader could trim, or take for a comment or a sum, gets `./`. One that a terminal could act on goes in
 * quotes, with `\xNN` for each awkward byte, which only we read.
 */
export function formatEntry(name: string, sum: string): string {
  if (printable(name) !== name) return `"${printable(name.replace(/["\\]/g, escapeBytes))}" ${sum}`;
  const line = `${name} ${sum}`;
  const isLikeAnotherForm = TAGGED.test(line) || /^(0x)?[0-9a-f]+ [ *]/i.test(line);
  return isLikeAnotherForm || /^[\s;#"*]/.test(name) ? `./${line}` : line;
}

function unescapeName(name: string): string {
  const bytes = nameToBytes(name)
    .toString('latin1')
    .replace(/\\x([0-9a-f]{2})/g, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  return nameFromBytes(Buffer.from(bytes, 'latin1'));
}

/** `written` may have spaces around it, which are either part of the name or there to line up columns. */
function readingsOf(written: string, sum: ListedSum | undefined): Reading[] {
  const trimmed = written.trim();
  if (sum === undefined || written === '' || written.includes('\0')) return [];
  const quoted = /^"(.+)"$/s.exec(trimmed)?.[1];
  const names = quoted === undefined ? [written, trimmed] : [unescapeName(quoted), quoted, trimmed];
  // Old Windows programs write names in their code page.
  if (hasRawBytes(trimmed)) names.push(nameToBytes(trimmed).toString('latin1'));
  const spellings = names
    .filter((name) => name !== '' && !name.includes('\0'))
    .flatMap((name) => {
      const slashed = name.replaceAll('\\', '/');
      return process.platform === 'win32' ? [slashed] : [name, slashed];
    })
    // macOS writes an accent as a character of its own, and other systems do not.
    .flatMap((name) => [name, normalizeName(name), normalizeName(name, 'NFD')]);
  const name = quoted === undefined ? (trimmed || written).replaceAll('\\', '/') : spellings[0];
  return [{ ...sum, name, spellings: [...new Set(spellings)] }];
}

/** A blank line gives nothing. */
export function parseLine(line: string, sums: SumReader): ListLine | undefined {
  // DOS ends a text with Ctrl-Z.
  const whole = line.endsWith('\x1a') ? line.slice(0, -1) : line;
  const text = whole.trimEnd();
  if (text === '') return undefined;

  const start = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t')) + 1;
  const last = sums.read(text.slice(start));
  const nameFirst = readingsOf(text.slice(0, Math.max(0, start - 1)), last);

  const [, word = '', gap = '', rest = ''] = /^\s*(\S+)( [ *]|[ \t])(.*)$/s.exec(whole) ?? [];
  const first = sums.read(word);
  // Many a name starts with a number and one space.
  const sumFirst = rest.trim() === '' || (first?.isShort && gap.length === 1) ? [] : readingsOf(rest, first);

  const [, tag, name, value] = TAGGED.exec(text) ?? [];
  const tagged = tag === undefined ? undefined : { tag, name };
  const bsd = tagged && sums.isCalled(tag) ? readingsOf(name, sums.read(value)) : [];

  // SFV has one space, so two speak for rhash's form.
  const readings = [...bsd, ...(gap.length === 2 ? [...sumFirst, ...nameFirst] : [...nameFirst, ...sumFirst])];
  return {
    readings: readings.sort((a, b) => Number(a.isShort) - Number(b.isShort)),
    tagged,
    // To cksfv, `#` starts a name like any other. Other programs start comments with it.
    mayBeComment: /^\s*(;|#\s)/.test(text) || (/^\s*#/.test(text) && last?.isShort !== false),
    text: text.trim(),
    head: text.slice(0, start).trim(),
    sumColumn: [...text.slice(0, start)].length + 1,
  };
}

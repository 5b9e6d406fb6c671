// Simple File Verification lists: a name, a space and a checksum in hex on each line.
import { escapeBytes, nameFromBytes, nameToBytes, printable } from './names.js';

export interface SfvEntry {
  /** The paths that the name can mean, the likeliest first. */
  spellings: string[];
  /** In upper case. */
  sum: string;
}

export interface SfvFault {
  column: number;
  cause: string;
}

/** A name that would not be read back as it is goes in quotes, with `\xNN` for each awkward byte. */
export function formatEntry(name: string, sum: string): string {
  if (printable(name) === name && !/^[\s;#"]|\s$|\\/.test(name)) return `${name} ${sum}`;
  return `"${printable(name.replace(/["\\]/g, escapeBytes))}" ${sum}`;
}

function unescapeName(name: string): string {
  const bytes = nameToBytes(name)
    .toString('latin1')
    .replace(/\\x([0-9a-f]{2})/g, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  return nameFromBytes(Buffer.from(bytes, 'latin1'));
}

function spellingsOf(name: string): string[] {
  const quoted = /^"(.+)"$/s.exec(name)?.[1];
  const names = quoted === undefined ? [name] : [unescapeName(quoted), quoted, name];
  const spellings = names.flatMap((each) =>
    quoted === undefined ? [each.replaceAll('\\', '/'), each] : [each, each.replaceAll('\\', '/')],
  );
  // macOS writes an accent as a character of its own, and other systems do not.
  return [...new Set(spellings.flatMap((each) => [each, each.normalize('NFC'), each.normalize('NFD')]))];
}

/** Reads a line whose checksum has `digits` digits. A comment or a blank line gives nothing. */
export function parseLine(line: string, digits: number): SfvEntry | SfvFault | undefined {
  // DOS ends a text with Ctrl-Z.
  const text = (line.endsWith('\x1a') ? line.slice(0, -1) : line).trimEnd();
  if (/^\s*([;#]|$)/.test(text)) return undefined;
  const start = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t')) + 1;
  const name = text.slice(0, start).trim();
  const sum = text.slice(start).replace(/^0x/i, '');
  if (name === '' || name.includes('\0')) return { column: 1, cause: 'expected a name, a space and a checksum' };
  if (sum.length !== digits || /[^0-9a-f]/i.test(sum)) {
    return { column: [...text.slice(0, start)].length + 1, cause: `expected a checksum of ${digits} hex digits` };
  }
  const spellings = spellingsOf(name).filter((spelling) => !spelling.includes('\0'));
  return { spellings, sum: sum.toUpperCase() };
}

// Uuencode as encoders write it, and as gateways pass it on.
import { encodeUu } from '../../support/reference.ts';

const lastOf = (lines, change) => lines.map((line, i) => (i === lines.length - 1 ? change(line, lines[i - 1]) : line));
const fullOf = (lines, change) => lines.map((line, i) => (line[0] === 'M' ? change(line, i) : line));
const insert = (lines, { next }, ...added) => lines.toSpliced(next(lines.length + 1), 0, ...added);

/** What encoders add to their lines. */
const SURPLUSES = {
  nothing: (lines) => lines,
  'a sum': (lines, { spell }) =>
    lines.map((line) => line + spell([...line.slice(1)].reduce((sum, c) => sum + c.charCodeAt(0) - 32, 0) % 64)),
  'a check character': (lines, { digit }) => lines.map((line) => line + digit()),
  'two check characters': (lines, { digit }) => lines.map((line) => line + digit() + digit()),
  'four check characters': (lines, { digit }) => lines.map((line) => line + digit() + digit() + digit() + digit()),
  'a letter': (lines) => lines.map((line, i) => line + String.fromCharCode(122 - (i % 26))),
  'a check character and a letter': (lines, { digit }) =>
    lines.map((line, i) => line + digit() + String.fromCharCode(122 - (i % 26))),
  'a letter and a check character': (lines, { digit }) => lines.map((line) => `${line}q${digit()}`),
  'line numbers in a column': (lines) => lines.map((line, i) => line.padEnd(72) + `${10 * i}`.padStart(8, '0')),
  'line numbers after a blank': (lines) => lines.map((line, i) => `${line} ${i + 1}`),
  'line numbers after a tab': (lines) => lines.map((line, i) => `${line}\t${i + 1}`),
  'line numbers that touch': (lines) => lines.map((line, i) => `${line}${i + 1}`),
  'line numbers of four digits': (lines) => lines.map((line, i) => line + `${i}`.padStart(4, '0')),
  'a check character on full lines': (lines, { digit }) => fullOf(lines, (line) => line + digit()),
  'two check characters on full lines': (lines, { digit }) => fullOf(lines, (line) => line + digit() + digit()),
  'an M on full lines': (lines) => fullOf(lines, (line) => `${line}M`),
  'one more character on the last line': (lines, { digit }) => lastOf(lines, (line) => line + digit()),
  'a stale tail on the last line': (lines) => lastOf(lines, (line, before = '') => line + before.slice(line.length)),
  'zeros that fill the last line': (lines, { spell }) => lastOf(lines, (line) => line.padEnd(61, spell(0))),
};

const MAIL = ['-- ', 'The sender', '', 'From: sender@example.org', 'Subject: part 2 of 2', ''];
const PROSE = ['-- cut here --', '------ CUT HERE ------', 'CUT HERE', 'END OF PART 1', '-'.repeat(60), 'Thanks'];

/** What happens on the way. */
const GATEWAYS = {
  'as it is': (lines) => lines,
  'with blanks stripped': (lines) => lines.map((line) => line.trimEnd()),
  'padded with blanks': (lines) => lines.map((line) => line.padEnd(80)),
  'with doubled dots': (lines) => lines.map((line) => line.replace(/^\./, '..')),
  'with dashes escaped': (lines) => lines.map((line) => line.replace(/^-/, '- -')),
  'double-spaced': (lines) => lines.flatMap((line) => [line, '']),
  'in two parts': (lines, chance) => insert(lines, chance, ...MAIL),
  'with a line of prose': (lines, chance) => insert(lines, chance, chance.pick(PROSE)),
};

/** Old encoders fill the last group with whatever their buffer holds. */
function encodeLines(data, { next, pick }, backtick) {
  const filled = Buffer.concat([data, Buffer.from([next(256), next(256)])]).subarray(0, 3 * Math.ceil(data.length / 3));
  const lines = encodeUu(pick([data, data, filled]), { backtick })
    .split('\n')
    .slice(0, -1);
  return lastOf(lines, (line) => String.fromCharCode(32 + (data.length % 45 || 45)) + line.slice(1));
}

const LENIENT = { mode: 'lenient' };
const only = (files) => (files.length === 1 ? files[0].data : '');
const blockReaders = {
  'uu.decodeFiles': ({ uu }, { block }) => only(uu.decodeFiles(block)),
  'lenient uu.decodeFiles': ({ uu }, { block }) => only(uu.decodeFiles(block, LENIENT)),
  decodeBody: ({ mail }, { block }) => mail.decodeBody(block, 'x-uuencode'),
};
const lineReaders = {
  'uu.decode': ({ uu }, { bare }) => uu.decode(bare),
  'lenient uu.decode': ({ uu }, { bare }) => uu.decode(bare, LENIENT),
  'decodeBody with no begin': ({ mail }, { bare }) => mail.decodeBody(bare, 'x-uuencode'),
};

const uuKinds = Object.entries(SURPLUSES).map(([name, addSurplus]) => ({
  name: `uuencode with ${name}`,
  readers: { ...blockReaders, ...lineReaders },
  treat(data, chance) {
    const backtick = chance.next(2) === 0;
    const spell = (value) => String.fromCharCode(value === 0 && backtick ? 96 : 32 + value);
    const tools = { ...chance, spell, digit: () => spell(chance.next(64)) };
    const gateway = chance.pick(Object.keys(GATEWAYS));
    const lines = GATEWAYS[gateway](addSurplus(encodeLines(data, chance, backtick), tools), chance);
    const newline = chance.pick(['\n', '\r\n']);
    const bare = lines.map((line) => line + newline).join('');
    return { gateway, bare, block: `begin 644 a${newline}${bare}${spell(0)}${newline}end${newline}` };
  },
}));

const base64Kinds = Object.entries(GATEWAYS).map(([name, pass]) => ({
  name: `a begin-base64 block ${name}`,
  readers: blockReaders,
  treat(data, chance) {
    const lines = data.toString('base64').match(new RegExp(`.{1,${chance.pick([16, 60, 60, 64, 76])}}`, 'g'));
    return { block: `begin-base64 644 a\n${pass(lines, chance).join('\n')}\n====\n` };
  },
}));

export const kinds = [...uuKinds, ...base64Kinds];

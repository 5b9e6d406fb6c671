// biome-ignore-all lint/complexity/noArguments: rest parameters would let the types accept any argument

import { lstat, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { BACKTICK, CR } from '../../base/ascii.js';
import { CodecError } from '../../base/errors.js';
import { describe } from '../../base/misuse.js';
import { uuLines } from '../../codecs/uu.js';
import { a2b_uu } from './binascii/uu.js';
import { type InputFile, Joiner, linesOf, type OutputFile, pathOf, readAll, writeAll } from './files.js';
import { checkKeywords, refuseKeywords } from './keywords.js';
import { asciiOf, BinasciiError } from './support.js';

/** `uu.Error`: no `begin` or `end` line, or a name that will not be written to. */
class UuError extends CodecError {
  override name = 'uu.Error';
}

export { UuError as Error };

const reading = (file: InputFile): InputFile => (file === '-' ? process.stdin : file);
const writing = (file: OutputFile): OutputFile => (file === '-' ? process.stdout : file);

/** Uuencodes a file. A path gives the default name and mode; `'-'` is standard input or output. */
export async function encode(
  in_file: InputFile,
  out_file: OutputFile,
  name?: string | null,
  mode?: number | null,
  keywords?: { backtick?: boolean },
): Promise<void> {
  checkKeywords(arguments, 4, ['backtick']);
  const backtick = Boolean(keywords?.backtick);
  const path = pathOf(reading(in_file));
  const bits = (mode ?? (path === undefined ? 0o666 : (await stat(path)).mode)) & 0o777;
  const shown = (name ?? basename(path ?? '-')).replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  const opening = asciiOf(`begin ${bits.toString(8)} ${shown}\n`, 'name');
  const body = uuLines.encodeToBytes(await readAll(reading(in_file)), { backtick });
  await writeAll(writing(out_file), Buffer.concat([opening, body, Buffer.from(`${backtick ? '`' : ' '}\nend\n`)]));
}

function decodeLine(line: Buffer, quiet: boolean): Buffer {
  try {
    return a2b_uu(line);
  } catch (error) {
    if (!(error instanceof BinasciiError)) throw error;
    // Some encoders write more than the line's length calls for.
    const bytes = a2b_uu(line.subarray(0, Math.floor((((line[0] - 32) & 63) * 4 + 5) / 3)));
    if (!quiet) process.stderr.write(`Warning: ${error.reason}\n`);
    return bytes;
  }
}

/**
 * The mode is whatever Python's `int(mode, 8)` reads. Only single characters repeat here: a group that repeats takes
 * stack for each turn, which a long line overflows.
 */
const BEGIN = /^begin [\t\v\f\r]*([+-]?)(?:0[oO]_?)?([0-7][0-7_]*)(?<!_)[\t\v\f\r]* (.*[^ \t\r\n\f])?/s;
const END = /^[ \t\r\n\f]*end[ \t\r\n\f]*$/;

function findBegin(text: Buffer): { name: string; mode: number; rest: Buffer } {
  let at = 0;
  for (const line of linesOf(text)) {
    at += line.length;
    const [, sign, digits, name = ''] = BEGIN.exec(line.toString('latin1')) ?? [];
    if (digits === undefined || digits.includes('__')) continue;
    // Three digits hold the permissions, and at most three underscores stand among them.
    const mode = digits.slice(-6).replaceAll('_', '').slice(-3);
    return { name, mode: Number.parseInt(sign + mode, 8), rest: text.subarray(at) };
  }
  throw new UuError('ERR_FORMAT', {
    codec: 'uu',
    offset: text.length,
    reason: 'No valid begin line found in input file',
  });
}

/** Decodes at once a body that is just as an encoder writes it, and tells where it ends. */
function decodeNeatBody(text: Buffer): [bytes: Buffer, end: number] {
  const body = text.subarray(0, text.indexOf('\nend') + 1);
  const newline = body.at(-2) === CR ? '\r\n' : '\n';
  try {
    return [uuLines.decode(body, { mode: 'strict', newline, backtick: body.includes(BACKTICK) }), body.length];
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return [Buffer.alloc(0), 0];
  }
}

/** Decodes the first block of a file. With no `out_file` it goes to its own name, which must be new and in this folder. */
export async function decode(
  in_file: InputFile,
  out_file?: OutputFile | null,
  mode?: number | null,
  quiet = false,
): Promise<void> {
  refuseKeywords(arguments, 4);
  const text = await readAll(reading(in_file));
  const begin = findBegin(text);
  const target = out_file == null ? await checkName(begin.name) : writing(out_file);
  const [neat, end] = decodeNeatBody(begin.rest);
  const decoded = new Joiner(neat);
  for (const line of linesOf(begin.rest.subarray(end))) {
    if (line.includes(0x65) && END.test(line.toString('latin1'))) {
      return writeAll(target, decoded.bytes(), mode ?? begin.mode);
    }
    decoded.add(decodeLine(line, quiet));
  }
  throw new UuError('ERR_INCOMPLETE', { codec: 'uu', offset: text.length, reason: 'Truncated input file' });
}

async function checkName(name: string): Promise<string> {
  const leaves = /^([/\\]|[a-z]:)|\.\.[/\\]|[^ -~]/i.test(name);
  if (!leaves && !(await lstat(name).catch(() => false))) return name;
  const reason = `${leaves ? 'Refusing to write to' : 'Cannot overwrite existing file'} ${describe(name)}`;
  throw new UuError('ERR_FORMAT', { codec: 'uu', offset: 0, reason });
}

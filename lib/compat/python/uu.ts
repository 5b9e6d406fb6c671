import { lstat, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { CodecError } from '../../base/errors.js';
import { describe } from '../../base/misuse.js';
import { uuLines } from '../../codecs/uu.js';
import { a2b_uu } from './binascii.js';
import { type InputFile, linesOf, type OutputFile, pathOf, readAll, writeAll } from './files.js';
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

/** Decodes the first block of a file. With no `out_file` it goes to its own name, which must be new and in this folder. */
export async function decode(
  in_file: InputFile,
  out_file?: OutputFile | null,
  mode?: number | null,
  quiet = false,
): Promise<void> {
  const text = await readAll(reading(in_file));
  const pieces: Buffer[] = [];
  let begin: RegExpExecArray | null = null;
  for (const line of linesOf(text)) {
    if (begin === null) {
      begin = /^begin \+?(?:0o)?([0-7]+) (.*)/s.exec(line.toString('latin1'));
    } else if (!line.includes(0x65) || line.toString('latin1').trim() !== 'end') {
      pieces.push(decodeLine(line, quiet));
    } else {
      const target = out_file ?? (await checkName(begin[2].trimEnd()));
      return writeAll(
        out_file == null ? target : writing(target),
        Buffer.concat(pieces),
        mode ?? Number.parseInt(begin[1], 8),
      );
    }
  }
  const details = {
    codec: 'uu',
    offset: text.length,
    reason: begin ? 'Truncated input file' : 'No valid begin line found in input file',
  };
  throw new UuError(begin ? 'ERR_INCOMPLETE' : 'ERR_FORMAT', details);
}

async function checkName(name: string): Promise<string> {
  const leaves = /^([/\\]|[a-z]:)|\.\.[/\\]|[^ -~]/i.test(name);
  if (!leaves && !(await lstat(name).catch(() => false))) return name;
  const reason = `${leaves ? 'Refusing to write to' : 'Cannot overwrite existing file'} ${describe(name)}`;
  throw new UuError('ERR_FORMAT', { codec: 'uu', offset: 0, reason });
}

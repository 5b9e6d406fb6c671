import { randomUUID } from 'node:crypto';
import { access, chmod, constants, lstat, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

/** A path, or a Node stream to read to its end. */
export type InputFile = string | URL | AsyncIterable<Uint8Array | string>;

/** A path, or a Node stream, which is left open. */
export type OutputFile = string | URL | { write(chunk: Uint8Array, done: (error?: Error | null) => void): unknown };

export function pathOf(file: unknown): string | undefined {
  return file instanceof URL ? fileURLToPath(file) : typeof file === 'string' ? file : undefined;
}

export function readAll(input: InputFile): Promise<Buffer> {
  const path = pathOf(input);
  return path === undefined ? buffer(input as AsyncIterable<Uint8Array>) : readFile(path);
}

/** A regular file appears whole or not at all. */
export async function writeAll(output: OutputFile, bytes: Uint8Array, mode?: number): Promise<void> {
  if (typeof output !== 'string' && !(output instanceof URL)) {
    return new Promise((resolve, reject) => output.write(bytes, (error) => (error ? reject(error) : resolve())));
  }
  const entry = await lstat(output).catch(() => undefined);
  const isLink = entry?.isSymbolicLink();
  const existing = isLink ? await stat(output).catch(() => undefined) : entry;
  if (entry && !existing?.isFile()) return writeFile(output, bytes, { mode: (mode ?? 0o666) & 0o777 });
  // A rename would replace a file that may not be written.
  if (existing && !(existing.mode & 0o200)) await access(output, constants.W_OK);
  const path = isLink ? await realpath(output) : (pathOf(output) as string);
  const temporary = join(dirname(path), `.sevenbit-${randomUUID()}`);
  const exactMode = mode ?? existing?.mode;
  try {
    await writeFile(temporary, bytes, { flag: 'wx', mode: (exactMode ?? 0o666) & 0o777 });
    // The umask has no say in a mode that is asked for or kept.
    if (exactMode !== undefined) await chmod(temporary, exactMode & 0o777);
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

/** The lines of some text, each with its LF. */
export function* linesOf(text: Buffer): Generator<Buffer, undefined> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = text.indexOf(0x0a, start) + 1 || text.length;
    yield text.subarray(start, end);
  }
}

const MOST_PIECES = 4096;

/** Joins decoded lines as they come. A Buffer for each line of a large file would fill the heap. */
export class Joiner {
  private readonly joined: Buffer[];
  private readonly pieces: Buffer[] = [];

  constructor(start: Buffer) {
    this.joined = [start];
  }

  add(piece: Buffer): void {
    if (this.pieces.push(piece) === MOST_PIECES) this.joined.push(Buffer.concat(this.pieces.splice(0)));
  }

  bytes(): Buffer {
    return Buffer.concat([...this.joined, ...this.pieces]);
  }
}

// Standard output and standard error. `process.stdout` is never touched: that would make a pipe non-blocking.
import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { nativeBackend } from '../../engine/index.js';
import { aboutFile, ClosedPipe, codeOf, Failure, onFile } from '../failure.js';
import { printable } from '../names.js';
import { writeAll } from './descriptors.js';
import { clearProgress, disableProgress } from './progress.js';

const isTerminal = isatty(1);

/**
 * A write that does not fit Linux's usual pipe waits for the reader, which then waits for the next chunk. With room
 * for a whole chunk's output, the two work side by side.
 */
const USUAL_PIPE = 64 * 1024;
const WIDE_PIPE = 256 * 1024;
let isWidened = false;

function write(bytes: Uint8Array, length: number): void {
  if (length > USUAL_PIPE && !isWidened) {
    isWidened = true;
    nativeBackend()?.widenPipe(1, WIDE_PIPE);
  }
  try {
    writeAll(1, bytes, length);
  } catch (error) {
    const isClosed = ['EPIPE', 'ECONNRESET', 'EOF'].includes(codeOf(error) ?? '');
    throw isClosed ? new ClosedPipe() : aboutFile('standard output', error);
  }
}

export function writeOutput(bytes: Uint8Array, length = bytes.length): void {
  if (isTerminal && length > 0) disableProgress();
  write(bytes, length);
}

let isFile: boolean | undefined;

/** Lines for a file cannot run into the line of progress, which would seldom be seen if each of them erased it. */
function isOutputAFile(): boolean {
  isFile ??= onFile('standard output', () => fstatSync(1)).isFile();
  return isFile;
}

export function printLine(text: string): void {
  const line = `${text}\n`;
  if (!isOutputAFile()) clearProgress();
  // The Windows console takes bytes in its own code page; only Node's stream hands it Unicode.
  if (isTerminal && process.platform === 'win32') process.stdout.write(line);
  else write(Buffer.from(line), Buffer.byteLength(line));
}

/** Writes one line to standard error, with any control character escaped. */
export function warn(message: string): void {
  clearProgress();
  console.error('%s', `sevenbit: ${printable(message)}`);
}

export function fail(message: string): void {
  warn(message);
  process.exitCode = 1;
}

/** Does the work for one file of several: a failure is reported, and the others still get their turn. */
export async function carryOn(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    fail(error.message);
  }
}

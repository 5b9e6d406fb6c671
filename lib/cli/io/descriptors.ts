// Synchronous reads and writes: they need no allocation and no trip to the thread pool.
import { read, readSync, writeSync } from 'node:fs';
import { promisify } from 'node:util';
import { codeOf } from '../failure.js';

const sleeper = new Int32Array(new SharedArrayBuffer(4));
const readAsync = promisify(read);

/** Another program may have made a shared descriptor non-blocking. Node cannot poll it, so this sleeps and retries. */
function waitIfBusy(error: unknown, attempt: number): void {
  if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
  Atomics.wait(sleeper, 0, 0, Math.min(0.02 * 2 ** attempt, 20));
}

export function writeAll(fd: number, bytes: Uint8Array, length = bytes.length): void {
  for (let at = 0, attempt = 0; at < length; ) {
    try {
      at += writeSync(fd, bytes, at, length - at);
      attempt = 0;
    } catch (error) {
      waitIfBusy(error, attempt++);
    }
  }
}

/** Reads what is there, or gives 0 at the end. Unless it `blocks`, signal handlers can run while it waits. */
export async function readSome(fd: number, buffer: Buffer, blocks: boolean): Promise<number> {
  for (let attempt = 0; ; attempt++) {
    try {
      if (blocks) return readSync(fd, buffer, 0, buffer.length, null);
      return (await readAsync(fd, buffer, 0, buffer.length, null)).bytesRead;
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (codeOf(error) === 'EOF') return 0;
      waitIfBusy(error, attempt);
    }
  }
}

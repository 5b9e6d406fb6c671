import { closeSync, fstatSync, openSync, type Stats } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { aboutFile, onFile } from '../failure.js';
import { toPath } from '../names.js';
import { readSome } from './descriptors.js';
import { disableProgress, showProgress } from './progress.js';

/** A chunk and what it converts to both fit the second-level cache. */
const CHUNK_LENGTH = 128 * 1024;

/** How often a run of synchronous reads lets signal handlers run. */
const CHUNKS_PER_TURN = 16;

/** The buffers of inputs that have ended, so that a folder of small files does not allocate one for each. */
const spareBuffers: Buffer[] = [];

/** A file, or standard input for `-`. */
export class Input {
  /** The name for messages. */
  readonly name: string;
  readonly fd: number;
  readonly stats: Stats;
  /** Whether it can be read again from its start. Standard input may have begun in the middle of a file. */
  readonly isSeekable: boolean;

  constructor(private readonly path: string) {
    this.name = path === '-' ? 'standard input' : path;
    this.fd = path === '-' ? 0 : onFile(path, () => openSync(toPath(path), 'r'));
    this.stats = onFile(this.name, () => fstatSync(this.fd));
    this.isSeekable = path !== '-' && this.stats.isFile();
    if (isatty(this.fd)) disableProgress();
  }

  /** The content, in chunks that are valid only until the next one is asked for. */
  async *chunks(): AsyncGenerator<Buffer> {
    const buffer = spareBuffers.pop() ?? Buffer.allocUnsafeSlow(CHUNK_LENGTH);
    const isFile = this.stats.isFile();
    try {
      for (let done = 0, count = 1; ; count++) {
        // A pipe can stall for ever. With no handler installed, a signal ends the process even inside a read.
        const length = await readSome(this.fd, buffer, isFile || process.listenerCount('SIGINT') === 0);
        if (length === 0) return;
        yield length === buffer.length ? buffer : buffer.subarray(0, length);
        done += length;
        showProgress(this.name, done, isFile ? this.stats.size : undefined);
        if (count % CHUNKS_PER_TURN === 0) await setImmediate();
      }
    } catch (error) {
      throw aboutFile(this.name, error);
    } finally {
      spareBuffers.push(buffer);
    }
  }

  close(): void {
    if (this.path !== '-') closeSync(this.fd);
  }
}

export async function withInput<Result>(path: string, use: (input: Input) => Promise<Result>): Promise<Result> {
  const input = new Input(path);
  try {
    return await use(input);
  } finally {
    input.close();
  }
}

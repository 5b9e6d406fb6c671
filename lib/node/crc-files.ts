import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { argumentTypeError } from '../base/misuse.js';
import { abortSignal, readOptions, wholeNumber } from '../base/options.js';
import type { Abortable } from '../codecs/codec.js';
import { type Crc, crc32, modelOf } from '../crc/crc.js';
import { type AnyCrc, type Path, runTask } from './file-task.js';
import { Stop, stopOf } from './stop.js';
import { sumWithAddon } from './sum-with-addon.js';
import { READ_LENGTH, sumWithFs } from './sum-with-fs.js';

/** The path of a file, in any form that `node:fs` takes. */
export type FilePath = string | Buffer | URL;

/** The options of `crcFiles`. */
export interface CrcFilesOptions extends Abortable {
  /** The most files open at once. The default is 4. */
  concurrency?: number | undefined;
}

/** A hand-over to the thread pool costs as much as summing several small files, so they go in batches. */
const LARGEST_BATCH = 64;

/** How long an aborted call waits for its files to close. Other work may be holding the whole thread pool. */
const CLOSING_MS = 20;

/** Waits for `work`, which does not reject. On abort, it stops the work and waits only a little longer. */
function untilAborted(work: Promise<unknown>, signal: AbortSignal, stop: Stop): Promise<void> {
  return new Promise((resolve) => {
    let timer: NodeJS.Timeout | undefined;
    const finish = (): void => {
      stopListening();
      clearTimeout(timer);
      resolve();
    };
    const stopListening = stopOf(signal).listen(() => {
      stop.stop(signal.reason);
      timer = setTimeout(finish, CLOSING_MS);
    });
    work.then(finish);
  });
}

function checkPaths(paths: unknown): Path[] {
  if (typeof paths === 'string' || ArrayBuffer.isView(paths) || !(Symbol.iterator in Object(paths))) {
    throw argumentTypeError('paths', 'a list of paths', paths);
  }
  return Array.from(paths as Iterable<unknown>, (path) => {
    if (typeof path === 'string') return path;
    // Not `instanceof`: under Jest, Node's own objects come from another realm.
    if (types.isUint8Array(path)) return Buffer.from(path);
    if (typeof (path as Partial<URL> | null)?.href === 'string') return fileURLToPath(path as URL);
    throw argumentTypeError('path', 'a string, a Buffer or a URL', path);
  });
}

/**
 * The CRCs of files, in the order given. The files are read and summed off the main thread, several at once. The first
 * that cannot be read rejects the whole with Node's usual error, once every file is closed.
 */
export function crcFiles(paths: Iterable<FilePath>, crc?: undefined, options?: CrcFilesOptions): Promise<number[]>;
export function crcFiles<Value extends number | bigint>(
  paths: Iterable<FilePath>,
  crc: Crc<Value>,
  options?: CrcFilesOptions,
): Promise<Value[]>;
export async function crcFiles(
  given: Iterable<FilePath>,
  crc: AnyCrc = crc32 as AnyCrc,
  options?: CrcFilesOptions,
): Promise<(number | bigint)[]> {
  const checks = { signal: abortSignal, concurrency: wholeNumber(1) };
  const { signal, concurrency = 4 } = readOptions<CrcFilesOptions>(options, checks);
  const paths = checkPaths(given);
  modelOf(crc);
  signal?.throwIfAborted();

  const values = new Array<number | bigint>(paths.length);
  const workers = Math.min(concurrency, paths.length);
  const stop = new Stop();
  let next = 0;

  async function work(): Promise<void> {
    let buffer: Buffer | undefined;
    while (next < paths.length) {
      // Batches shrink toward the end, so that a few large files still spread over the workers.
      let at = next;
      next += Math.min(LARGEST_BATCH, Math.ceil((paths.length - at) / (4 * workers)));
      const end = next;
      await runTask(crc, stop, async (task) => {
        while (at < end) {
          for (const value of await sumWithAddon(paths.slice(at, end), task)) values[at++] = value;
          if (at === end) return;
          // The addon is absent, or may not or could not read this file. Node reads it, or gives its own error.
          buffer ??= Buffer.allocUnsafe(READ_LENGTH);
          values[at] = await sumWithFs(paths[at], buffer, task);
          at++;
        }
      });
    }
  }

  const all = Promise.all(Array.from({ length: workers }, () => work().catch((error) => stop.stop(error))));
  await (signal ? untilAborted(all, signal, stop) : all);
  stop.throwIfStopped();
  return values;
}

/** The CRC of a file, read and summed off the main thread. A file that cannot be read gives Node's usual error. */
export function crcFile(path: FilePath, crc?: undefined, options?: Abortable): Promise<number>;
export function crcFile<Value extends number | bigint>(
  path: FilePath,
  crc: Crc<Value>,
  options?: Abortable,
): Promise<Value>;
export async function crcFile(
  path: FilePath,
  crc: AnyCrc = crc32 as AnyCrc,
  options?: Abortable,
): Promise<number | bigint> {
  const [value] = await crcFiles([path], crc, readOptions<Abortable>(options, { signal: abortSignal }));
  return value;
}

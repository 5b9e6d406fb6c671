import { open } from 'node:fs/promises';
import { toNamespacedPath } from 'node:path';
import { fileURLToPath } from 'node:url';
import { argumentTypeError } from '../base/misuse.js';
import { abortSignal, readOptions, wholeNumber } from '../base/options.js';
import type { Abortable } from '../codecs/codec.js';
import { type Crc, crc32, modelOf } from '../crc/crc.js';
import { engine } from '../engine/index.js';

/** The path of a file, in any form that `node:fs` takes. */
export type FilePath = string | Buffer | URL;

/** The options of `crcFiles`. */
export interface CrcFilesOptions extends Abortable {
  /** The most files open at once. The default is 4, the size of Node's thread pool. */
  concurrency?: number | undefined;
}

type AnyCrc = Crc<number | bigint>;

/** Fits the second-level cache, so that the bytes are still there when they are summed. */
const READ_LENGTH = 256 * 1024;

/** A hand-over to the thread pool costs as much as summing several small files, so they go in batches. */
const LARGEST_BATCH = 64;

/** Reads through `node:fs`, and sums on this thread. */
async function sumHere(path: FilePath, crc: AnyCrc, buffer: Buffer, signal: AbortSignal): Promise<number | bigint> {
  const file = await open(path);
  try {
    let value = crc('');
    for (;;) {
      signal.throwIfAborted();
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return value;
      value = crc(buffer.subarray(0, bytesRead), value);
    }
  } catch (error) {
    // An error from a read, as for a directory, does not name the file.
    if (!signal.aborted && error instanceof Error && !('path' in error)) {
      const shown = path instanceof URL ? fileURLToPath(path) : String(path);
      Object.assign(error, { path: shown, message: `${error.message} '${shown}'` });
    }
    throw error;
  } finally {
    await file.close();
  }
}

function nativePath(path: FilePath): string | Uint8Array {
  const plain = path instanceof URL ? fileURLToPath(path) : path;
  // Windows needs this form to get past its limit of 260 characters.
  return process.platform === 'win32' ? toNamespacedPath(String(plain)) : plain;
}

/** The CRCs of the first of `paths`, as far as the addon could read them. */
async function sumOnThread(paths: FilePath[], crc: AnyCrc, signal: AbortSignal): Promise<(number | bigint)[]> {
  const model = modelOf(crc);
  const sums = engine.sumFiles?.(model.plan, model.toRegister(model.empty), paths.map(nativePath));
  if (sums === undefined) return [];
  signal.addEventListener('abort', sums.cancel);
  const registers = await sums.registers;
  signal.removeEventListener('abort', sums.cancel);
  return registers.map((register) =>
    model.width > 32 ? model.toValue(register) : model.toNarrowValue(Number(register)),
  );
}

function checkPaths(paths: unknown): FilePath[] {
  if (typeof paths === 'string' || ArrayBuffer.isView(paths) || !(Symbol.iterator in Object(paths))) {
    throw argumentTypeError('paths', 'a list of paths', paths);
  }
  return Array.from(paths as Iterable<unknown>, (path) => {
    if (typeof path === 'string' || path instanceof URL) return path;
    if (path instanceof Uint8Array) return Buffer.from(path);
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
  // Each worker has a controller of its own, because Node warns of a signal with many listeners.
  const workers = Array.from({ length: Math.min(concurrency, paths.length) }, () => new AbortController());
  const stopAll = (reason: unknown): void => {
    for (const worker of workers) worker.abort(reason);
  };
  let next = 0;

  async function work(stopped: AbortSignal): Promise<void> {
    let buffer: Buffer | undefined;
    while (next < paths.length) {
      // Batches shrink toward the end, so that a few large files still spread over the workers.
      let at = next;
      next += Math.min(LARGEST_BATCH, Math.ceil((paths.length - at) / (4 * workers.length)));
      for (const end = next; at < end; ) {
        stopped.throwIfAborted();
        for (const value of await sumOnThread(paths.slice(at, end), crc, stopped)) values[at++] = value;
        if (at === end || stopped.aborted) continue;
        // The addon is absent or could not read this file. Node reads it, or gives its own error.
        buffer ??= Buffer.allocUnsafe(READ_LENGTH);
        values[at] = await sumHere(paths[at], crc, buffer, stopped);
        at++;
      }
    }
  }

  const onAbort = (): void => stopAll(signal?.reason);
  signal?.addEventListener('abort', onAbort);
  await Promise.all(workers.map((worker) => work(worker.signal).catch(stopAll)));
  signal?.removeEventListener('abort', onAbort);
  workers[0]?.signal.throwIfAborted();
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

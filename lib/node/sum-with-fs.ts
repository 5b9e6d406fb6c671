// Reads through `node:fs`, and sums on this thread. No read waits on the thread pool for another program to write.
import * as fs from 'node:fs';
import type { Socket } from 'node:net';
import { promisify, types } from 'node:util';
import type { FileTask, Path } from './file-task.js';
import { pause } from './waiting.js';

const open = promisify(fs.open);
const fstat = promisify(fs.fstat);
const read = promisify(fs.read);
const close = promisify(fs.close);

/** Windows has neither of the last two, and `undefined` counts as 0. */
const FLAGS = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | fs.constants.O_NOCTTY;

/** Fits the second-level cache, so that the bytes are still there when they are summed. */
export const READ_LENGTH = 256 * 1024;

const WINDOWS_PIPE = /^[\\/]{2}[^\\/]+[\\/]pipe[\\/]/i;

/** A pipe under such a name was open before, so it has had its writer. */
const INHERITED = /^\/(dev\/(stdin$|fd\/)|proc\/)/;

/** Few programs sum a pipe, so the others do not pay for loading this. */
const loadNet = () => process.getBuiltinModule('node:net');

/** Gives `undefined` where the call would have had to wait. */
function unlessBusy(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'EAGAIN') throw error;
}

/**
 * Whether the event loop can take over a FIFO's descriptor. macOS would not report its end, Bun and Deno make no socket
 * of it, and a worker closes at its exit each number that `fs` opened and did not close, whoever has it by then.
 */
function canWatchFifos(): boolean {
  if (process.platform !== 'linux' || process.versions.bun || process.versions.deno) return false;
  return process.getBuiltinModule('node:worker_threads').isMainThread;
}

async function sumSocket(socket: Socket, task: FileTask): Promise<number | bigint> {
  task.stepAside();
  const stopListening = task.stop.listen(() => socket.destroy());
  try {
    task.stop.throwIfStopped();
    const hash = task.crc.createHash();
    for await (const chunk of socket) hash.update(chunk);
    return hash.value;
  } finally {
    stopListening();
    socket.destroy();
  }
}

/** With `awaitsWriter`, it is a FIFO, which also reads as ended before its first writer has come. */
async function sumReads(fd: number, awaitsWriter: boolean, buffer: Buffer, task: FileTask): Promise<number | bigint> {
  const hash = task.crc.createHash();
  for (let looks = 0, canEnd = !awaitsWriter; ; ) {
    const count = (await task.inTurn(() => read(fd, buffer, 0, buffer.length, null)).catch(unlessBusy))?.bytesRead;
    if (count === 0 && canEnd) return hash.value;
    canEnd ||= count !== 0;
    if (count) {
      hash.update(buffer.subarray(0, count));
      looks = 0;
    } else {
      task.stepAside();
      await pause(looks++, task.stop);
    }
  }
}

/** A file on which a server holds a lease is busy until that has been given back. */
async function openFile(path: Path, task: FileTask): Promise<number> {
  for (let looks = 0; ; looks++) {
    const fd = await task.inTurn(() => open(path, FLAGS)).catch(unlessBusy);
    if (fd !== undefined) return fd;
    await pause(looks, task.stop);
  }
}

async function sumPath(path: Path, buffer: Buffer, task: FileTask): Promise<number | bigint> {
  if (process.platform === 'win32' && WINDOWS_PIPE.test(String(path))) {
    return sumSocket(loadNet().connect(String(path)), task);
  }
  const fd = await openFile(path, task);
  let socket: Socket | undefined;
  try {
    const stats = await fstat(fd);
    if (!stats.isFile()) task.stepAside();
    if (stats.isFIFO() && canWatchFifos()) {
      socket = new (loadNet().Socket)({ fd, readable: true, writable: false });
      return await sumSocket(socket, task);
    }
    return await sumReads(fd, stats.isFIFO() && !INHERITED.test(String(path)), buffer, task);
  } finally {
    if (!socket) await close(fd);
  }
}

/** The CRC of a file, or Node's usual error. */
export async function sumWithFs(path: Path, buffer: Buffer, task: FileTask): Promise<number | bigint> {
  try {
    return await sumPath(path, buffer, task);
  } catch (error) {
    // An error from a read, as for a directory, does not name the file.
    if (!task.stop.isStopped && types.isNativeError(error) && 'syscall' in error && !('path' in error)) {
      Object.assign(error, { path: String(path), message: `${error.message} '${path}'` });
    }
    throw error;
  }
}

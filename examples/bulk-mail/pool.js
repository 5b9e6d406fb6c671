import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';

export function createPool(workerUrl) {
  const threads = availableParallelism();
  // With a second task at hand, a thread need not wait for the main thread between two messages.
  return new Piscina({
    filename: workerUrl.href,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: 2,
  });
}

/**
 * Runs each task that the iterator `tasks` gives, and hands `report` its `file` and `message` with the result, or with
 * an `error`. A task's `bytes` move to the worker without a copy.
 */
export async function runAll(pool, tasks, report, taskOptions) {
  async function drain() {
    for await (const task of tasks) {
      const options = { ...taskOptions, transferList: task.bytes && [task.bytes.buffer] };
      const outcome = await pool.run(task, options).catch((error) => ({ error: error.message }));
      report({ file: task.file, message: task.message, ...outcome });
    }
  }
  // A few tasks for each thread keep it busy, and no more of a mailbox than that is in memory.
  await Promise.all(Array.from({ length: 4 * pool.maxThreads }, drain));
}

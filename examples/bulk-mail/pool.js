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

/** Runs the pool's task on each path, and gives `report` a `{ file, ...result }` or a `{ file, error }` for each. */
export async function runAll(pool, paths, report, taskOptions) {
  const queue = paths.values();
  async function drain() {
    for (const file of queue) {
      const outcome = await pool.run(file, taskOptions).catch((error) => ({ error: error.message }));
      report({ file, ...outcome });
    }
  }
  // A few tasks for each thread keep it busy, without a promise for every file of a huge folder.
  await Promise.all(Array.from({ length: 4 * pool.maxThreads }, drain));
}

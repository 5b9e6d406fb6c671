// Usage: node busy-sums.js EVENT CALLS PATH
// Starts that many sums of a file that does not end soon, makes something else happen, and prints how many milliseconds
// that took. For the two ways to end the process, it prints the time of day at which it began to end.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { crcFile } from 'sevenbit/node';

const [event, calls, path] = process.argv.slice(2);
const print = (number) => writeSync(1, `${number}\n`);

async function startSums() {
  const controllers = Array.from({ length: Number(calls) }, () => new AbortController());
  const sums = controllers.map(({ signal }) =>
    crcFile(path, undefined, { signal }).then(
      () => process.exit(3),
      (error) => error === signal.reason || process.exit(4),
    ),
  );
  await setTimeout(60);
  return { controllers, sums };
}

async function time(action) {
  const start = performance.now();
  await action();
  print(performance.now() - start);
}

const EVENTS = {
  async exit() {
    await startSums();
    print(Date.now());
    process.exit();
  },
  async throw() {
    await startSums();
    print(Date.now());
    throw new Error('on purpose');
  },
  async terminate() {
    const worker = new Worker(new URL(import.meta.url), { argv: process.argv.slice(2) });
    await once(worker, 'message');
    await time(() => worker.terminate());
  },
  // The first sum is running, and the last may be queued. The process ends by itself only if every sum has stopped.
  async abort() {
    const { controllers, sums } = await startSums();
    await time(async () => {
      for (const at of [-1, 0]) controllers.at(at).abort();
      await Promise.all([sums.at(-1), sums[0]]);
    });
    for (const controller of controllers) controller.abort();
  },
  async stat() {
    await startSums();
    await time(async () => assert((await stat('.')).isDirectory()));
    process.exit();
  },
};

if (isMainThread) await EVENTS[event]();
else await startSums().then(() => parentPort.postMessage('busy'));

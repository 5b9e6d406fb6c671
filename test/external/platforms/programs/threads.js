// Several workers at once. Half are terminated while they are busy; the others, and this thread, must not notice.
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import * as sevenbit from 'sevenbit';
import { crcFile } from 'sevenbit/node';
import { workout } from './workout.js';

const JOBS = {
  async finish() {
    parentPort.postMessage(await workout(sevenbit));
  },
  // Nearly all of this loop's time is spent inside the addon.
  convert() {
    const data = new Uint8Array(4 << 20);
    const text = sevenbit.base85.encodeToBytes(data.fill(7));
    parentPort.postMessage('busy');
    for (;;) sevenbit.base85.decodeInto(text, data);
  },
  // The addon reads files on the thread pool, so this work outlives the worker's JavaScript.
  async sum() {
    for (;;) {
      const sums = [crcFile(process.execPath), crcFile(process.execPath)];
      parentPort.postMessage('busy');
      await Promise.all(sums);
    }
  },
};

async function start(job) {
  const worker = new Worker(fileURLToPath(import.meta.url), { workerData: job });
  const [message] = await once(worker, 'message');
  await worker.terminate();
  return message;
}

if (isMainThread) {
  const reports = [];
  // In the first round only workers hold the addon, so it can be unloaded when they end.
  for (let round = 0; round < 2; round++) {
    const messages = await Promise.all(['finish', 'convert', 'finish', 'sum'].map(start));
    reports.push(messages[0], messages[2], await workout(sevenbit));
  }
  console.log(JSON.stringify(reports));
} else {
  await JOBS[workerData]();
}

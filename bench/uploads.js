// Times whole uploads through the real clients, with their own CRCs and with ours, and prints a table. The server is a
// stand-in on the loopback address that drops the bytes, on a thread of its own, so the network is never the limit.
// First run `npm ci --prefix test/external/uploads`.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Worker } from 'node:worker_threads';
import { checksumAlgorithms } from '../dist/cjs/compat/aws.mjs';
import { crc32cGenerator } from '../dist/cjs/compat/gcs.mjs';
import { crc32c } from '../dist/cjs/index.mjs';
import { cloudFile, PutObjectCommand, s3Client } from '../test/external/uploads/clients.js';
import { figure, tableHead, tableRow } from './format.js';
import { binary } from './inputs.js';
import { median } from './timing.js';

const FOLDER = new URL('../test/external/uploads/', import.meta.url);
const MEBIBYTES = 16;
const ROUNDS = 7;
/** That of `fs.createReadStream`. */
const CHUNK = 2 ** 16;

const data = Buffer.from(binary(MEBIBYTES * 2 ** 20)[0]);
const chunks = Array.from({ length: data.length / CHUNK }, (_, i) => data.subarray(i * CHUNK, (i + 1) * CHUNK));
const BODIES = { buffer: () => data, stream: () => Readable.from(chunks, { objectMode: false }) };

const server = new Worker(
  `const { parentPort, workerData: { url, object } } = require('node:worker_threads');
  import(url).then((it) => it.startStandIn(object)).then(({ endpoint }) => parentPort.postMessage(endpoint));`,
  {
    eval: true,
    workerData: { url: `${FOLDER}stand-in.js`, object: { crc32c: crc32c.createHash().update(data).digest('base64') } },
  },
);
const [endpoint] = await once(server, 'message');

async function compare(cells, clients, upload) {
  const samples = clients.map(() => []);
  // The first round warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, client] of clients.entries()) {
      const start = performance.now();
      await upload(client);
      if (round > 0) samples[i].push(performance.now() - start);
    }
  }
  const [theirs, ours] = samples.map(median);
  console.log(tableRow([...cells, figure(theirs), figure(ours), figure(theirs / ours)]));
}

const { packages } = JSON.parse(readFileSync(new URL('package-lock.json', FOLDER)));
const titleOf = (name) => `\`${name}\` ${packages[`node_modules/${name}`].version}`;

console.log(tableHead(['Client', 'Checksum', `${MEBIBYTES} MiB as a`, 'Its own CRC, ms', 'Ours, ms', 'Ratio']));

const s3Clients = [s3Client(endpoint), s3Client(endpoint, { checksumAlgorithms })];
for (const ChecksumAlgorithm of Object.keys(checksumAlgorithms)) {
  const sums = new Set();
  for (const [kind, body] of Object.entries(BODIES)) {
    await compare([titleOf('@aws-sdk/client-s3'), ChecksumAlgorithm, kind], s3Clients, async (client) => {
      const request = { Bucket: 'bucket', Key: 'object', Body: body(), ContentLength: data.length, ChecksumAlgorithm };
      const sum = (await client.send(new PutObjectCommand(request)))[`Checksum${ChecksumAlgorithm}`];
      if (kind === 'buffer') assert(sum !== undefined && sums.add(sum).size === 1);
    });
  }
}

// This client itself checks its sum against the server's.
const files = [cloudFile(endpoint), cloudFile(endpoint, { crc32cGenerator })];
const title = titleOf('@google-cloud/storage');
await compare([title, 'CRC32C', 'buffer'], files, (file) => file.save(data));
await compare([title, 'CRC32C', 'stream'], files, (file) => pipeline(BODIES.stream(), file.createWriteStream()));
await server.terminate();

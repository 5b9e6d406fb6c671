import { execFileSync } from 'node:child_process';
import { getEventListeners, once } from 'node:events';
import { mkdtempSync, readdirSync, readlinkSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { crc32, crc64nvme, crcHqx } from 'sevenbit';
import { crcFile, crcFiles, createCrcStream } from 'sevenbit/node';
import { afterAll, describe, expect, test } from 'vitest';
import { randomBytes } from '../support/random';

const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('files', () => {
  const contents = Array.from({ length: 40 }, (_, i) => randomBytes(i === 7 ? 600_000 : i * 31));
  const paths = contents.map((_, i) => join(folder, `é ${i}`));
  for (const [i, path] of paths.entries()) writeFileSync(path, contents[i]);

  test('give their CRCs in order', async () => {
    expect(await crcFiles(paths)).toEqual(contents.map((data) => crc32(data)));
    expect(await crcFiles(paths, crc64nvme, { concurrency: 1 })).toEqual(contents.map((data) => crc64nvme(data)));
    expect(await crcFile(pathToFileURL(paths[7]), crcHqx)).toBe(crcHqx(contents[7]));
    expect(await crcFile(Buffer.from(paths[1]))).toBe(crc32(contents[1]));
    expect(await crcFiles([])).toEqual([]);
  });

  test("that cannot be read give Node's error with the path", async () => {
    const missing = join(folder, 'missing');
    await expect(crcFiles([...paths, missing, ...paths])).rejects.toMatchObject({ code: 'ENOENT', path: missing });
    await expect(crcFile(folder)).rejects.toMatchObject({ code: 'EISDIR', path: folder });
    await expect(crcFile(`${paths[1]}\0x`)).rejects.toMatchObject({ code: 'ERR_INVALID_ARG_VALUE' });
  });

  test.skipIf(process.platform !== 'linux')('are open no more than `concurrency` at once', async () => {
    const isOurs = (fd) => {
      try {
        return readlinkSync(`/proc/self/fd/${fd}`).startsWith(realpathSync(folder));
      } catch {
        return false;
      }
    };
    const countOpen = () => readdirSync('/proc/self/fd').filter(isOurs).length;
    let [most, isDone] = [0, false];
    const work = crcFiles(Array(200).fill(paths[7]), crc32, { concurrency: 1 }).finally(() => {
      isDone = true;
    });
    for (; !isDone; await setImmediate()) most = Math.max(most, countOpen());
    await work;
    // The worker may move to another descriptor while they are being counted.
    expect(most).toBeLessThanOrEqual(2);
    expect(countOpen()).toBe(0);
  });

  test('stop on a signal', async () => {
    const controller = new AbortController();
    const work = crcFiles(Array(500).fill(paths[7]), crc32, { signal: controller.signal });
    controller.abort();
    await expect(work).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('that take many turns, side by side, keep their own sums', async () => {
    const data = Buffer.alloc(2 ** 25, contents[7]);
    writeFileSync(join(folder, 'long'), data);
    const mixed = [paths[3], join(folder, 'long'), paths[4]];
    const calls = [crc32, crc64nvme, crcHqx].map((crc) => crcFiles(mixed, crc, { concurrency: 1 }));
    expect(await Promise.all(calls)).toEqual(
      [crc32, crc64nvme, crcHqx].map((crc) => [contents[3], data, contents[4]].map((each) => crc(each))),
    );
  });

  test('may be asked for in a thousand calls at once, of which some are aborted in the queue', async () => {
    const controller = new AbortController();
    const calls = Array.from({ length: 1000 }, (_, i) =>
      crcFile(paths[i % 40], crc32, i % 3 === 0 ? { signal: controller.signal } : {}).catch((reason) => reason),
    );
    expect(getEventListeners(controller.signal, 'abort').length).toBe(1);
    controller.abort('enough');
    expect(await Promise.all(calls)).toEqual(calls.map((_, i) => (i % 3 === 0 ? 'enough' : crc32(contents[i % 40]))));
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  });
});

describe.each([
  ['bytes', randomBytes(700_000)],
  ['nothing', Buffer.alloc(0)],
])('a pipe that brings %s', (name, data) => {
  // Only Linux is known to tell a writer who came and went from none at all.
  const hasFifos = process.platform === 'linux' || (process.platform !== 'win32' && data.length > 0);

  test.runIf(hasFifos).each(['early', 'late', 'slow'])('is summed whole when its writer is %s', async (pace) => {
    const path = join(folder, `${name} ${pace}`);
    execFileSync('mkfifo', [path]);
    async function writeSlowly() {
      const file = await open(path, 'w');
      for (const piece of [data.subarray(0, 5), data.subarray(5)])
        await setTimeout(15).then(() => file.writeFile(piece));
      await file.close();
    }
    const [sum] = await Promise.all([
      setTimeout(pace === 'early' ? 15 : 0).then(() => crcFile(path)),
      setTimeout(pace === 'late' ? 15 : 0).then(() => (pace === 'slow' ? writeSlowly() : writeFile(path, data))),
    ]);
    expect(sum).toBe(crc32(data));
  });

  test.runIf(process.platform === 'win32')('on Windows ends as a file does', async () => {
    const path = String.raw`\\.\pipe\sevenbit-${process.pid}-${name}`;
    const server = createServer((socket) => setTimeout(15).then(() => socket.end(data))).listen(path);
    await once(server, 'listening');
    expect(await crcFile(path).finally(() => server.close())).toBe(crc32(data));
    await expect(crcFile(`${path}-none`)).rejects.toMatchObject({ code: 'ENOENT', path: `${path}-none` });
  });
});

describe('createCrcStream', () => {
  test('passes its bytes through, and sums them', async () => {
    const data = randomBytes(100_000);
    const stream = createCrcStream(crc64nvme);
    const passed = await buffer(Readable.from([data.subarray(0, 7), data.subarray(7)]).pipe(stream));
    expect([passed.equals(data), stream.hash.value]).toEqual([true, crc64nvme(data)]);
  });

  test('takes text in any encoding, and a surrogate pair split between writes', async () => {
    const stream = createCrcStream();
    for (const chunk of ['a\ud83d', Buffer.alloc(0), '\ude00\ud83d', Buffer.from('b')]) stream.write(chunk);
    stream.write('636174', 'hex');
    const expected = Buffer.from('a😀\ufffdbcat\ufffd');
    expect([await buffer(stream.end('\ud83d')), stream.hash.value]).toEqual([expected, crc32(expected)]);
  });

  test('refuses what is not a CRC', () => expect(() => createCrcStream('crc32')).toThrow(TypeError));
});

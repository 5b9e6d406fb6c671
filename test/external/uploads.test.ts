// sevenbit/compat/aws and sevenbit/compat/gcs inside the real clients. Each client's own CRC is the reference.
import { spawnSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createCrc } from 'sevenbit';
import { checksumAlgorithms } from 'sevenbit/compat/aws';
import { crc32cGenerator } from 'sevenbit/compat/gcs';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { randomBytes } from '../support/random';
import { CRC32C, cloudFile, GetObjectCommand, PutObjectCommand, s3Client } from './uploads/clients.js';
import { startStandIn } from './uploads/stand-in.js';

const object = { keeps: true };
const { endpoint, stop } = await startStandIn(object);
afterAll(stop);
afterEach(() => vi.restoreAllMocks());

const data = randomBytes(300_001);
const streamOf = (bytes) => Readable.from([bytes.subarray(0, 70_001), bytes.subarray(70_001)], { objectMode: false });

function corrupt() {
  object.data = Buffer.from(object.data);
  object.data[123_456] ^= 1;
}

describe.each(['CRC32', 'CRC32C', 'CRC64NVME'])('S3 with %s', (algorithm) => {
  const [ours, theirs] = [s3Client(endpoint, { checksumAlgorithms }), s3Client(endpoint)];
  const header = `x-amz-checksum-${algorithm.toLowerCase()}`;
  const where = { Bucket: 'bucket', Key: 'object' };
  const watch = () => vi.spyOn(checksumAlgorithms[algorithm].prototype, 'digest');

  async function upload(client, Body, ContentLength) {
    object.headers = object.data = undefined;
    await client.send(new PutObjectCommand({ ...where, Body, ContentLength, ChecksumAlgorithm: algorithm }));
    return object.headers[header];
  }

  const download = async () => buffer((await ours.send(new GetObjectCommand(where))).Body);

  test.each([
    ['a buffer', data, () => data],
    ['a stream', data, () => streamOf(data)],
    ['a string', Buffer.from('é😀'), () => 'é😀'],
    ['nothing', Buffer.alloc(0), () => Buffer.alloc(0)],
  ])('sends %s with the sum that the SDK gives it', async (_, bytes, body) => {
    const digest = watch();
    const expected = await upload(theirs, body(), bytes.length);
    expect([expected, digest.mock.calls.length]).toEqual([expect.stringMatching(/=$/), 0]);
    expect([await upload(ours, body(), bytes.length), digest.mock.calls.length]).toEqual([expected, 1]);
    expect(object.data.equals(bytes)).toBe(true);
  });

  test('takes a download, and refuses a corrupted one', async () => {
    await upload(theirs, data);
    const digest = watch();
    expect((await download()).equals(data)).toBe(true);
    corrupt();
    await expect(download()).rejects.toThrow(/Checksum mismatch/);
    expect(digest).toHaveBeenCalledTimes(2);
  });

  test("the sums of an object's parts combine to that of the whole", async () => {
    const crc = createCrc(algorithm);
    const toValue = algorithm === 'CRC64NVME' ? BigInt : Number;
    let whole = crc('');
    for (const part of [data.subarray(0, 200_000), data.subarray(200_000)]) {
      const sum = Buffer.from(await upload(theirs, part), 'base64');
      whole = crc.combine(whole, toValue(`0x${sum.toString('hex')}`), part.length);
    }
    expect(crc.toBytes(whole).toString('base64')).toBe(await upload(theirs, data));
  });
});

describe('Cloud Storage', () => {
  const reference = new CRC32C();
  reference.update(data);

  /** A file whose client counts the validators that it asks us for. */
  function setUp(stored) {
    Object.assign(object, { data: stored, crc32c: reference.toString() });
    const generator = vi.fn(crc32cGenerator);
    return { file: cloudFile(endpoint, { crc32cGenerator: generator }), generator };
  }

  describe.each([
    ['a buffer in one request', (file) => file.save(data, { resumable: false })],
    ['a buffer, resumably', (file) => file.save(data)],
    ['a stream in one request', (file) => pipeline(streamOf(data), file.createWriteStream({ resumable: false }))],
    ['a stream, resumably', (file) => pipeline(streamOf(data), file.createWriteStream())],
  ])('an upload of %s', (_, upload) => {
    test('is accepted', async () => {
      const { file, generator } = setUp();
      await upload(file);
      expect([object.data.equals(data), generator.mock.calls.length]).toEqual([true, 1]);
    });

    test('is deleted if the server has another sum', async () => {
      const { file } = setUp();
      object.crc32c = 'AAAAAA==';
      await expect(upload(file)).rejects.toMatchObject({ code: 'FILE_NO_UPLOAD' });
      expect(object.data).toBeUndefined();
    });
  });

  test.each([
    ['a buffer', async (file) => (await file.download())[0]],
    ['a stream', (file) => buffer(file.createReadStream())],
  ])('a download as %s is taken, and a corrupted one refused', async (_, download) => {
    const { file, generator } = setUp(data);
    expect((await download(file)).equals(data)).toBe(true);
    corrupt();
    await expect(download(file)).rejects.toMatchObject({ code: 'CONTENT_DOWNLOAD_MISMATCH' });
    expect(generator).toHaveBeenCalledTimes(2);
  });

  test('the client can resume from our validator', () => {
    const validator = crc32cGenerator();
    validator.update(data.subarray(0, 1000));
    const resumed = CRC32C.from(validator);
    resumed.update(data.subarray(1000));
    expect(resumed.toString()).toBe(reference.toString());
  });
});

test("the adapters' types fit the clients'", () => {
  const args = ['node_modules/typescript/bin/tsc', '--project', 'test/external/uploads'];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
});

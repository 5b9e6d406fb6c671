// These show that things get through at all. bench/files.js shows how fast.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(folder, { recursive: true }));

const [fifo, huge] = [join(folder, 'fifo'), join(folder, 'huge')];
const isLinux = process.platform === 'linux';
if (isLinux) {
  execFileSync('mkfifo', [fifo]);
  writeFileSync(huge, '');
  truncateSync(huge, 2 ** 40);
}

describe.runIf(isLinux).each(['', 'ts'])('with SEVENBIT_BACKEND=%s', (backend) => {
  const options = { env: { ...process.env, SEVENBIT_BACKEND: backend }, timeout: 30_000, killSignal: 'SIGKILL' };
  const PRELUDE = `import { crcFile } from 'sevenbit/node'; import * as fs from 'node:fs';`;

  /** What a program prints. The shell's line calls it `"$@"`. */
  function outputOf(program, line = 'exec "$@"') {
    const args = ['-c', line, 'sh', process.execPath, '--input-type=module', '-e', PRELUDE + program];
    const { stdout, stderr, status } = spawnSync('sh', args, options);
    expect([`${stderr}`, status]).toEqual(['', 0]);
    return `${stdout}`.trim();
  }

  // Opening /dev/ptmx makes a new terminal, at which nobody types.
  test.concurrent.for([
    ['exit', '/dev/zero'],
    ['exit', fifo],
    ['throw', huge],
    ['throw', '/dev/ptmx'],
    ['terminate', '/dev/zero'],
    ['terminate', fifo],
    ['abort', huge],
    ['abort', fifo],
    ['abort', '/dev/ptmx'],
    ['stat', huge],
  ])('%s gets through 24 sums (%#)', async ([event, path], { expect }) => {
    const child = spawn(process.execPath, ['test/support/busy-sums.js', event, '24', path], options);
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([status, errors.join('')]).toEqual(event === 'throw' ? [1, expect.stringContaining('on purpose')] : [0, '']);
  });

  test('files that never end do not keep another from being summed', () => {
    const program = `
      for (let i = 0; i < 20; i++) for (const path of ['/dev/zero', '${fifo}']) crcFile(path);
      console.log(await crcFile('LICENSE') === (await import('sevenbit')).crc32(fs.readFileSync('LICENSE')));
      process.exit();`;
    expect(outputOf(program)).toBe('true');
  });

  test('many calls on long files hold few descriptors, and a terminated worker leaves none', () => {
    const program = `
      const { Worker } = await import('node:worker_threads');
      const linkOf = (fd) => { try { return fs.readlinkSync('/proc/self/fd/' + fd); } catch {} };
      const count = () => fs.readdirSync('/proc/self/fd').filter((fd) => linkOf(fd)?.endsWith('/huge')).length;
      const sums = "import('sevenbit/node').then((it) => { for (let i = 0; i < 99; i++) it.crcFile('${huge}'); })";
      const worker = new Worker(sums, { eval: true });
      const sleep = () => new Promise((resolve) => setTimeout(resolve, 30));
      while (count() < 16) await sleep();
      await sleep();
      const most = count();
      await worker.terminate();
      console.log(most, count());`;
    expect(outputOf(program)).toBe('16 0');
  });

  test('an abort gets through while other work holds the whole thread pool', () => {
    const program = `
      for (let i = 0; i < 4; i++) fs.open('${fifo}', () => {});
      console.log(await crcFile('LICENSE', undefined, { signal: AbortSignal.timeout(5) }).catch((error) => error.name));
      fs.openSync('${fifo}', 'r+');`;
    expect(outputOf(program)).toBe('TimeoutError');
  });

  test.each([
    ['printf cat', '2656977832'],
    ['true', '0'],
  ])('the pipe from `%s` is summed as /dev/stdin', (writer, sum) => {
    expect(outputOf(`console.log(await crcFile('/dev/stdin'));`, `${writer} | "$@"`)).toBe(sum);
  });
});

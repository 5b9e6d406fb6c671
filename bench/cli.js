// The command line beside coreutils: a file to a pipe, which `cat` empties.
// Usage: node bench/cli.js [MiB of data, default 1024] [rounds, default 5]
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const [mebibytes = 1024, rounds = 5] = process.argv.slice(2).map(Number);
const bin = fileURLToPath(new URL('../bin/sevenbit.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'sevenbit-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const sevenbit = '"$0" "$1"';
const shell = (script) =>
  execFileSync('bash', ['-o', 'pipefail', '-c', script, process.execPath, bin], { cwd: folder, encoding: 'utf8' });
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function seconds(command) {
  const start = performance.now();
  shell(`${command} | cat > /dev/null`);
  return (performance.now() - start) / 1000;
}

/** Runs the command once more, with a hook that notes the peak resident size. */
function peakMegabytes(args) {
  writeFileSync(
    join(folder, 'peak.cjs'),
    "process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));\n",
  );
  shell(`"$0" -r ./peak.cjs "$1" ${args} | cat > /dev/null`);
  return (Number(readFileSync(join(folder, 'peak'), 'utf8')) * 1024) / 1e6;
}

function row(title, args) {
  if (shell(`${sevenbit} ${args} | cksum`) !== shell(`${args} | cksum`)) throw new Error(`${args}: the outputs differ`);
  const times = Array.from({ length: rounds }, () => [seconds(`${sevenbit} ${args}`), seconds(args)]);
  const [ours, theirs] = [0, 1].map((side) => median(times.map((pair) => pair[side])));
  const cells = [`${ours.toFixed(2)} s`, `${theirs.toFixed(2)} s`, (theirs / ours).toFixed(1)];
  console.log(`| ${title} | ${cells.join(' | ')} | ${peakMegabytes(args).toFixed(0)} MB |`);
}

for (let i = 0; i < mebibytes; i++) appendFileSync(join(folder, 'data'), randomBytes(2 ** 20));

const { backend } = JSON.parse(shell(`${sevenbit} info --json`));
const peer = shell('base64 --version').split('\n')[0].replace('base64 ', '').replace(/[()]/g, '');
console.log(`${mebibytes} MiB of data, file to pipe, medians of ${rounds}.`);
console.log(`${cpus()[0].model}, Node ${process.versions.node}, back end ${backend}, ${peer}.\n`);
console.log('| Work | sevenbit | coreutils | Ratio | Peak memory |\n|---|---:|---:|---:|---:|');
for (const name of ['base64', 'base32']) {
  row(`${name} encode`, `${name} data`);
  shell(`${name} data > text && sync text`);
  row(`${name} decode`, `${name} -d text`);
  rmSync(join(folder, 'text'));
}

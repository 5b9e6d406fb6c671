// The contenders that are not JavaScript. Each gives GB/s, or undefined where it is not installed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { binary, texts } from './inputs.js';

const folder = mkdtempSync(join(tmpdir(), 'sevenbit-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

function speedFrom(command, args) {
  const { status, stdout } = spawnSync(command, args, { cwd: import.meta.dirname, encoding: 'utf8' });
  return status === 0 ? Number(stdout) : undefined;
}

const program = join(folder, 'reference');
let compiled = false;

export function referenceInC(row, size) {
  if (!compiled) {
    const compile = 'cc -O2 reference.c -o "$0" $(pkg-config --cflags --libs gmime-3.0) -lisal';
    spawnSync('sh', ['-c', compile, program], { cwd: import.meta.dirname });
    compiled = true;
  }
  const kind = row.name.split(', ')[1];
  writeFileSync(join(folder, 'input'), Buffer.concat(kind ? texts(kind, size) : binary(size)));
  return speedFrom(program, [row.c, join(folder, 'input'), String(size)]);
}

export function binhexInPython(row, size) {
  return speedFrom(process.env.PYTHON_3_10 ?? 'python3.10', ['cpython-binhex.py', row.python, String(size)]);
}

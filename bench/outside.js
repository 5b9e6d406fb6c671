// The contenders that are not JavaScript. Each gives its figure, or undefined where it is not installed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { binary, texts } from './inputs.js';

const folder = mkdtempSync(join(tmpdir(), 'sevenbit-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

function speedFrom(command, args) {
  const { status, stdout } = spawnSync(command, args, { cwd: import.meta.dirname, encoding: 'utf8' });
  return status === 0 ? Number(stdout) : undefined;
}

function compiled(name, libraries = '') {
  const program = join(folder, name);
  const compile = `cc -O2 ${name}.c -o "$0" $(pkg-config --cflags --libs gmime-3.0) ${libraries}`;
  if (!existsSync(program)) spawnSync('sh', ['-c', compile, program], { cwd: import.meta.dirname });
  return program;
}

/** The microseconds that GMime takes for one of these messages. */
export function messagesInC(messages) {
  const paths = messages.map((_, i) => join(folder, `${i}.eml`));
  for (const [i, path] of paths.entries()) writeFileSync(path, messages[i]);
  return speedFrom(compiled('message-reference'), paths);
}

/** In GB/s, as is `binhexInPython`. */
export function referenceInC(row, size) {
  const kind = row.name.split(', ')[1];
  writeFileSync(join(folder, 'input'), Buffer.concat(kind ? texts(kind, size) : binary(size)));
  return speedFrom(compiled('reference', '-lisal'), [row.c, join(folder, 'input'), String(size)]);
}

export function binhexInPython(row, size) {
  return speedFrom(process.env.PYTHON_3_10 ?? 'python3.10', ['cpython-binhex.py', row.python, String(size)]);
}

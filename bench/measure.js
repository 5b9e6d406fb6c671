import { execFileSync } from 'node:child_process';
import { binhexInPython, referenceInC } from './outside.js';

export const SIZES = { '32 B': 32, '1 KiB': 1024, '64 KiB': 65536, '16 MiB': 2 ** 24 };

/** Times a row. `node` is the runtime's path, and `backend` forces one. */
export function measure(row, size, { node = process.execPath, backend = '', oursOnly = false } = {}) {
  const run = (...args) =>
    JSON.parse(
      execFileSync(node, ['--expose-gc', 'one-row.js', row.name, String(size), ...args], {
        cwd: import.meta.dirname,
        env: { ...process.env, SEVENBIT_BACKEND: backend },
      }),
    );
  if (oursOnly) return run('ours');

  // At this size the allocator's state decides the result, so no contender may inherit another's.
  const { ours, ...peers } = size < 2 ** 24 ? run() : Object.assign({}, ...run('--list').map((name) => run(name)));
  const python = row.python && binhexInPython(row, size);
  if (python) peers['CPython 3.10'] = python;
  const [peer, peerSpeed] = Object.entries(peers).sort((a, b) => b[1] - a[1])[0] ?? [];
  const inC = row.c && size === SIZES['64 KiB'] ? referenceInC(row, size) : undefined;
  return { ours, peer, peerSpeed, ratio: peer && ours / peerSpeed, inC };
}

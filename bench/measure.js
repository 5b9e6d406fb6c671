import { execFileSync } from 'node:child_process';
import { binhexInPython, referenceInC } from './outside.js';
import { environmentFor } from './reports.js';

export const SIZES = { '32 B': 32, '1 KiB': 1024, '32 KiB': 32768, '64 KiB': 65536, '64 MiB': 2 ** 26 };

/** Times a row. `node` is the runtime's path, and `backend` forces one. */
export function measure(row, size, { node = process.execPath, backend, oursOnly = false } = {}) {
  const run = (...args) =>
    JSON.parse(
      execFileSync(node, ['--expose-gc', 'one-row.js', row.name, String(size), ...args], {
        cwd: import.meta.dirname,
        env: environmentFor(backend),
      }),
    );
  if (oursOnly) return run('ours');

  // At 64 MiB every result gets fresh pages, and no contender may inherit the state of another's allocator.
  const { ours, ...peers } = size < 2 ** 24 ? run() : Object.assign({}, ...run('--list').map((name) => run(name)));
  const python = row.python && binhexInPython(row, size);
  if (python) peers['CPython 3.10'] = python;
  const [peer, peerSpeed] = Object.entries(peers).sort((a, b) => b[1] - a[1])[0] ?? [];
  const inC = row.c && size === SIZES['64 KiB'] ? referenceInC(row, size) : undefined;
  return { ours, peer, peerSpeed, ratio: peer && ours / peerSpeed, inC };
}

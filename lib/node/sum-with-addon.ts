// Reads and sums on the thread pool.
import { toNamespacedPath } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { modelOf } from '../crc/crc.js';
import { nativeBackend } from '../engine/index.js';
import type { FileTask, Path } from './file-task.js';
import { hasPermissionsInForce } from './permissions.js';
import { pause } from './waiting.js';

function nativePath(path: Path): string | Uint8Array {
  // Windows needs this form to get past its limit of 260 characters.
  return process.platform === 'win32' ? toNamespacedPath(String(path)) : path;
}

/** In the shape of Node's own. */
function readError(path: string): Error {
  const errno = [...getSystemErrorMap()].find(([, [code]]) => code === 'EIO')?.[0];
  return Object.assign(new Error(`EIO: i/o error, read '${path}'`), { errno, code: 'EIO', syscall: 'read', path });
}

/** The CRCs of the first of `paths`, as far as the addon could read them. It gives none if it must not try. */
export async function sumWithAddon(paths: Path[], task: FileTask): Promise<(number | bigint)[]> {
  if (hasPermissionsInForce()) return [];
  const model = modelOf(task.crc);
  const start = model.toRegister(model.empty);
  const sums = nativeBackend()?.sumFiles(model.plan.polynomial, model.plan.reflected, start, paths.map(nativePath));
  if (sums === undefined) return [];

  const values: (number | bigint)[] = [];
  const stopListening = task.stop.listen(sums.close);
  try {
    for (let looks = 0; values.length < paths.length; ) {
      const turn = await task.inTurn(sums.takeTurn);
      for (const register of turn.registers) {
        values.push(model.width > 32 ? model.toValue(register) : model.toNarrowValue(Number(register)));
      }
      // Node cannot be asked to try again: it would sum only what is left.
      if (turn.hasFailed && turn.isStream) throw readError(String(paths[values.length]));
      if (turn.hasFailed) break;
      if (turn.isStream) task.stepAside();
      if (turn.hasRead) looks = 0;
      if (turn.isDry) await pause(looks++, task.stop);
    }
    return values;
  } finally {
    stopListening();
    sums.close();
  }
}

// Builds the Windows x64 addon on Linux. node-gyp can build for Windows only with Visual Studio.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { download } from './download.js';
import { root, run } from './run.js';

/** The strings of a list in binding.gyp. */
function gypList(key) {
  const [, list] = new RegExp(`"${key}": \\[([^\\]]*)\\]`).exec(readFileSync(join(root, 'binding.gyp'), 'utf8'));
  return [...list.matchAll(/"([^"]+)"/g)].map((match) => match[1]);
}

// An import library would tie the addon to a program named node.exe. Under another name, as in Electron, Windows would
// load a second Node from the path. So the addon fills its own import slots from whichever program loads it.
function importSlots(names) {
  return `#include <windows.h>
extern "C" {
${names.map((name) => `FARPROC __imp_${name} = GetProcAddress(GetModuleHandleW(nullptr), "${name}");`).join('\n')}
}
`;
}

/** Compiles in the folder `work`, and writes the addon to `file`. */
export function buildWithMingw(work, file) {
  const headers = createRequire(import.meta.url)(download('node-api-headers'));
  const slots = join(work, 'import_slots.cc');
  writeFileSync(slots, importSlots(Object.values(headers.symbols.v8).flat()));
  run('x86_64-w64-mingw32-g++-posix', [
    ...'-std=gnu++17 -O3 -fno-exceptions -fno-rtti -Wall -Wextra -shared -static -s'.split(' '),
    // GCC cannot align the Windows stack beyond 16 bytes, yet spills AVX registers as if it had (GCC bug 54412).
    '-Wa,-muse-unaligned-vector-move',
    ...['BUILDING_NODE_EXTENSION', ...gypList('defines')].map((name) => `-D${name}`),
    `-I${headers.include_dir}`,
    '-Inode_modules/node-addon-api',
    ...gypList('sources'),
    slots,
    '-o',
    file,
  ]);
}

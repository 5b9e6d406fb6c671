// Has node-gyp-build pick the binary, and loads it.
import { createNodeGypBuild, type NodeGypBuild } from 'carried:node-gyp-build';
import { type Addon, INTERFACE_VERSION } from '../addon.js';
import { foldersAround, packageOf, runningFile } from './folders.js';
import { attempt, environmentVariable, fs, hasAddons, requireFrom } from './host.js';
import { prebuildPath, runsOnMusl } from './prebuild.js';

const BUILD = '`npx sevenbit build` compiles one';

/** Beside a bundle or a program, the binaries of other packages may lie in the same folders. */
const withoutOtherAddons = {
  readdirSync: (folder: string) =>
    fs()
      .readdirSync(folder)
      .filter((name) => !name.endsWith('.node') || name.startsWith('sevenbit.')),
};

/**
 * A copy of node-gyp-build, for where the installed one cannot serve: a bundle travels without it, it knows musl only on
 * Alpine, and its test for Alpine throws under permissions. The copy is told the libc, with no change to `process.env`.
 */
function carriedNodeGypBuild(isMusl: boolean): NodeGypBuild {
  const { execPath, versions, getBuiltinModule } = globalThis.process;
  const env = { LIBC: isMusl ? 'musl' : 'glibc', PREBUILDS_ONLY: environmentVariable('PREBUILDS_ONLY') };
  const builtin = (name: string) => (name === 'fs' ? withoutOtherAddons : getBuiltinModule(name));
  return createNodeGypBuild(builtin, { env, execPath, versions });
}

function open(binary: string): Addon {
  let addon: Addon;
  try {
    addon = requireFrom(binary)(binary);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === 'ERR_DLOPEN_FAILED' ? new Error(`${message}; ${BUILD} that fits`) : error;
  }
  if (addon.interfaceVersion !== INTERFACE_VERSION) {
    throw new Error(`${binary} was built from another version of sevenbit; ${BUILD} that fits`);
  }
  return addon;
}

/** Loads the addon, or throws the reason why not. */
export function loadAddon(): Addon {
  if (!hasAddons()) throw new Error('this runtime has no native addons');
  const file = runningFile();
  const own = packageOf(file);
  const isMusl = runsOnMusl();
  if (own !== undefined && !isMusl) {
    const addon = attempt(() => open((requireFrom(file)('node-gyp-build') as NodeGypBuild).resolve(own)));
    if (addon) return addon;
  }

  const nodeGypBuild = carriedNodeGypBuild(isMusl);
  for (const folder of own === undefined ? foldersAround(file) : [own]) {
    const binary = attempt(() => nodeGypBuild.resolve(folder));
    if (binary) return open(binary);
  }
  // node-gyp-build takes a folder that it may not read for an empty one. This throws the refusal.
  fs().statSync(file, { throwIfNoEntry: false });
  const advice = own === undefined ? `copy sevenbit's prebuilds folder beside ${file}; if it has none that fits, ` : '';
  throw new Error(`No native build was found at ${prebuildPath()}; ${advice}${BUILD}`);
}

// Finds the addon and loads it. Nothing of Node's is imported, so that browsers and bundlers need no shim.
import { type Addon, INTERFACE_VERSION } from './addon.js';

const BUILD = '`npx sevenbit build` compiles one';

const fs = () => globalThis.process.getBuiltinModule('node:fs');
const path = () => globalThis.process.getBuiltinModule('node:path');
const requireFrom = (file: string) => globalThis.process.getBuiltinModule('node:module').createRequire(file);

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The file that this code runs from. `import.meta.url` would not do: webpack writes the build machine's path there. */
function runningFile(): string {
  const named = attempt(() => __filename);
  if (named && fs().existsSync(named)) return named;
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_, [site]) => site.getFileName();
    const file = String(new Error().stack);
    return file.startsWith('file:') ? globalThis.process.getBuiltinModule('node:url').fileURLToPath(file) : file;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** The folders that may hold `prebuilds`, for a bundle at `file`. */
function* foldersAround(file: string): Generator<string> {
  const { dirname, join } = path();
  yield dirname(file);
  // File tracers follow this call, as it is written, to the prebuilds. A bundler may turn its result into a number.
  try {
    require.resolve('sevenbit/internal/prebuilds');
  } catch {}
  const manifest = attempt(() => requireFrom(file).resolve('sevenbit/package.json'));
  if (manifest) yield dirname(manifest);
  // Turbopack copies the prebuilds alone, and says where they lie below the project's root.
  const traced = attempt(() => /^\/ROOT\/(.*)\/dist\//.exec(__dirname)?.[1]);
  for (let folder = file; folder !== dirname(folder); ) {
    folder = dirname(folder);
    // pnpm links a dependency's dependencies out of the reach of their names.
    yield join(folder, traced ?? 'node_modules/.pnpm/node_modules/sevenbit');
  }
}

/** musl's one library is `ld-musl-*.so.1` on some systems and `libc.so` on others. glibc's has a version in its name. */
function runsOnMusl(): boolean {
  const maps = attempt(() => fs().readFileSync('/proc/self/maps', 'latin1'));
  return maps ? /\/(ld-musl-|libc\.so\s)/.test(maps) : fs().existsSync('/etc/alpine-release');
}

/** This system's binary, from the package's folder. The name tells the libc, because musl would load one for glibc. */
export function prebuildPath(): string {
  const { platform, arch } = globalThis.process;
  return `prebuilds/${platform}-${arch}/sevenbit${platform === 'linux' ? (runsOnMusl() ? '.musl' : '.glibc') : ''}.node`;
}

/** The package's folder, if `file` is one of its own and not a bundle. */
const packageOf = (file: string) => /^(.*).dist.(esm.engine.load|cjs.chunks.sevenbit)\.js$/.exec(file)?.[1];

function findAddon(): string {
  const file = runningFile();
  const own = packageOf(file);
  const prebuild = prebuildPath();
  // A checkout's own build comes first.
  const names = globalThis.process.env.PREBUILDS_ONLY ? [prebuild] : ['build/Release/sevenbit.node', prebuild];
  for (const folder of own === undefined ? foldersAround(file) : [own]) {
    const found = names.map((name) => path().resolve(folder, name)).find((name) => fs().existsSync(name));
    if (found) return found;
  }
  const advice = own === undefined ? `copy sevenbit's prebuilds folder beside ${file}; if it has none that fits, ` : '';
  throw new Error(`No native build was found at ${prebuild}; ${advice}${BUILD}`);
}

/** Loads the addon, or throws the reason why not. */
export function loadAddon(): Addon {
  if (!globalThis.process?.getBuiltinModule || !globalThis.process.dlopen) {
    throw new Error('this runtime has no native addons');
  }
  const file = findAddon();
  let addon: Addon;
  try {
    addon = requireFrom(file)(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === 'ERR_DLOPEN_FAILED' ? new Error(`${message}; ${BUILD} that fits`) : error;
  }
  if (addon.interfaceVersion !== INTERFACE_VERSION) {
    throw new Error(`${file} was built from another version of sevenbit; ${BUILD} that fits`);
  }
  return addon;
}

// Where the package's binaries may lie. node-gyp-build has to be told that, and from inside a bundle it takes a search.
import { attempt, fs, path, requireFrom } from './host.js';

/** `import.meta.url` would not do: webpack writes the build machine's path there. */
function fileOnStack(): string {
  // `--frozen-intrinsics` leaves other contexts alone.
  const Tracer: ErrorConstructor = Object.isFrozen(Error)
    ? globalThis.process.getBuiltinModule('node:vm').runInNewContext('Error')
    : Error;
  const { prepareStackTrace, stackTraceLimit } = Tracer;
  try {
    Tracer.stackTraceLimit = 1;
    Tracer.prepareStackTrace = (_, [site]) => site.getFileName();
    const file = String(new Tracer().stack);
    return file.startsWith('file:') ? globalThis.process.getBuiltinModule('node:url').fileURLToPath(file) : file;
  } finally {
    Object.assign(Tracer, { prepareStackTrace, stackTraceLimit });
  }
}

/** A program from `bun build --compile` keeps its code under one of these names, which are no real folders. */
const INSIDE_BUN_PROGRAM = /^(\/\$bunfs|B:[\\/]~BUN)[\\/]/;

/** The file that this code runs from. */
export function runningFile(): string {
  const { Bun } = globalThis as { Bun?: { main: string } };
  if (Bun && INSIDE_BUN_PROGRAM.test(Bun.main)) return globalThis.process.execPath;
  return attempt(() => fs().existsSync(__filename) && __filename) || fileOnStack();
}

/** The package's folder, if `file` is one of its own and not a bundle. */
export const packageOf = (file: string) =>
  /^(.*).dist.(esm.engine.loading.folders|cjs.chunks.sevenbit)\.js$/.exec(file)?.[1];

/** The folders that may hold `prebuilds`, for a bundle at `file`. */
export function* foldersAround(file: string): Generator<string> {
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

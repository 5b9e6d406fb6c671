// Usage: npm run build:prebuilds [-- TARGET... | all]
// Builds the named targets into prebuilds/, or this machine's if none is named. It removes any binary built from other
// sources, so that none is ever packed. Messages go to stderr, because `npm pack --json` owns stdout.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildWithMingw } from './support/mingw.js';
import { root, run } from './support/run.js';
import { checkSymbolVersions } from './support/symbol-versions.js';

process.chdir(root);

const HOST = `${process.platform}-${process.arch}`;
const HOST_LIBC = process.report.getReport().header.glibcVersionRuntime ? 'glibc' : 'musl';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => statSync(path).isFile())
    .sort();

/** The same on every system, so that binaries from several machines can go into one tarball. */
function hashSources() {
  const hash = createHash('sha256');
  for (const path of ['binding.gyp', ...filesIn('native')]) {
    hash.update(`${path}\0${readFileSync(path, 'utf8').replaceAll('\r\n', '\n')}\0`);
  }
  return hash.digest('hex');
}

const sources = hashSources();
const stampOf = (file) => `${file}.sources`;
const isFresh = (file) => [file, stampOf(file)].every(existsSync) && readFileSync(stampOf(file), 'utf8') === sources;

// prebuildify empties build/, so it works on a copy and leaves the developer's own build alone.
function buildWithPrebuildify(work, { platform, arch, libc, toolPrefix }) {
  for (const name of ['binding.gyp', 'native']) cpSync(name, join(work, name), { recursive: true });
  const env = { ...process.env, JOBS: 'max' };
  const args = ['--napi', '--name=sevenbit', `--target=${process.versions.node}`, `--arch=${arch}`, '--strip'];
  if (platform === 'linux') {
    args.push(`--tag-libc=${libc}`);
    // A symbol that the system lacks is then an error at load, which falls back, and not a crash at the first call.
    env.LDFLAGS = `${env.LDFLAGS ?? ''} -Wl,-z,now`;
  }
  if (toolPrefix) {
    args.push(`--strip-bin=${toolPrefix}strip`);
    Object.assign(env, { CC: `${toolPrefix}gcc`, CXX: `${toolPrefix}g++` });
  }
  run(process.execPath, [join(root, 'node_modules/prebuildify/bin.js'), ...args, `--out=${root}`], { cwd: work, env });
}

function prebuild(target) {
  const [platform, arch] = target.split('-');
  const libc = platform === 'linux' && (target === HOST ? HOST_LIBC : 'glibc');
  const file = `prebuilds/${target}/sevenbit${libc ? `.${libc}` : ''}.node`;
  if (isFresh(file)) return;

  console.error(`Building ${file}`);
  const work = join(root, '.cache/prebuild', target);
  rmSync(work, { recursive: true, force: true });
  for (const folder of [work, dirname(file)]) mkdirSync(folder, { recursive: true });
  if (target === HOST) buildWithPrebuildify(work, { platform, arch, libc });
  else if (platform === 'win32') buildWithMingw(work, file);
  else buildWithPrebuildify(work, { platform, arch, libc, toolPrefix: 'aarch64-linux-gnu-' });
  if (libc === 'glibc') checkSymbolVersions(file);
  writeFileSync(stampOf(file), sources);
}

const known = new Set([HOST, ...(process.platform === 'linux' ? ['linux-arm64', 'win32-x64'] : [])]);
const named = process.argv.slice(2).flatMap((name) => (name === 'all' ? [...known] : name));
const unknown = named.find((name) => !known.has(name));
if (unknown !== undefined) {
  console.error(`This machine cannot build ${unknown}. The targets are ${[...known].join(', ')} and all.`);
  process.exit(2);
}

for (const file of existsSync('prebuilds') ? filesIn('prebuilds') : []) {
  if (!file.endsWith('.node') || isFresh(file)) continue;
  console.error(`Removing ${file}, which was not built from these sources`);
  for (const path of [file, stampOf(file)]) rmSync(path, { force: true });
}
for (const target of named.length > 0 ? named : [HOST]) prebuild(target);

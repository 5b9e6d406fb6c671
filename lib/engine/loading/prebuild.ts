// Which binary this system needs. node-gyp-build takes every Linux but Alpine for glibc, and musl would load that binary.
import { attempt, fs } from './host.js';

/** musl's one library is `ld-musl-*.so.1` on some systems and `libc.so` on others. glibc's has a version in its name. */
const MUSL = /\/(ld-musl-|libc\.so$)/m;

/** Slower than /proc, but it needs no permission. */
function librariesInReport(): string {
  const report = globalThis.process.report as NodeJS.ProcessReport & { excludeNetwork?: boolean };
  const { excludeNetwork } = report;
  // It would look up the name of each socket's peer.
  report.excludeNetwork = true;
  try {
    return (report.getReport() as { sharedObjects: string[] }).sharedObjects.join('\n');
  } finally {
    report.excludeNetwork = excludeNetwork;
  }
}

export function runsOnMusl(): boolean {
  if (globalThis.process.platform !== 'linux') return false;
  const { Deno } = globalThis as { Deno?: { build: { target: string } } };
  if (Deno) return Deno.build.target.includes('musl');
  return MUSL.test(attempt(() => fs().readFileSync('/proc/self/maps', 'latin1')) ?? attempt(librariesInReport) ?? '');
}

/** The name that prebuildify gives this system's binary, from the package's folder. */
export function prebuildPath(): string {
  const { platform, arch } = globalThis.process;
  return `prebuilds/${platform}-${arch}/sevenbit${platform === 'linux' ? (runsOnMusl() ? '.musl' : '.glibc') : ''}.node`;
}

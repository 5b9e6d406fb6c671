// Finds the addon and loads it.
import { type Addon, INTERFACE_VERSION } from './addon.js';

function ownLocation(): string {
  // A CommonJS bundle has no `import.meta`. Inside `try`, esbuild does not warn of that.
  try {
    return new URL(import.meta.url).href;
  } catch {
    return __filename;
  }
}

/** In a bundle, a relative path could lead to some other package's addon. By name is sure, but takes milliseconds. */
function manifestFrom(location: string): string {
  return /\/dist\/chunks\/sevenbit-\w+\.js$/.test(location) ? '../../package.json' : 'sevenbit/package.json';
}

/** musl's one library is `ld-musl-*.so.1` on some systems and `libc.so` on others. glibc's has a version in its name. */
function runsOnMusl(require: NodeJS.Require): boolean {
  try {
    return /\/(ld-musl-|libc\.so\s)/.test(require('node:fs').readFileSync('/proc/self/maps', 'latin1'));
  } catch {
    return false;
  }
}

/** node-gyp-build takes every Linux but Alpine for glibc, and musl's loader would accept a binary built for glibc. */
function forThisLibc(path: string, require: NodeJS.Require): string {
  const suffix = '.glibc.node';
  if (!path.endsWith(suffix) || !runsOnMusl(require)) return path;
  const musl = `${path.slice(0, -suffix.length)}.musl.node`;
  if (!require('node:fs').existsSync(musl)) throw new Error('there is no build for musl; run `npm rebuild sevenbit`');
  return musl;
}

/** Loads the addon, or throws the reason why not. Nothing here is an import, so that browsers and bundlers need no shim. */
export function loadAddon(): Addon {
  const modules = globalThis.process?.getBuiltinModule?.('node:module');
  if (modules === undefined) throw new Error('this runtime has no native addons');
  const location = ownLocation();
  const manifest = modules.createRequire(location).resolve(manifestFrom(location));
  const require = modules.createRequire(manifest);
  const path = require('node-gyp-build').resolve(manifest.slice(0, -'package.json'.length));
  const addon: Addon = require(forThisLibc(path, require));
  if (addon.interfaceVersion !== INTERFACE_VERSION) {
    throw new Error('it was built from another version of sevenbit; run `npm rebuild sevenbit`');
  }
  return addon;
}

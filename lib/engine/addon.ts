import type { Status } from '../base/coder.js';
import type { BackendName, FileSums } from './engine.js';

/** Guards against a stale build. Raise it together with `kInterfaceVersion` in native/binding/addon.cc. */
const INTERFACE_VERSION = 2;

/** The addon's functions for one back end. */
export interface NativeBackend {
  /** Makes a job: the results of the last call, then the state, then the plan. */
  compile(kind: string, plan: Uint8Array): Float64Array;
  advance(
    job: Float64Array,
    flags: number,
    input: Uint8Array,
    read: number,
    inputEnd: number,
    output: Uint8Array,
    written: number,
    outputEnd: number,
  ): Status;
  compileCrc(polynomial: bigint, reflected: boolean): Float64Array;
  narrowCrc(model: Float64Array, register: number, bytes: Uint8Array, length: number): number;
  wideCrc(model: Float64Array, register: bigint, bytes: Uint8Array, length: number): bigint;
  sumFiles(polynomial: bigint, reflected: boolean, register: bigint, paths: readonly (string | Uint8Array)[]): FileSums;
  /** Writes the low byte of each unit of `text`, and tells whether all those bytes are ASCII. */
  writeLatin1(text: string, target: Uint8Array): boolean;
  /** The same without the check. */
  copyLatin1(text: string, target: Uint8Array): void;
  widenPipe(descriptor: number, capacity: number): void;
}

export interface Addon {
  interfaceVersion: number;
  /** The back ends that this CPU can run, best first. */
  backends: BackendName[];
  open(name: BackendName): NativeBackend;
}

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

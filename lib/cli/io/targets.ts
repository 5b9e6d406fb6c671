// Where decoded files go. A file is written under a temporary name, and gets its own only when it is whole.
import { closeSync, fchmodSync, fsyncSync, linkSync, lstatSync, openSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Arguments, Option } from '../command.js';
import { Failure, onFile, UsageError } from '../failure.js';
import { printable } from '../names.js';
import { writeAll } from './descriptors.js';
import { warn, writeOutput } from './standard.js';
import { TemporaryFile } from './temporary.js';
import { pathIn } from './walk.js';

export interface Target {
  /** Absent for standard output, a pipe or a device. */
  readonly path?: string;
  write(bytes: Uint8Array): void;
  /** Does all that can fail for want of space. */
  finish(): void;
  /** Makes the finished file appear. */
  publish(): void;
  /** Ends the use of the target. What was not published is dropped. */
  release(): void;
}

export const targetOptions: Record<string, Option> = {
  output: { short: 'o', value: 'OUT', help: 'write to OUT, whatever name the input gives; - is standard output' },
  directory: { short: 'C', value: 'DIR', help: 'write into the folder DIR (default: here)' },
  force: { short: 'f', help: 'replace a file that exists' },
};

/** Refuses a path that is taken, even by a link to nothing. */
export function checkFree(path: string, force: boolean): void {
  const stats = onFile(path, () => lstatSync(path, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw new Failure(`${path}: a folder has this name`);
  if (stats && !force) throw new Failure(`${path}: the file exists; --force replaces it`);
}

export class WholeFile implements Target {
  private readonly temporary: TemporaryFile;

  /** Without a `mode`, the file gets the usual one. */
  constructor(
    readonly path: string,
    private readonly force: boolean,
    private readonly mode?: number,
  ) {
    checkFree(path, force);
    this.temporary = onFile(path, () => new TemporaryFile(dirname(path), mode === undefined ? 0o666 : 0o600));
  }

  write(bytes: Uint8Array): void {
    onFile(this.path, () => writeAll(this.temporary.fd, bytes));
  }

  finish(): void {
    const { temporary, mode } = this;
    try {
      // The set-id and sticky bits are dropped.
      if (mode !== undefined) fchmodSync(temporary.fd, mode & 0o777);
    } catch {
      warn(`${this.path}: the file system does not keep the mode`);
    }
    onFile(this.path, () => {
      fsyncSync(temporary.fd);
      temporary.close();
    });
  }

  // Neither a link nor a rename follows a symbolic link at the new name.
  publish(): void {
    const { temporary, path } = this;
    if (!this.force) {
      try {
        // Unlike a rename, this fails if the name has been taken meanwhile.
        linkSync(temporary.path, path);
        return;
      } catch {
        // Either that, or the file system has no hard links.
        checkFree(path, false);
      }
    }
    onFile(path, () => renameSync(temporary.path, path));
  }

  release(): void {
    this.temporary.remove();
  }
}

function streamTarget(write: Target['write'], release = (): void => {}): Target {
  return { write, release, finish() {}, publish() {} };
}

/** Windows would read these as a stream of another file, a device or some other name. */
function forWindows(name: string): string {
  return name
    .replace(/[<>:"|?*]|[. ]$/g, '_')
    .replace(/^(?=(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$))/i, '_');
}

/** What follows the last slash or backslash, if that can be the name of a file. */
export function lastSegment(name: string): string | undefined {
  const last = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  return /^\.{0,2}$/.test(last) ? undefined : last;
}

/** A segment of a path, with `_` for what a terminal or this system would act on. */
export function safeName(segment: string): string {
  const tame = Array.from(segment, (character) => (printable(character) === character ? character : '_')).join('');
  return process.platform === 'win32' ? forWindows(tame) : tame;
}

/** A name that can only mean a file directly in the target folder. */
function confine(name: string): string {
  const last = lastSegment(name);
  if (last === undefined) throw new Failure(`'${name}' cannot be the name of a file; give one with -o`);
  const safe = safeName(last);
  if (safe !== name) warn(`'${name}' is written as '${safe}'`);
  return safe;
}

export class Targets {
  readonly force: boolean;
  private readonly folder: string;
  readonly output: string | undefined;

  constructor(args: Arguments) {
    this.force = args.flag('force');
    this.folder = args.text('directory') ?? '.';
    this.output = args.text('output');
    if (this.folder === '' || this.output === '') throw new UsageError('a path cannot be empty');
    if (!onFile(this.folder, () => statSync(this.folder)).isDirectory()) {
      throw new Failure(`${this.folder}: not a directory`);
    }
  }

  /** A file in the folder, whatever `name` is. */
  create(name: string, mode?: number): WholeFile {
    return new WholeFile(pathIn(this.folder, confine(name)), this.force, mode);
  }

  /** The target for a file that the input calls `name`. */
  open(name: string, mode?: number): Target {
    const { output, folder, force } = this;
    // POSIX gives these two names this meaning, in the input too.
    if (['-', '/dev/stdout'].includes(output ?? name)) return streamTarget(writeOutput);
    if (output === undefined) return this.create(name, mode);

    // Only the user can name a device or a pipe, and that is written and never replaced.
    const path = pathIn(folder, output);
    const stats = onFile(path, () => statSync(path, { throwIfNoEntry: false }));
    if (!stats || stats.isFile() || stats.isDirectory()) return new WholeFile(path, force, mode);
    if (stats.isBlockDevice() && !force) throw new Failure(`${path}: this is a disk; --force writes over it`);
    const fd = onFile(path, () => openSync(path, 'w'));
    return streamTarget(
      (bytes) => onFile(path, () => writeAll(fd, bytes)),
      () => closeSync(fd),
    );
  }
}

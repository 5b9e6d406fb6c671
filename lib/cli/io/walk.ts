import { readdirSync, type Stats, statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { aboutFile, onFile } from '../failure.js';
import { nameFromBytes, toPath } from '../names.js';
import { carryOn } from './standard.js';

/** Joins without tidying: to fold `..` away would change the meaning after a symbolic link. */
export function pathIn(folder: string, name: string): string {
  if (isAbsolute(name) || (folder === '.' && name !== '-')) return name;
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/**
 * Visits `name`, or the files under it in the order of their names' bytes. Inside a folder, a link to a file counts as
 * a file, and links to folders, pipes and devices are left out. What cannot be read is reported and passed over.
 */
export function walk(base: string, name: string, visit: (name: string, stats: Stats) => Promise<void>): Promise<void> {
  const statOf = (each: string): Stats => onFile(each, () => statSync(toPath(pathIn(base, each))));

  async function enter(folder: string): Promise<void> {
    const path = toPath(pathIn(base, folder));
    let entries: { name: Buffer; isDirectory(): boolean }[];
    try {
      entries = readdirSync(path, { encoding: 'buffer' as 'utf8', withFileTypes: true }) as never;
    } catch (error) {
      throw aboutFile(folder, error);
    }
    for (const entry of entries.sort((a, b) => Buffer.compare(a.name, b.name))) {
      const child = pathIn(folder, nameFromBytes(entry.name));
      await carryOn(async () => {
        if (entry.isDirectory()) return enter(child);
        const stats = statOf(child);
        if (stats.isFile()) await visit(child, stats);
      });
    }
  }

  return carryOn(async () => {
    const stats = statOf(name);
    await (stats.isDirectory()
      ? enter(process.platform === 'win32' ? name.replaceAll('\\', '/') : name)
      : visit(name, stats));
  });
}

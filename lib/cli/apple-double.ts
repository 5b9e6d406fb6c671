// AppleDouble (RFC 1740): the file `._NAME` holds the Finder information and the resource fork of NAME.
//
//   magic (4)  version (4)  filler (16)  count (2)  then for each entry: id (4)  offset (4)  length (4)
import { readSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Failure, onFile } from './failure.js';
import type { Input } from './io/input.js';
import { pathIn } from './io/walk.js';

const MAGIC = 0x00051607;
const VERSION = 0x00020000;
const HEADER_LENGTH = 26;
const ENTRY_LENGTH = 12;
const RESOURCE_FORK = 2;
const FINDER_INFO = 9;
const FINDER_INFO_LENGTH = 32;

export interface MacFacts {
  type: string;
  creator: string;
  flags: number;
  resourceLength: number;
}

export function companionOf(path: string): string {
  return pathIn(dirname(path), `._${basename(path)}`);
}

function macRoman(): string {
  return new TextDecoder('macintosh').decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
}

/** All of an AppleDouble file that comes before the resource fork. */
export function formatHead({ type, creator, flags, resourceLength }: MacFacts): Buffer {
  const infoStart = HEADER_LENGTH + 2 * ENTRY_LENGTH;
  const head = Buffer.alloc(infoStart + FINDER_INFO_LENGTH);
  head.writeUInt32BE(MAGIC, 0);
  head.writeUInt32BE(VERSION, 4);
  head.writeUInt16BE(2, HEADER_LENGTH - 2);
  const entries = [FINDER_INFO, infoStart, FINDER_INFO_LENGTH, RESOURCE_FORK, head.length, resourceLength];
  for (const [i, word] of entries.entries()) head.writeUInt32BE(word, HEADER_LENGTH + 4 * i);
  const characters = macRoman();
  head.set(
    Array.from(type + creator, (character) => characters.indexOf(character)),
    infoStart,
  );
  head.writeUInt16BE(flags, infoStart + 8);
  return head;
}

/** What an AppleDouble file says, and where in it the resource fork starts. */
export function readHead(input: Input): { facts: Partial<MacFacts>; resourceStart: number } {
  const cutShort = (): Failure => new Failure(`${input.name}: the AppleDouble file is cut short`);
  function readAt(start: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    if (onFile(input.name, () => readSync(input.fd, bytes, 0, length, start)) < length) throw cutShort();
    return bytes;
  }

  if (readAt(0, 4).readUInt32BE() !== MAGIC) throw new Failure(`${input.name}: this is not an AppleDouble file`);
  const entries = readAt(HEADER_LENGTH, ENTRY_LENGTH * readAt(HEADER_LENGTH - 2, 2).readUInt16BE());
  const facts: Partial<MacFacts> = {};
  let resourceStart = 0;
  for (let at = 0; at < entries.length; at += ENTRY_LENGTH) {
    const [id, start, length] = [0, 4, 8].map((field) => entries.readUInt32BE(at + field));
    if (length > 0 && start + length > input.stats.size) throw cutShort();
    if (id === RESOURCE_FORK) [resourceStart, facts.resourceLength] = [start, length];
    if (id === FINDER_INFO && length >= 10) {
      const info = readAt(start, 10);
      const characters = macRoman();
      const codes = Array.from(info.subarray(0, 8), (byte) => characters[byte]).join('');
      Object.assign(facts, { type: codes.slice(0, 4), creator: codes.slice(4), flags: info.readUInt16BE(8) });
    }
  }
  return { facts, resourceStart };
}

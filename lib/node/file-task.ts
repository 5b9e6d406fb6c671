// What the two ways to sum a file have in common.
import type { Crc } from '../crc/crc.js';
import { environmentVariable } from '../engine/loading/host.js';
import type { Stop } from './stop.js';
import { Gate } from './waiting.js';

export type Path = string | Buffer;

export type AnyCrc = Crc<number | bigint>;

export interface FileTask {
  crc: AnyCrc;
  stop: Stop;
  /** Runs one short piece of work for the thread pool, when its turn has come. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Says that the file may never end, so that other sums do not wait for it. */
  stepAside(): void;
}

/** All the sums of this thread share these. */
let gates: { turns: Gate; files: Gate } | undefined;

function createGates(): NonNullable<typeof gates> {
  const threads = Math.max(1, Number.parseInt(environmentVariable('UV_THREADPOOL_SIZE') ?? '4', 10) || 1);
  return {
    // One thread stays free for the rest of the program.
    turns: new Gate(Math.max(1, threads - 1)),
    // Files take turns, so without a bound a thousand calls would hold a thousand descriptors.
    files: new Gate(4 * threads),
  };
}

/** Runs work that has one file open at a time, when there is room for it. */
export function runTask(crc: AnyCrc, stop: Stop, work: (task: FileTask) => Promise<void>): Promise<void> {
  gates ??= createGates();
  const { turns, files } = gates;
  return files.pass(stop, (stepAside) => work({ crc, stop, stepAside, inTurn: (piece) => turns.pass(stop, piece) }));
}

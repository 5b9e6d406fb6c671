// A startup snapshot cannot hold an addon: Node aborts. So the TypeScript back end runs while one is built, and what was
// made on it is made again when a process starts from the snapshot.
import type { Coder } from '../base/coder.js';
import type { Summer } from './summer.js';

const startupSnapshot = () => globalThis.process.getBuiltinModule('node:v8').startupSnapshot;

export function isBuildingSnapshot(): boolean {
  // node:v8 takes milliseconds to load. The flags are `--build-snapshot`, `--experimental-sea-config` and their kin.
  const mayBe = globalThis.process?.execArgv?.some((flag) => /^--(build|experimental).(snapshot|sea)/.test(flag));
  return Boolean(mayBe && startupSnapshot().isBuildingSnapshot());
}

/** Actions run in the order in which they were given. */
export function whenRestored(action: () => void): void {
  startupSnapshot().addDeserializeCallback(action);
}

export function renewedCoder(create: () => Coder, first: Coder): Coder {
  let latest = first;
  // An input that was begun in the snapshot ends on the coder that has its state.
  let running = first;
  whenRestored(() => {
    latest = create();
  });
  return {
    advance: (cursor, last) => running.advance(cursor, last),
    reset() {
      running = latest;
      running.reset();
    },
    convert: (source, target, start, end) => latest.convert?.(source, target, start, end),
    convertToText: (source) => latest.convertToText?.(source),
    decodeToString: (source) => latest.decodeToString?.(source),
    accepts: (source) => latest.accepts?.(source),
  };
}

export function renewedSummer<Register>(create: () => Summer<Register>, first: Summer<Register>): Summer<Register> {
  let latest = first;
  whenRestored(() => {
    latest = create();
  });
  return (register, source) => latest(register, source);
}

// What `uudecode` and `binhex -d` share: they write out every file in a text.
import { NOTHING } from '../base/bytes.js';
import { ChunkReader, type Parser } from '../files/chunks.js';
import { Failure } from './failure.js';
import type { Targets } from './io/targets.js';
import type { Text } from './io/text.js';

/** A decoded file that has not yet appeared. */
export interface Extracted {
  /** Absent for standard output, a pipe or a device. */
  readonly path?: string | undefined;
  /** Makes it appear. */
  publish(): void;
  /** Ends its use. What was not published is dropped. */
  release(): void;
}

/** The events of a text, in batches. Those before a fault still come, so a file is not lost to damage in the next. */
export async function* eventsOf<Event>(
  text: Text,
  parser: Parser<Event>,
  sliceLength = Number.POSITIVE_INFINITY,
): AsyncGenerator<Event[]> {
  const reader = new ChunkReader(parser);
  function* read(chunk: Uint8Array, last: boolean): Generator<Event[]> {
    const events: Event[] = [];
    try {
      reader.read(chunk, last, events);
    } catch (error) {
      yield events;
      throw error;
    }
    yield events;
  }
  for await (const chunk of text.chunks()) {
    for (let at = 0; at < chunk.length; at += sliceLength) yield* read(chunk.subarray(at, at + sliceLength), false);
  }
  yield* read(NOTHING, true);
}

/**
 * Runs `extract`, which hands over each file once it is whole. A file that `-o` names must wait until no other can
 * follow; any other appears at once.
 */
export async function publishing(
  targets: Targets,
  extract: (deliver: (file: Extracted) => void) => Promise<void>,
): Promise<void> {
  let held: Extracted | undefined;
  try {
    await extract((file) => {
      const { path } = file;
      try {
        if (path === undefined || targets.output === undefined) file.publish();
        else if (held) throw new Failure(`${path}: the input holds several files; use -C, or -o - to join them`);
        else held = file;
      } finally {
        if (held !== file) file.release();
      }
    });
    held?.publish();
  } finally {
    held?.release();
  }
}

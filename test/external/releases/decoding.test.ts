// Known bytes are encoded and treated as real software treats them. What any release then decoded rightly must stay right.
import { describe, expect, test } from 'vitest';
import { randomBytes, seeded } from '../../support/random.ts';
import { kinds as base64Kinds } from './base64-damage.ts';
import { kinds as otherKinds } from './other-damage.ts';
import { kinds as uuKinds } from './uu-damage.ts';
import { isSkipped, main, releases } from './versions.ts';

const CASES = 1000;
/** Two kinds of damage can give the same text, and only one of them can be read rightly. */
const AMBIGUOUS_SHARE = 1 / 200;

const PROSE = Buffer.from(
  'The parcel left the depot on Monday, and should arrive before the end of the week.\n'.repeat(9),
);

/** Random bytes, text, mostly zeros, or erased flash memory; of one line or of a dozen. */
function anyData({ next, pick }) {
  const length = 1 + next(pick([60, 200, 600]));
  const noise = randomBytes(length, next(2 ** 30));
  return pick([
    noise,
    noise,
    PROSE.subarray(next(83)).subarray(0, length),
    noise.map((byte) => (byte < 64 ? byte : 0)),
    noise.map((byte, i) => (i % 300 < 150 ? 0xff : byte)),
  ]);
}

function isRight(read, version, text, data) {
  try {
    return data.equals(Buffer.from(read(version, text)));
  } catch {
    return false;
  }
}

/** For each reader, the texts that `subject` gets wrong and one of `earlier` got right, and how many they got right. */
function compare({ treat, readers, makeData = anyData }, subject, earlier) {
  const next = seeded(20);
  const chance = { next, pick: (choices) => choices[next(choices.length)] };
  const results = Object.entries(readers).map(([reader, read]) => ({ reader, read, held: 0, lost: [] }));
  for (let round = 0; round < CASES; round++) {
    const data = makeData(chance);
    const text = treat(data, chance, earlier[0]);
    for (const result of results) {
      if (!earlier.some((version) => isRight(result.read, version, text, data))) continue;
      result.held++;
      if (!isRight(result.read, subject, text, data)) result.lost.push(text);
    }
  }
  return results;
}

const guessedKinds = [...uuKinds, ...base64Kinds];

describe.skipIf(isSkipped)('what a release decoded rightly', () => {
  test.for([...guessedKinds, ...otherKinds].map((kind) => [kind.name, kind]))('%s', ([, kind]) => {
    const results = compare(kind, main, [...releases.values()]);
    expect(Math.max(...results.map(({ held }) => held))).toBeGreaterThan(CASES / 10);
    const allowed = guessedKinds.includes(kind) ? CASES * AMBIGUOUS_SHARE : 0;
    for (const { reader, lost } of results) {
      expect.soft(lost.length, `${reader} of ${JSON.stringify(lost[0])}`).toBeLessThanOrEqual(allowed);
    }
  });

  test.for([
    'uuencode with two check characters',
    'uuencode with a stale tail on the last line',
    'a begin-base64 block with a line of prose',
    'a base64 body before NULs',
    'a parameter that lacks its quotes',
  ])('05cb435 fails this gate for %s', (name) => {
    const kind = [...guessedKinds, ...otherKinds].find((candidate) => candidate.name === name);
    const results = compare(kind, releases.get('05cb435'), [releases.get('7321803')]);
    expect(Math.max(...results.map(({ lost }) => lost.length))).toBeGreaterThan(CASES * AMBIGUOUS_SHARE);
  });
});

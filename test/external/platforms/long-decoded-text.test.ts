// decodeToString near the longest string. Each case takes up to 2 GB, so it has a process of its own.
import { constants } from 'node:buffer';
import { describe, expect, test } from 'vitest';
import { run } from '../../../scripts/support/run.js';

/** `PIECE` in lib/driver/decoded-text.ts. */
const PIECE = 2 ** 27;
const LONGEST = constants.MAX_STRING_LENGTH;

describe.each(['', 'ts'])('with SEVENBIT_BACKEND=%j', (SEVENBIT_BACKEND) => {
  /** Decodes this many zeros and then these bytes. Ascii85 spells four zeros as one letter, which keeps the input small. */
  function outcome(zeros, endInHex) {
    const program = `const { base85 } = require('sevenbit');
      const end = Buffer.from('00'.repeat(${zeros % 4}) + '${endInHex}', 'hex');
      try {
        const text = base85.decodeToString('z'.repeat(${Math.floor(zeros / 4)}) + base85.encode(end));
        console.log(JSON.stringify({ length: text.length, end: text.slice(${zeros}) }));
      } catch ({ code, offset }) {
        console.log(JSON.stringify({ code, offset }));
      }`;
    const env = { ...process.env, SEVENBIT_BACKEND };
    return JSON.parse(run(process.execPath, ['--input-type=commonjs', '-e', program], { env }));
  }

  test('a character may lie across two pieces, and an offset counts through them', () => {
    expect(outcome(PIECE - 1, 'f09f8e8941')).toEqual({ length: PIECE + 2, end: '🎉A' });
    expect(outcome(PIECE - 1, 'f09f8e898080')).toEqual({ code: 'ERR_FORMAT', offset: PIECE + 3 });
  });

  test.skipIf(!process.env.SEVENBIT_TEST_SLOW)('the longest string may come from more bytes, and no longer one', () => {
    expect(outcome(LONGEST - 2, 'c3a9c3a9')).toEqual({ length: LONGEST, end: 'éé' });
    expect(outcome(LONGEST - 1, 'c3a9c3a9')).toEqual({ code: 'ERR_LIMIT', offset: 0 });
  });
});

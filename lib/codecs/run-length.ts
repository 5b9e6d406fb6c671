// BinHex's run-length coding, as recipes for the driver.

import { Status } from '../base/coder.js';
import { FormatError, IncompleteError } from '../base/errors.js';
import { type Faults, type Recipe, Sizing } from '../driver/recipe.js';
import { RunLengthDecoder, RunLengthEncoder } from '../fallback/run-length.js';

export const runLengthEncoder: Recipe = {
  codec: 'binhex',
  plan: { kind: 'runLengthEncoder', Fallback: RunLengthEncoder },
  sizing: Sizing.Loose,
  maxLength: (length) => 2 * length,
  // In compressed data one byte in 256 is the marker, which takes two.
  expectedLength: (length) => length + Math.floor(length / 128) + 8,
};

const faults: Faults = {
  [Status.OrphanRun]: [FormatError, 'a run has no byte to repeat'],
  [Status.CutRun]: [IncompleteError, 'the input ends after a run-length marker'],
};

export const runLengthDecoder: Recipe = {
  codec: 'binhex',
  plan: { kind: 'runLengthDecoder', Fallback: RunLengthDecoder },
  faults,
  sizing: Sizing.Loose,
  // Two bytes add at most 254.
  maxLength: (length) => 127 * length,
  expectedLength: (length) => length,
};

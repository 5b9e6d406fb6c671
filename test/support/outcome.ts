import { CodecError } from 'sevenbit';

/** Long sweeps take every nth case under an emulator. */
export const stride = process.env.SEVENBIT_TEST_EMULATED ? 11 : 1;

/** A call's bytes in hex, or its error's code and offset: cheap to compare in a hot loop. */
export function outcome(call) {
  try {
    return Buffer.from(call()).toString('hex');
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return `${error.code}@${error.offset}`;
  }
}

export function same(actual, expected, context) {
  if (actual === expected) return;
  const shown = JSON.stringify({ context, actual, expected }, (_, v) => (typeof v === 'bigint' ? `${v}n` : v));
  throw new Error(shown.slice(0, 3000));
}

export function cut(input, cuts) {
  const edges = [0, ...[...cuts].sort((a, b) => a - b), input.length];
  return edges.slice(1).map((end, i) => input.slice(edges[i], end));
}

/** Runs an incremental coder over the input, cut at these places. */
export function inChunks(coder, input, cuts) {
  return Buffer.concat([...cut(input, cuts).map((chunk) => coder.update(chunk)), coder.final()]);
}

export function thrown(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

export function expectEverySplit(codec, text, options, expected) {
  same(
    outcome(() => codec.decode(text, options)),
    expected,
    text,
  );
  for (let at = 0; at <= text.length; at++)
    same(
      outcome(() => inChunks(codec.createDecoder(options), text, [at])),
      expected,
      { text, at },
    );
}

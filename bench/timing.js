export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

const ROUNDS = 15;
const WARM_UP_MILLISECONDS = 120;

/**
 * glibc hands freed memory back to the system until the process has once freed a large block, and whether a loop then
 * pays for fresh pages is a matter of luck. This gives every contender the state of a process that has run for a while.
 */
export async function settleAllocator() {
  sink.value = Buffer.allocUnsafeSlow(31 * 2 ** 20);
  sink.value = undefined;
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve, 20));
}

/** Keeps the results alive, so that no call can be optimised away. */
export const sink = { value: undefined };

function millisecondsPerCall(call, inputs, count) {
  const start = performance.now();
  for (let i = 0, at = 0; i < count; i++, at = at + 1 === inputs.length ? 0 : at + 1) {
    const result = call(inputs[at]);
    // Reading a character makes a peer pay for joining a string that it built in pieces, as its user would.
    sink.value = typeof result === 'string' ? result.charCodeAt(result.length >> 1) : result;
  }
  return (performance.now() - start) / count;
}

/** From 1 KiB up a round must span several collections, or luck decides who pays for them. */
export const roundFor = (size) => (size < 1024 ? 15 : 70);

/** Times the calls in turn, round after round, and gives the median nanoseconds of each. */
export function timeInTurn(calls, inputs, roundMilliseconds = 15) {
  const counts = calls.map((call) => {
    let count = inputs.length;
    for (const start = performance.now(); performance.now() - start < WARM_UP_MILLISECONDS; ) {
      count = Math.ceil(roundMilliseconds / millisecondsPerCall(call, inputs, count) / inputs.length) * inputs.length;
    }
    return count;
  });
  const samples = calls.map(() => []);
  // A slow peer on a large input takes seconds a call; a few rounds are enough then.
  for (
    let round = 0, start = performance.now();
    round < ROUNDS && (round < 3 || performance.now() - start < 4000);
    round++
  ) {
    for (const [i, call] of calls.entries()) samples[i].push(millisecondsPerCall(call, inputs, counts[i]));
  }
  return samples.map((times) => median(times) * 1e6);
}

// Texts on which the runtime's routines and our rules could part. Chunks of a few characters never reach a routine, so
// they give the expected outcome.

const ODD = [
  '=',
  '==',
  '-',
  '_',
  '+',
  '/',
  ' ',
  '\r',
  '\n',
  '\r\n',
  '\r\r',
  '\0',
  'é',
  'Ł',
  'ř',
  '\ufeff',
  'A',
  'a',
  'F',
  'g',
];

/** Just long enough for a routine. */
const LONG_CHUNK = 2100;

function outcomeOf(call) {
  try {
    return [...call()].join();
  } catch (error) {
    return `${error.code}@${error.offset}`;
  }
}

function inChunks(coder, input, size) {
  const pieces = [];
  for (let at = 0; at < input.length; at += size) pieces.push(...coder.update(input.slice(at, at + size)));
  return [...pieces, ...coder.final()];
}

/** Returns the cases in which a whole call, or one with long chunks, differs from short chunks. */
export function disagreements({ base32, base64, base64url, hex }, rounds) {
  let state = 1;
  const next = (bound) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % bound;
  };
  const pick = (choices) => choices[next(choices.length)];
  const codecs = [base64, base64url, base64.with({ alphabet: 'either' }), base64.with({ padding: false })];
  codecs.push(base64url.with({ padding: true }), hex, hex.with({ case: 'upper' }));
  // Short base32 has a routine of our own.
  codecs.push(base32, base32.with({ alphabet: 'crockford' }));

  const found = [];
  for (let round = 0; round < rounds; round++) {
    const [codec, options] = [pick(codecs), { mode: pick(['strict', 'normal', 'lenient']) }];
    const data = Uint8Array.from(
      { length: next(10) > 0 ? pick([next(9), next(9), next(200)]) : 1600 + next(900) },
      () => next(256),
    );
    const layout = pick([{}, {}, { lineLength: pick([4, 7, 76]), newline: pick(['\n', '\r\n']), finalNewline: true }]);
    let text = codec.encode(data, layout);
    if (text !== String.fromCharCode(...inChunks(codec.createEncoder(layout), data, 100))) found.push({ round, text });

    for (let edits = next(3); edits > 0; edits--) {
      // Often at the end of the text, or of a long chunk.
      const at = Math.max(0, pick([next(text.length + 1), text.length - next(4), LONG_CHUNK - next(14)]));
      text = text.slice(0, at) + pick([pick(ODD), '']) + text.slice(at + next(2));
    }
    const expected = outcomeOf(() => inChunks(codec.createDecoder(options), text, 100));
    const calls = [
      () => codec.decode(text, options),
      () => codec.decode(new TextEncoder().encode(text), options),
      () => inChunks(codec.createDecoder(options), text, LONG_CHUNK),
    ];
    const agrees = calls.every((call) => outcomeOf(call) === expected);
    if (!agrees || codec.isValid(text, options) === expected.includes('@')) found.push({ round, text, options });
  }
  return found;
}

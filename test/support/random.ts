/** A seeded source of whole numbers below a bound (xorshift32). */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

export function randomBytes(length, seed = length) {
  const next = seeded(seed);
  const bytes = Buffer.alloc(length);
  for (let i = 0; i < length; i++) bytes[i] = next(256);
  return bytes;
}

/** With runs of zeros and of spaces, which Ascii85 and uuencode treat specially. */
export function patchy(length) {
  const data = randomBytes(length);
  for (let at = 0; at + 12 < length; at += 37) data.fill(at % 2 ? 32 : 0, at, at + 12);
  return data;
}

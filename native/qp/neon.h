SEVENBIT_INLINE uint8_t* storeEightEscaped(uint8_t* out, Vec pairs, uint64_t escaped) {
  const uint8_t* pattern = kExpandPatterns.bytes + 32 * escaped;
  // An index past the table leaves the `=` in place.
  store(out, vqtbx1q_u8(splat('='), pairs, load(pattern)));
  store(out + 16, vqtbx1q_u8(splat('='), pairs, load(pattern + 16)));
  return out + 8 + 2 * kBitCounts.bytes[escaped];
}

// avx512.h documents it.
SEVENBIT_INLINE uint8_t* storeEscaped(uint8_t* out, Vec bytes, Vec literals, Mask escaped) {
  const uint64_t mask = bits(escaped);
  const Vec digits = load(kHexDigits.bytes);
  const Vec first = select(escaped, lookUp(digits, highNibbles(bytes)), literals);
  const Vec second = lookUp(digits, lowNibbles(bytes));
  out = storeEightEscaped(out, vzip1q_u8(first, second), mask & 0xff);
  return storeEightEscaped(out, vzip2q_u8(first, second), mask >> 8);
}

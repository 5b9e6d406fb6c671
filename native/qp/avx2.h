// `pairs` holds the same eight pairs in both lanes.
SEVENBIT_INLINE void storeEightEscaped(uint8_t* out, Vec pairs, uint64_t escaped) {
  store(out, bitXor(lookUp(pairs, load(kExpandPatterns.bytes + 32 * (escaped & 0xff))), splat('=')));
}

// avx512.h documents it.
SEVENBIT_INLINE uint8_t* storeEscaped(uint8_t* out, Vec bytes, Vec literals, Mask escaped) {
  const uint64_t mask = bits(escaped);
  const Vec digits = load(kMaskedHexDigits.bytes);
  const Vec first = select(escaped, lookUp(digits, highNibbles(bytes)), bitXor(literals, splat('=')));
  const Vec second = lookUp(digits, lowNibbles(bytes));
  // Bytes 0 to 7 and 16 to 23; then 8 to 15 and 24 to 31.
  const Vec even = _mm256_unpacklo_epi8(first, second), odd = _mm256_unpackhi_epi8(first, second);
  storeEightEscaped(out, _mm256_permute2x128_si256(even, even, 0x00), mask);
  storeEightEscaped(out + 8 + 2 * _mm_popcnt_u64(mask & 0xff), _mm256_permute2x128_si256(odd, odd, 0x00), mask >> 8);
  storeEightEscaped(out + 16 + 2 * _mm_popcnt_u64(mask & 0xffff), _mm256_permute2x128_si256(even, even, 0x11),
                    mask >> 16);
  storeEightEscaped(out + 24 + 2 * _mm_popcnt_u64(mask & 0xffffff), _mm256_permute2x128_si256(odd, odd, 0x11),
                    mask >> 24);
  return out + 32 + 2 * _mm_popcnt_u64(mask);
}

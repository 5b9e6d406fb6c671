template <int Part>
SEVENBIT_INLINE uint8_t* storeTriples(uint8_t* out, Vec first, Vec high, Vec low) {
  constexpr uint64_t kLowPlaces = lowDigitPlaces(Part);
  const Vec indices = load(kTriples.bytes + 64 * Part);
  const Vec text =
      _mm512_mask_permutexvar_epi8(_mm512_permutex2var_epi8(first, indices, high), kLowPlaces, indices, low);
  // A literal's two spare places hold zero, which no text does.
  return out + storeKept(out, text, _mm512_test_epi8_mask(text, text));
}

// Writes each of `bytes` as an escape, or else as its character in `literals`, and returns the end. It may write
// four vectors.
SEVENBIT_INLINE uint8_t* storeEscaped(uint8_t* out, Vec bytes, Vec literals, Mask escaped) {
  const Vec digits = load(kHexDigits.bytes);
  const Vec first = select(escaped, splat('='), literals);
  const Vec high = _mm512_maskz_permutexvar_epi8(escaped.bits, _mm512_srli_epi16(bytes, 4), digits);
  const Vec low = _mm512_maskz_permutexvar_epi8(escaped.bits, bytes, digits);
  out = storeTriples<0>(out, first, high, low);
  out = storeTriples<1>(out, first, high, low);
  return storeTriples<2>(out, first, high, low);
}

// `loadPart` and `storePart` where the instruction set has no masks for bytes. avx512.h documents them.

SEVENBIT_INLINE Vec loadPart(const uint8_t* from, size_t count) {
  uint8_t whole[kWidth] = {};
  copyShort(whole, from, count);
  return load(whole);
}

SEVENBIT_INLINE void storePart(uint8_t* to, Vec v, size_t count) {
  uint8_t whole[kWidth];
  store(whole, v);
  copyShort(to, whole, count);
}

// pclmul.h documents it. This needs VPCLMULQDQ, which not every CPU with AVX2 has.
struct Lanes256 {
  static constexpr size_t kBytes = 32, kStreams = 4;

  __m256i v;

  static SEVENBIT_INLINE Lanes256 load(const void* from) {
    return {_mm256_loadu_si256(static_cast<const __m256i*>(from))};
  }
  static SEVENBIT_INLINE Lanes256 repeat(const void* block) {
    return {_mm256_broadcastsi128_si256(Lanes128::load(block).v)};
  }
  static SEVENBIT_INLINE Lanes256 fromWord(uint64_t word) {
    return {_mm256_set_epi64x(0, 0, 0, static_cast<long long>(word))};
  }

  SEVENBIT_INLINE void store(void* to) const { _mm256_storeu_si256(static_cast<__m256i*>(to), v); }
  SEVENBIT_INLINE Lanes256 plus(Lanes256 other) const { return {_mm256_xor_si256(v, other.v)}; }
  SEVENBIT_INLINE Lanes256 reversed() const { return {_mm256_shuffle_epi8(v, repeat(kReversed.bytes).v)}; }
  SEVENBIT_INLINE Lanes256 times(Lanes256 factors) const {
    return {
        _mm256_xor_si256(_mm256_clmulepi64_epi128(v, factors.v, 0x00), _mm256_clmulepi64_epi128(v, factors.v, 0x11))};
  }
};

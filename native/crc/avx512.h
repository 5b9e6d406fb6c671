// pclmul.h documents it.
struct Lanes512 {
  static constexpr size_t kBytes = 64, kStreams = 4;

  __m512i v;

  static SEVENBIT_INLINE Lanes512 load(const void* from) { return {_mm512_loadu_si512(from)}; }
  static SEVENBIT_INLINE Lanes512 repeat(const void* block) {
    return {_mm512_broadcast_i32x4(Lanes128::load(block).v)};
  }
  static SEVENBIT_INLINE Lanes512 fromWord(uint64_t word) {
    return {_mm512_maskz_set1_epi64(1, static_cast<long long>(word))};
  }

  SEVENBIT_INLINE void store(void* to) const { _mm512_storeu_si512(to, v); }
  SEVENBIT_INLINE Lanes512 plus(Lanes512 other) const { return {_mm512_xor_si512(v, other.v)}; }
  SEVENBIT_INLINE Lanes512 reversed() const { return {_mm512_shuffle_epi8(v, repeat(kReversed.bytes).v)}; }
  SEVENBIT_INLINE Lanes512 times(Lanes512 factors) const {
    return {
        _mm512_xor_si512(_mm512_clmulepi64_epi128(v, factors.v, 0x00), _mm512_clmulepi64_epi128(v, factors.v, 0x11))};
  }
};

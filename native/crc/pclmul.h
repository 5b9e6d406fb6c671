// A vector of 16-byte blocks under carry-less multiplication. The other `Lanes` types give the same names.
struct Lanes128 {
  static constexpr size_t kBytes = 16;
  // How many vectors are folded side by side, to hide the multiplier's latency.
  static constexpr size_t kStreams = 8;

  __m128i v;

  static SEVENBIT_INLINE Lanes128 load(const void* from) {
    return {_mm_loadu_si128(static_cast<const __m128i*>(from))};
  }
  // One block, in every lane.
  static SEVENBIT_INLINE Lanes128 repeat(const void* block) { return load(block); }
  // A word in the first eight bytes, and zeros after it.
  static SEVENBIT_INLINE Lanes128 fromWord(uint64_t word) { return {_mm_cvtsi64_si128(static_cast<long long>(word))}; }

  SEVENBIT_INLINE void store(void* to) const { _mm_storeu_si128(static_cast<__m128i*>(to), v); }
  SEVENBIT_INLINE Lanes128 plus(Lanes128 other) const { return {_mm_xor_si128(v, other.v)}; }
  // Reverses the bytes of each block.
  SEVENBIT_INLINE Lanes128 reversed() const { return {_mm_shuffle_epi8(v, load(kReversed.bytes).v)}; }
  // Multiplies each word by its factor, and adds the two products of each block.
  SEVENBIT_INLINE Lanes128 times(Lanes128 factors) const {
    return {_mm_xor_si128(_mm_clmulepi64_si128(v, factors.v, 0x00), _mm_clmulepi64_si128(v, factors.v, 0x11))};
  }
};

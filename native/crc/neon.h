// pclmul.h documents it.
struct Lanes128 {
  static constexpr size_t kBytes = 16, kStreams = 8;

  uint8x16_t v;

  static SEVENBIT_INLINE Lanes128 load(const void* from) { return {vld1q_u8(static_cast<const uint8_t*>(from))}; }
  static SEVENBIT_INLINE Lanes128 repeat(const void* block) { return load(block); }
  static SEVENBIT_INLINE Lanes128 fromWord(uint64_t word) { return {vcombine_u8(vcreate_u8(word), vcreate_u8(0))}; }

  SEVENBIT_INLINE void store(void* to) const { vst1q_u8(static_cast<uint8_t*>(to), v); }
  SEVENBIT_INLINE Lanes128 plus(Lanes128 other) const { return {veorq_u8(v, other.v)}; }
  SEVENBIT_INLINE Lanes128 reversed() const { return {vqtbl1q_u8(v, vld1q_u8(kReversed.bytes))}; }
  SEVENBIT_INLINE Lanes128 times(Lanes128 factors) const {
#if defined(__GNUC__) || defined(__clang__)
    // The intrinsics for these are hidden from some compilers unless the whole file is built for the extension.
    uint8x16_t low, high;
    __asm__(".arch_extension aes\n pmull %0.1q, %1.1d, %2.1d" : "=w"(low) : "w"(v), "w"(factors.v));
    __asm__(".arch_extension aes\n pmull2 %0.1q, %1.2d, %2.2d" : "=w"(high) : "w"(v), "w"(factors.v));
    return {veorq_u8(low, high)};
#else
    return {veorq_u8(vmull_p64(vget_low_p64(v), vget_low_p64(factors.v)), vmull_high_p64(v, factors.v))};
#endif
  }
};

// The thin layer over NEON. avx512.h documents it.

constexpr size_t kWidth = 16;

using Vec = uint8x16_t;

// Each byte is all ones or all zeros.
struct Mask {
  Vec bytes;
};

SEVENBIT_INLINE Vec load(const uint8_t* from) { return vld1q_u8(from); }
SEVENBIT_INLINE void store(uint8_t* to, Vec v) { vst1q_u8(to, v); }
SEVENBIT_INLINE void storeFirstLane(uint8_t* to, Vec v) { store(to, v); }
SEVENBIT_INLINE Vec splat(uint8_t byte) { return vdupq_n_u8(byte); }
SEVENBIT_INLINE Vec loadLanes(const uint8_t* from) { return load(from); }

#include "parts.h"

SEVENBIT_INLINE Vec bitAnd(Vec a, Vec b) { return vandq_u8(a, b); }
SEVENBIT_INLINE Vec bitOr(Vec a, Vec b) { return vorrq_u8(a, b); }
SEVENBIT_INLINE Vec bitXor(Vec a, Vec b) { return veorq_u8(a, b); }
SEVENBIT_INLINE Vec add(Vec a, Vec b) { return vaddq_u8(a, b); }
SEVENBIT_INLINE Vec subtract(Vec a, Vec b) { return vsubq_u8(a, b); }
SEVENBIT_INLINE Vec lowNibbles(Vec v) { return bitAnd(v, splat(15)); }
SEVENBIT_INLINE Vec highNibbles(Vec v) { return vshrq_n_u8(v, 4); }
SEVENBIT_INLINE Vec joinNibbles(Vec high, Vec low) { return vsliq_n_u8(low, high, 4); }
SEVENBIT_INLINE Vec minimum(Vec a, Vec b) { return vminq_u8(a, b); }
SEVENBIT_INLINE Vec lookUp(Vec table, Vec indices) { return vqtbl1q_u8(table, indices); }

SEVENBIT_INLINE Mask operator&(Mask a, Mask b) { return {bitAnd(a.bytes, b.bytes)}; }
SEVENBIT_INLINE Mask operator|(Mask a, Mask b) { return {bitOr(a.bytes, b.bytes)}; }
SEVENBIT_INLINE Mask operator~(Mask a) { return {vmvnq_u8(a.bytes)}; }
SEVENBIT_INLINE Mask everywhere(bool yes) { return {splat(yes ? 0xff : 0)}; }
SEVENBIT_INLINE Mask equal(Vec a, Vec b) { return {vceqq_u8(a, b)}; }
SEVENBIT_INLINE Mask atMost(Vec a, Vec b) { return {vcleq_u8(a, b)}; }
SEVENBIT_INLINE Mask highBit(Vec v) { return {vtstq_u8(v, splat(0x80))}; }
SEVENBIT_INLINE Mask disjoint(Vec a, Vec b) { return equal(bitAnd(a, b), splat(0)); }
SEVENBIT_INLINE Vec select(Mask mask, Vec yes, Vec no) { return vbslq_u8(mask.bytes, yes, no); }

// NEON cannot gather one bit from each byte. Give each byte of a half its own bit, and add the bytes up in pairs.
SEVENBIT_INLINE uint64_t bits(Mask mask) {
  Vec sums = bitAnd(mask.bytes, load(kOwnBits.bytes));
  for (int i = 0; i < 3; i++) sums = vpaddq_u8(sums, sums);
  return vgetq_lane_u16(vreinterpretq_u16_u8(sums), 0);
}
SEVENBIT_INLINE uint64_t highBits(Vec v) { return bits(highBit(v)); }
SEVENBIT_INLINE size_t countOf(Mask mask) { return vaddvq_u8(vshrq_n_u8(mask.bytes, 7)); }
SEVENBIT_INLINE bool anyHighBit(Vec v) { return vmaxvq_u8(v) >= 0x80; }

SEVENBIT_INLINE Vec selectByBits(uint64_t mask, Vec yes, Vec no) {
  const Vec eighths = lookUp(vreinterpretq_u8_u64(vdupq_n_u64(mask)), load(kEighths.bytes));
  return vbslq_u8(vtstq_u8(eighths, load(kOwnBits.bytes)), yes, no);
}

SEVENBIT_INLINE size_t storeKept(uint8_t* to, Vec v, uint64_t keep) {
  const size_t low = keep & 0xff, high = (keep >> 8) & 0xff;
  vst1_u8(to, vtbl1_u8(vget_low_u8(v), vld1_u8(kCompressPatterns.bytes + 8 * low)));
  vst1_u8(to + kBitCounts.bytes[low], vtbl1_u8(vget_high_u8(v), vld1_u8(kCompressPatterns.bytes + 8 * high)));
  return size_t{kBitCounts.bytes[low]} + kBitCounts.bytes[high];
}

SEVENBIT_INLINE Vec splatWords(uint32_t word) { return vreinterpretq_u8_u32(vdupq_n_u32(word)); }
template <int Bits>
SEVENBIT_INLINE Vec shiftWordsUp(Vec v) {
  return vreinterpretq_u8_u32(vshlq_n_u32(vreinterpretq_u32_u8(v), Bits));
}
template <int Bits>
SEVENBIT_INLINE Vec shiftWordsDown(Vec v) {
  return vreinterpretq_u8_u32(vshrq_n_u32(vreinterpretq_u32_u8(v), Bits));
}
SEVENBIT_INLINE Vec loadBytesAsUnits(const uint8_t* from) { return vreinterpretq_u8_u16(vmovl_u8(vld1_u8(from))); }
SEVENBIT_INLINE Vec loadUnitsAsWords(const uint8_t* from) {
  return vreinterpretq_u8_u32(vmovl_u16(vreinterpret_u16_u8(vld1_u8(from))));
}
SEVENBIT_INLINE Vec narrowUnits(Vec a, Vec b) { return vuzp1q_u8(a, b); }
SEVENBIT_INLINE Vec selectUnitsByZero(Vec test, Vec yes, Vec no) {
  return select({vreinterpretq_u8_u16(vceqzq_u16(vreinterpretq_u16_u8(test)))}, yes, no);
}
SEVENBIT_INLINE bool isZero(Vec v) { return vmaxvq_u32(vreinterpretq_u32_u8(v)) == 0; }

SEVENBIT_INLINE bool any(Mask mask) { return !isZero(mask.bytes); }
SEVENBIT_INLINE Mask atLeast(Vec a, Vec b) { return {vcgeq_u8(a, b)}; }
SEVENBIT_INLINE Vec where(Mask mask, Vec v) { return bitAnd(mask.bytes, v); }
SEVENBIT_INLINE Vec subtractOrZero(Vec a, Vec b) { return vqsubq_u8(a, b); }

template <int Count>
SEVENBIT_INLINE Vec preceding(Vec previous, Vec v) {
  return vextq_u8(previous, v, 16 - Count);
}

SEVENBIT_INLINE size_t storeKeptUnits(uint8_t* to, Vec low, Vec high, uint64_t keep) {
  const size_t first = keep & 0xff, second = (keep >> 8) & 0xff;
  store(to, lookUp(vzip1q_u8(low, high), load(kUnitCompressPatterns.bytes + 16 * first)));
  store(to + 2 * kBitCounts.bytes[first],
        lookUp(vzip2q_u8(low, high), load(kUnitCompressPatterns.bytes + 16 * second)));
  return size_t{kBitCounts.bytes[first]} + kBitCounts.bytes[second];
}

SEVENBIT_INLINE uint16x8_t asUnits(Vec v) { return vreinterpretq_u16_u8(v); }
SEVENBIT_INLINE uint32x4_t asWords(Vec v) { return vreinterpretq_u32_u8(v); }

SEVENBIT_INLINE Vec addWords(Vec a, Vec b) { return vreinterpretq_u8_u32(vaddq_u32(asWords(a), asWords(b))); }
SEVENBIT_INLINE Vec subtractWords(Vec a, Vec b) { return vreinterpretq_u8_u32(vsubq_u32(asWords(a), asWords(b))); }
SEVENBIT_INLINE Vec multiplyUnits(Vec v, uint16_t factor) {
  return vreinterpretq_u8_u16(vmulq_n_u16(asUnits(v), factor));
}
SEVENBIT_INLINE Vec multiplyUnitsHigh(Vec v, uint16_t factor) {
  const uint32x4_t first = vmull_n_u16(vget_low_u16(asUnits(v)), factor), second = vmull_high_n_u16(asUnits(v), factor);
  return vreinterpretq_u8_u16(vuzp2q_u16(vreinterpretq_u16_u32(first), vreinterpretq_u16_u32(second)));
}
SEVENBIT_INLINE Vec multiplyWords(Vec v, uint32_t factor) {
  return vreinterpretq_u8_u32(vmulq_n_u32(asWords(v), factor));
}
SEVENBIT_INLINE Vec multiplyWordsHigh(Vec v, uint32_t factor) {
  const uint64x2_t first = vmull_n_u32(vget_low_u32(asWords(v)), factor), second = vmull_high_n_u32(asWords(v), factor);
  return vreinterpretq_u8_u32(vuzp2q_u32(vreinterpretq_u32_u64(first), vreinterpretq_u32_u64(second)));
}
SEVENBIT_INLINE Vec wordsThatAre(Vec v, uint32_t word) {
  return vreinterpretq_u8_u32(vceqq_u32(asWords(v), vdupq_n_u32(word)));
}
template <int Base>
SEVENBIT_INLINE Vec joinDigits(Vec v) {
  const uint16x8_t pairs = vmlaq_n_u16(vshrq_n_u16(asUnits(v), 8), vandq_u16(asUnits(v), vdupq_n_u16(0xff)), Base);
  const uint32x4_t both = vreinterpretq_u32_u16(pairs);
  return vreinterpretq_u8_u32(vmlal_n_u16(vshrq_n_u32(both, 16), vmovn_u32(both), Base * Base));
}

SEVENBIT_INLINE Vec loadLanesApart(const uint8_t* from, size_t) { return load(from); }
SEVENBIT_INLINE void storeLanesApart(uint8_t* to, Vec v, size_t) { store(to, v); }

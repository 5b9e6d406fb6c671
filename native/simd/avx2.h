// The thin layer over AVX2. avx512.h documents it.

constexpr size_t kWidth = 32;

using Vec = __m256i;

// Each byte is all ones or all zeros.
struct Mask {
  Vec bytes;
};

SEVENBIT_INLINE __m128i loadLane(const uint8_t* from) {
  return _mm_loadu_si128(reinterpret_cast<const __m128i*>(from));
}
SEVENBIT_INLINE void storeLane(uint8_t* to, __m128i v) { _mm_storeu_si128(reinterpret_cast<__m128i*>(to), v); }
SEVENBIT_INLINE void storeEight(uint8_t* to, __m128i v) { _mm_storel_epi64(reinterpret_cast<__m128i*>(to), v); }

SEVENBIT_INLINE Vec opaque(Vec v) {
#if defined(__GNUC__) && !defined(__clang__)
  __asm__("" : "+x"(v));
#endif
  return v;
}

SEVENBIT_INLINE Vec load(const uint8_t* from) { return _mm256_loadu_si256(reinterpret_cast<const Vec*>(from)); }
SEVENBIT_INLINE void store(uint8_t* to, Vec v) { _mm256_storeu_si256(reinterpret_cast<Vec*>(to), v); }
SEVENBIT_INLINE void storeFirstLane(uint8_t* to, Vec v) { storeLane(to, _mm256_castsi256_si128(v)); }
SEVENBIT_INLINE Vec splat(uint8_t byte) { return _mm256_set1_epi8(static_cast<char>(byte)); }
SEVENBIT_INLINE Vec loadLanes(const uint8_t* from) { return _mm256_broadcastsi128_si256(loadLane(from)); }

#include "parts.h"

SEVENBIT_INLINE Vec bitAnd(Vec a, Vec b) { return _mm256_and_si256(a, b); }
SEVENBIT_INLINE Vec bitOr(Vec a, Vec b) { return _mm256_or_si256(a, b); }
SEVENBIT_INLINE Vec bitXor(Vec a, Vec b) { return _mm256_xor_si256(a, b); }
SEVENBIT_INLINE Vec add(Vec a, Vec b) { return _mm256_add_epi8(a, b); }
SEVENBIT_INLINE Vec subtract(Vec a, Vec b) { return _mm256_sub_epi8(a, b); }
SEVENBIT_INLINE Vec lowNibbles(Vec v) { return bitAnd(v, splat(15)); }
SEVENBIT_INLINE Vec highNibbles(Vec v) { return lowNibbles(_mm256_srli_epi16(v, 4)); }
SEVENBIT_INLINE Vec joinNibbles(Vec high, Vec low) {
  return bitOr(bitAnd(_mm256_slli_epi16(high, 4), splat(0xf0)), low);
}
SEVENBIT_INLINE Vec minimum(Vec a, Vec b) { return _mm256_min_epu8(a, b); }
SEVENBIT_INLINE Vec lookUp(Vec table, Vec indices) { return _mm256_shuffle_epi8(table, indices); }

SEVENBIT_INLINE Mask operator&(Mask a, Mask b) { return {bitAnd(a.bytes, b.bytes)}; }
SEVENBIT_INLINE Mask operator|(Mask a, Mask b) { return {bitOr(a.bytes, b.bytes)}; }
SEVENBIT_INLINE Mask operator~(Mask a) { return {bitXor(a.bytes, splat(0xff))}; }
SEVENBIT_INLINE Mask everywhere(bool yes) { return {splat(yes ? 0xff : 0)}; }
SEVENBIT_INLINE Mask equal(Vec a, Vec b) { return {_mm256_cmpeq_epi8(a, b)}; }
SEVENBIT_INLINE Mask atMost(Vec a, Vec b) { return equal(_mm256_min_epu8(a, b), a); }
SEVENBIT_INLINE Mask highBit(Vec v) { return {_mm256_cmpgt_epi8(splat(0), v)}; }
SEVENBIT_INLINE Mask disjoint(Vec a, Vec b) { return equal(bitAnd(a, b), splat(0)); }
SEVENBIT_INLINE Vec select(Mask mask, Vec yes, Vec no) { return _mm256_blendv_epi8(no, yes, mask.bytes); }

SEVENBIT_INLINE uint64_t highBits(Vec v) { return static_cast<uint32_t>(_mm256_movemask_epi8(v)); }
SEVENBIT_INLINE uint64_t bits(Mask mask) { return highBits(mask.bytes); }
SEVENBIT_INLINE size_t countOf(Mask mask) { return static_cast<size_t>(_mm_popcnt_u64(bits(mask))); }
SEVENBIT_INLINE bool anyHighBit(Vec v) { return highBits(v) != 0; }

// Each byte takes its eighth of the mask, and tests its own bit there.
SEVENBIT_INLINE Vec selectByBits(uint64_t mask, Vec yes, Vec no) {
  const Vec eighths = lookUp(_mm256_set1_epi32(static_cast<int>(mask)), load(kEighths.bytes));
  return select(disjoint(eighths, load(kOwnBits.bytes)), no, yes);
}

// Compresses the low eight bytes of `v` by the low eight bits of `keep`.
SEVENBIT_INLINE void storeKeptEight(uint8_t* to, __m128i v, uint64_t keep) {
  const auto* pattern = reinterpret_cast<const __m128i*>(kCompressPatterns.bytes + 8 * (keep & 0xff));
  storeEight(to, _mm_shuffle_epi8(v, _mm_loadl_epi64(pattern)));
}

SEVENBIT_INLINE size_t storeKept(uint8_t* to, Vec v, uint64_t keep) {
  const __m128i low = _mm256_castsi256_si128(v), high = _mm256_extracti128_si256(v, 1);
  storeKeptEight(to, low, keep);
  storeKeptEight(to + _mm_popcnt_u64(keep & 0xff), _mm_unpackhi_epi64(low, low), keep >> 8);
  storeKeptEight(to + _mm_popcnt_u64(keep & 0xffff), high, keep >> 16);
  storeKeptEight(to + _mm_popcnt_u64(keep & 0xffffff), _mm_unpackhi_epi64(high, high), keep >> 24);
  return static_cast<size_t>(_mm_popcnt_u64(keep & 0xffffffff));
}

SEVENBIT_INLINE Vec splatWords(uint32_t word) { return _mm256_set1_epi32(static_cast<int>(word)); }
template <int Bits>
SEVENBIT_INLINE Vec shiftWordsUp(Vec v) {
  return _mm256_slli_epi32(v, Bits);
}
template <int Bits>
SEVENBIT_INLINE Vec shiftWordsDown(Vec v) {
  return _mm256_srli_epi32(v, Bits);
}
SEVENBIT_INLINE Vec loadBytesAsUnits(const uint8_t* from) { return _mm256_cvtepu8_epi16(loadLane(from)); }
SEVENBIT_INLINE Vec loadUnitsAsWords(const uint8_t* from) { return _mm256_cvtepu16_epi32(loadLane(from)); }
SEVENBIT_INLINE Vec narrowUnits(Vec a, Vec b) { return _mm256_permute4x64_epi64(_mm256_packus_epi16(a, b), 0xd8); }
SEVENBIT_INLINE Vec selectUnitsByZero(Vec test, Vec yes, Vec no) {
  return select({_mm256_cmpeq_epi16(test, splat(0))}, yes, no);
}
SEVENBIT_INLINE bool isZero(Vec v) { return _mm256_testz_si256(v, v); }

SEVENBIT_INLINE bool any(Mask mask) { return bits(mask) != 0; }
SEVENBIT_INLINE Mask atLeast(Vec a, Vec b) { return equal(_mm256_max_epu8(a, b), a); }
SEVENBIT_INLINE Vec where(Mask mask, Vec v) { return bitAnd(mask.bytes, v); }
SEVENBIT_INLINE Vec subtractOrZero(Vec a, Vec b) { return _mm256_subs_epu8(a, b); }

template <int Count>
SEVENBIT_INLINE Vec preceding(Vec previous, Vec v) {
  return _mm256_alignr_epi8(v, _mm256_permute2x128_si256(previous, v, 0x21), 16 - Count);
}

// Compresses eight units by the low eight bits of `keep`.
SEVENBIT_INLINE void storeKeptLane(uint8_t* to, __m128i units, uint64_t keep) {
  storeLane(to, _mm_shuffle_epi8(units, loadLane(kUnitCompressPatterns.bytes + 16 * (keep & 0xff))));
}

SEVENBIT_INLINE size_t storeKeptUnits(uint8_t* to, Vec low, Vec high, uint64_t keep) {
  const Vec even = _mm256_unpacklo_epi8(low, high), odd = _mm256_unpackhi_epi8(low, high);
  storeKeptLane(to, _mm256_castsi256_si128(even), keep);
  storeKeptLane(to + 2 * _mm_popcnt_u64(keep & 0xff), _mm256_castsi256_si128(odd), keep >> 8);
  storeKeptLane(to + 2 * _mm_popcnt_u64(keep & 0xffff), _mm256_extracti128_si256(even, 1), keep >> 16);
  storeKeptLane(to + 2 * _mm_popcnt_u64(keep & 0xffffff), _mm256_extracti128_si256(odd, 1), keep >> 24);
  return static_cast<size_t>(_mm_popcnt_u64(keep & 0xffffffff));
}

SEVENBIT_INLINE Vec addWords(Vec a, Vec b) { return _mm256_add_epi32(a, b); }
SEVENBIT_INLINE Vec subtractWords(Vec a, Vec b) { return _mm256_sub_epi32(a, b); }
SEVENBIT_INLINE Vec multiplyUnits(Vec v, uint16_t factor) {
  return _mm256_mullo_epi16(v, opaque(_mm256_set1_epi16(static_cast<short>(factor))));
}
SEVENBIT_INLINE Vec multiplyUnitsHigh(Vec v, uint16_t factor) {
  return _mm256_mulhi_epu16(v, _mm256_set1_epi16(static_cast<short>(factor)));
}
SEVENBIT_INLINE Vec multiplyWords(Vec v, uint32_t factor) { return _mm256_mullo_epi32(v, splatWords(factor)); }
SEVENBIT_INLINE Vec multiplyWordsHigh(Vec v, uint32_t factor) {
  const Vec even = _mm256_mul_epu32(v, splatWords(factor));
  const Vec odd = _mm256_mul_epu32(_mm256_srli_epi64(v, 32), splatWords(factor));
  return _mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0xaa);
}
SEVENBIT_INLINE Vec wordsThatAre(Vec v, uint32_t word) { return _mm256_cmpeq_epi32(v, splatWords(word)); }
template <int Base>
SEVENBIT_INLINE Vec joinDigits(Vec v) {
  return _mm256_madd_epi16(_mm256_maddubs_epi16(v, _mm256_set1_epi16(0x100 | Base)), splatWords(0x10000 | Base * Base));
}

// In memory the lanes start `stride` bytes apart. AVX-512 has no need of these two.
SEVENBIT_INLINE Vec loadLanesApart(const uint8_t* from, size_t stride) {
  return _mm256_inserti128_si256(_mm256_castsi128_si256(loadLane(from)), loadLane(from + stride), 1);
}
SEVENBIT_INLINE void storeLanesApart(uint8_t* to, Vec v, size_t stride) {
  storeFirstLane(to, v);
  storeLane(to + stride, _mm256_extracti128_si256(v, 1));
}

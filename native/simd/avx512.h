// The thin layer over AVX-512. avx2.h and neon.h give the same names, and each format's vector.h is written over them.
// A back end includes one of them inside its own namespace and target region.

constexpr size_t kWidth = 64;

using Vec = __m512i;

// One yes or no for each byte.
struct Mask {
  uint64_t bits;
};

// Hides a value from GCC, which would for one thing turn a product with a constant into a longer chain of shifts and
// sums.
SEVENBIT_INLINE Vec opaque(Vec v) {
#if defined(__GNUC__) && !defined(__clang__)
  __asm__("" : "+v"(v));
#endif
  return v;
}

SEVENBIT_INLINE Vec load(const uint8_t* from) { return _mm512_loadu_si512(from); }
SEVENBIT_INLINE void store(uint8_t* to, Vec v) { _mm512_storeu_si512(to, v); }
SEVENBIT_INLINE void storeFirstLane(uint8_t* to, Vec v) {
  _mm_storeu_si128(reinterpret_cast<__m128i*>(to), _mm512_castsi512_si128(v));
}
// These two touch only `count` bytes, fewer than `kWidth`. The rest of a loaded vector is zeros.
SEVENBIT_INLINE Vec loadPart(const uint8_t* from, size_t count) {
  return _mm512_maskz_loadu_epi8((uint64_t{1} << count) - 1, from);
}
SEVENBIT_INLINE void storePart(uint8_t* to, Vec v, size_t count) {
  _mm512_mask_storeu_epi8(to, (uint64_t{1} << count) - 1, v);
}
SEVENBIT_INLINE Vec splat(uint8_t byte) { return _mm512_set1_epi8(static_cast<char>(byte)); }

// Sixteen bytes, in every lane.
SEVENBIT_INLINE Vec loadLanes(const uint8_t* from) {
  return _mm512_broadcast_i32x4(_mm_loadu_si128(reinterpret_cast<const __m128i*>(from)));
}

SEVENBIT_INLINE Vec bitAnd(Vec a, Vec b) { return _mm512_and_si512(a, b); }
SEVENBIT_INLINE Vec bitOr(Vec a, Vec b) { return _mm512_or_si512(a, b); }
SEVENBIT_INLINE Vec bitXor(Vec a, Vec b) { return _mm512_xor_si512(a, b); }
SEVENBIT_INLINE Vec add(Vec a, Vec b) { return _mm512_add_epi8(a, b); }
SEVENBIT_INLINE Vec subtract(Vec a, Vec b) { return _mm512_sub_epi8(a, b); }
SEVENBIT_INLINE Vec lowNibbles(Vec v) { return bitAnd(v, splat(15)); }
SEVENBIT_INLINE Vec highNibbles(Vec v) { return lowNibbles(_mm512_srli_epi16(v, 4)); }
// A `high` of 16 or more spoils only its own byte.
SEVENBIT_INLINE Vec joinNibbles(Vec high, Vec low) {
  return bitOr(bitAnd(_mm512_slli_epi16(high, 4), splat(0xf0)), low);
}
SEVENBIT_INLINE Vec minimum(Vec a, Vec b) { return _mm512_min_epu8(a, b); }
// Indices below 16, into a table from `loadLanes`.
SEVENBIT_INLINE Vec lookUp(Vec table, Vec indices) { return _mm512_shuffle_epi8(table, indices); }

SEVENBIT_INLINE Mask operator&(Mask a, Mask b) { return {a.bits & b.bits}; }
SEVENBIT_INLINE Mask operator|(Mask a, Mask b) { return {a.bits | b.bits}; }
SEVENBIT_INLINE Mask operator~(Mask a) { return {~a.bits}; }
SEVENBIT_INLINE Mask everywhere(bool yes) { return {yes ? ~uint64_t{0} : 0}; }
SEVENBIT_INLINE Mask equal(Vec a, Vec b) { return {_mm512_cmpeq_epi8_mask(a, b)}; }
// Unsigned.
SEVENBIT_INLINE Mask atMost(Vec a, Vec b) { return {_mm512_cmple_epu8_mask(a, b)}; }
SEVENBIT_INLINE Mask highBit(Vec v) { return {_mm512_movepi8_mask(v)}; }
SEVENBIT_INLINE Mask disjoint(Vec a, Vec b) { return {_mm512_testn_epi8_mask(a, b)}; }
SEVENBIT_INLINE Vec select(Mask mask, Vec yes, Vec no) { return _mm512_mask_blend_epi8(mask.bits, no, yes); }

// Bit i stands for byte i.
SEVENBIT_INLINE uint64_t bits(Mask mask) { return mask.bits; }
SEVENBIT_INLINE Vec selectByBits(uint64_t mask, Vec yes, Vec no) { return select({mask}, yes, no); }
SEVENBIT_INLINE uint64_t highBits(Vec v) { return _mm512_movepi8_mask(v); }
SEVENBIT_INLINE size_t countOf(Mask mask) { return static_cast<size_t>(_mm_popcnt_u64(bits(mask))); }
SEVENBIT_INLINE bool anyHighBit(Vec v) { return highBits(v) != 0; }

// Stores the bytes whose bits are set, and returns their count. It may write a whole vector.
SEVENBIT_INLINE size_t storeKept(uint8_t* to, Vec v, uint64_t keep) {
  // On Zen, the form that writes to memory is very slow, and the one that zeroes waits for its destination's old value.
  store(to, _mm512_mask_compress_epi8(v, keep, v));
  return static_cast<size_t>(_mm_popcnt_u64(keep));
}

// A unit has 16 bits and a word 32. Both lie in the vector with their low byte first.
SEVENBIT_INLINE Vec splatWords(uint32_t word) { return _mm512_set1_epi32(static_cast<int>(word)); }
template <int Bits>
SEVENBIT_INLINE Vec shiftWordsUp(Vec v) {
  return _mm512_slli_epi32(v, Bits);
}
template <int Bits>
SEVENBIT_INLINE Vec shiftWordsDown(Vec v) {
  return _mm512_srli_epi32(v, Bits);
}
// These two read half a vector, and widen it with zeros.
SEVENBIT_INLINE Vec loadBytesAsUnits(const uint8_t* from) {
  return _mm512_cvtepu8_epi16(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(from)));
}
SEVENBIT_INLINE Vec loadUnitsAsWords(const uint8_t* from) {
  return _mm512_cvtepu16_epi32(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(from)));
}
// The units of both, each below 256, as bytes.
SEVENBIT_INLINE Vec narrowUnits(Vec a, Vec b) {
  return _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), _mm512_packus_epi16(a, b));
}
// Takes each unit from `yes` where that of `test` is zero.
SEVENBIT_INLINE Vec selectUnitsByZero(Vec test, Vec yes, Vec no) {
  return _mm512_mask_blend_epi16(_mm512_testn_epi16_mask(test, test), no, yes);
}
SEVENBIT_INLINE bool isZero(Vec v) { return _mm512_test_epi32_mask(v, v) == 0; }

SEVENBIT_INLINE bool any(Mask mask) { return mask.bits != 0; }
SEVENBIT_INLINE Mask atLeast(Vec a, Vec b) { return {_mm512_cmpge_epu8_mask(a, b)}; }
SEVENBIT_INLINE Vec where(Mask mask, Vec v) { return _mm512_maskz_mov_epi8(mask.bits, v); }
SEVENBIT_INLINE Vec subtractOrZero(Vec a, Vec b) { return _mm512_subs_epu8(a, b); }

// For each byte of `v`, the one `Count` places before it. `previous` is the vector before `v`.
template <int Count>
SEVENBIT_INLINE Vec preceding(Vec previous, Vec v) {
  return _mm512_alignr_epi8(v, _mm512_alignr_epi64(v, previous, 6), 16 - Count);
}

// As `storeKept`, for the units that have these low and high bytes. It may write two vectors.
SEVENBIT_INLINE size_t storeKeptUnits(uint8_t* to, Vec low, Vec high, uint64_t keep) {
  low = _mm512_mask_compress_epi8(low, keep, low);
  high = _mm512_mask_compress_epi8(high, keep, high);
  store(to, _mm512_permutex2var_epi8(low, load(kInterleaved.bytes), high));
  store(to + kWidth, _mm512_permutex2var_epi8(low, load(kInterleaved.bytes + kWidth), high));
  return static_cast<size_t>(_mm_popcnt_u64(keep));
}

// Unsigned. A product keeps its low half, or else its high half.
SEVENBIT_INLINE Vec addWords(Vec a, Vec b) { return _mm512_add_epi32(a, b); }
SEVENBIT_INLINE Vec subtractWords(Vec a, Vec b) { return _mm512_sub_epi32(a, b); }
SEVENBIT_INLINE Vec multiplyUnits(Vec v, uint16_t factor) {
  return _mm512_mullo_epi16(v, opaque(_mm512_set1_epi16(static_cast<short>(factor))));
}
SEVENBIT_INLINE Vec multiplyUnitsHigh(Vec v, uint16_t factor) {
  return _mm512_mulhi_epu16(v, _mm512_set1_epi16(static_cast<short>(factor)));
}
SEVENBIT_INLINE Vec multiplyWords(Vec v, uint32_t factor) { return _mm512_mullo_epi32(v, splatWords(factor)); }
SEVENBIT_INLINE Vec multiplyWordsHigh(Vec v, uint32_t factor) {
  const Vec even = _mm512_mul_epu32(v, splatWords(factor));
  const Vec odd = _mm512_mul_epu32(_mm512_srli_epi64(v, 32), splatWords(factor));
  return _mm512_mask_shuffle_epi32(odd, 0x5555, even, _MM_PERM_DDBB);
}
// All ones in each word that is `word`, and zeros in the others.
SEVENBIT_INLINE Vec wordsThatAre(Vec v, uint32_t word) {
  return _mm512_maskz_mov_epi32(_mm512_cmpeq_epi32_mask(v, splatWords(word)), splat(0xff));
}
// Reads each word as four digits, the first the highest, in a base below 128.
template <int Base>
SEVENBIT_INLINE Vec joinDigits(Vec v) {
  return _mm512_madd_epi16(_mm512_maddubs_epi16(v, _mm512_set1_epi16(0x100 | Base)), splatWords(0x10000 | Base * Base));
}

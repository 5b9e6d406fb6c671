// One vector of digits to bytes and back. The other instruction sets give the same names.

// Turns bytes into a vector of characters.
template <int Bits>
struct Speller {
  // How many bytes it reads, of which it encodes `kWidth * Bits / 8`.
  static constexpr size_t kReach = 64;

  Vec alphabet;

  SEVENBIT_INLINE explicit Speller(const uint8_t* digits) : alphabet(load(digits)) {}

  SEVENBIT_INLINE Vec operator()(const uint8_t* in) const {
    const Vec quads = _mm512_permutexvar_epi8(load(kSpreadToQuads<Bits>.bytes), load(in));
    return _mm512_permutexvar_epi8(_mm512_multishift_epi64_epi8(load(kDigitShifts<Bits>.bytes), quads), alphabet);
  }
};

// Turns characters into values. Anything but a digit gets its high bit set.
struct TableReader {
  Vec low, high;

  SEVENBIT_INLINE explicit TableReader(const RadixDecoder::Plan& plan)
      : low(load(plan.values)), high(load(plan.values + 64)) {}

  SEVENBIT_INLINE Vec operator()(Vec text) const {
    return bitOr(_mm512_permutex2var_epi8(low, text, high), bitAnd(text, splat(0x80)));
  }
};

// The table is as fast as anything here.
using RowReader = TableReader;

// Turns a vector of values into `kWidth * Bits / 8` bytes.
template <int Bits>
struct Packer {
  static SEVENBIT_INLINE Vec pack(Vec values) {
    const Vec pairs = _mm512_maddubs_epi16(values, _mm512_set1_epi16(0x100 | 1 << Bits));
    Vec words = _mm512_madd_epi16(pairs, _mm512_set1_epi32(0x10000 | 1 << 2 * Bits));
    // What the left shift leaves above bit 40 is not picked.
    if constexpr (Bits == 5) words = bitOr(_mm512_slli_epi64(words, 20), _mm512_srli_epi64(words, 32));
    return _mm512_permutexvar_epi8(load(kGatherBytes<Bits>.bytes), words);
  }

  // May write `kWidth` bytes, of which the excess is less than another block.
  static SEVENBIT_INLINE void storeLoosely(uint8_t* out, Vec values) { storeExactly(out, values); }

  static SEVENBIT_INLINE void storeExactly(uint8_t* out, Vec values) {
    if constexpr (Bits == 4) {
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(out), _mm512_castsi512_si256(pack(values)));
    } else {
      _mm512_mask_storeu_epi8(out, bitsBelow(8 * Bits), pack(values));
    }
  }
};

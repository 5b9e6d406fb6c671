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
  // The same for a block that follows another, which it may read too.
  SEVENBIT_INLINE Vec following(const uint8_t* in) const { return (*this)(in); }
};

// Turns characters into values. Anything but a digit gets its high bit set.
struct TableReader {
  Vec low, high;

  SEVENBIT_INLINE explicit TableReader(const uint8_t* table) : low(load(table)), high(load(table + 64)) {}
  SEVENBIT_INLINE explicit TableReader(const RadixDecoder::Plan& plan) : TableReader(plan.kernelValues) {}

  SEVENBIT_INLINE Vec operator()(Vec text) const {
    return bitOr(_mm512_permutex2var_epi8(low, text, high), bitAnd(text, splat(0x80)));
  }

  // The same in fewer instructions, for text that is expected to be clean: `any` then tells whether it was not.
  SEVENBIT_INLINE Vec noting(Vec text, Vec& faults) const {
    // GCC would load the text twice.
    text = opaque(text);
    const Vec values = _mm512_permutex2var_epi8(low, text, high);
    faults = bitOr(faults, bitOr(values, text));
    return values;
  }
  static SEVENBIT_INLINE bool any(Vec faults) { return anyHighBit(faults); }

  // The high bit is set for what is neither a digit nor an ASCII character to skip. `kSkip` is the lowest `Meaning`.
  SEVENBIT_INLINE Vec refused(Vec text, Vec values) const { return bitOr(_mm512_subs_epu8(values, splat(1)), text); }
};

// Here the tables are as fast as anything that suits only some alphabets.
using RunSpeller = Speller<6>;
using RowReader = TableReader;

// Turns a vector of values into `kWidth * Bits / 8` bytes.
template <int Bits>
struct Packer {
  static SEVENBIT_INLINE Vec merge(Vec values) {
    const Vec pairs = _mm512_maddubs_epi16(values, _mm512_set1_epi16(0x100 | 1 << Bits));
    const Vec words = _mm512_madd_epi16(pairs, _mm512_set1_epi32(0x10000 | 1 << 2 * Bits));
    // What the left shift leaves above bit 40 is not picked.
    return Bits == 5 ? bitOr(_mm512_slli_epi64(words, 20), _mm512_srli_epi64(words, 32)) : words;
  }

  // May write `kWidth` bytes, of which the excess is less than another block.
  static SEVENBIT_INLINE void storeLoosely(uint8_t* out, Vec values) { store(out, pick<0>(merge(values))); }

  static SEVENBIT_INLINE void storeExactly(uint8_t* out, Vec values) { storeFirst(out, values, 8 * Bits); }

  // Only the first `count` bytes.
  static SEVENBIT_INLINE void storeFirst(uint8_t* out, Vec values, size_t count) {
    storePart(out, pick<0>(merge(values)), count);
  }

  // Exactly four blocks. Base64 and hex fill whole vectors with them, which takes fewer stores.
  static SEVENBIT_INLINE void storeFour(uint8_t* out, Vec a, Vec b, Vec c, Vec d) {
    if constexpr (Bits == 6) {
      store(out, pick<0>(merge(a), merge(b)));
      store(out + 64, pick<16>(merge(b), merge(c)));
      store(out + 128, pick<32>(merge(c), merge(d)));
    } else if constexpr (Bits == 4) {
      store(out, pick<0>(merge(a), merge(b)));
      store(out + 64, pick<0>(merge(c), merge(d)));
    } else {
      store(out, pick<0>(merge(a), merge(b)));
      store(out + 64, pick<24>(merge(b), merge(c)));
      storeExactly(out + 120, d);
    }
  }

  // The decoded bytes of one or two merged vectors, from byte `First` on.
  template <int First>
  static SEVENBIT_INLINE Vec pick(Vec words) {
    return _mm512_permutexvar_epi8(load(kGatherBytes<Bits>.bytes + First), words);
  }
  template <int First>
  static SEVENBIT_INLINE Vec pick(Vec words, Vec next) {
    return _mm512_permutex2var_epi8(words, load(kGatherBytes<Bits>.bytes + First), next);
  }
};

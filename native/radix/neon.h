// One vector of digits to bytes and back. avx512.h documents it.

SEVENBIT_INLINE uint8x16x4_t loadTable(const uint8_t* from) {
  return {{load(from), load(from + 16), load(from + 32), load(from + 48)}};
}

template <int Bits>
struct Speller {
  static constexpr size_t kReach = 16;

  uint8x16x4_t alphabet;

  SEVENBIT_INLINE explicit Speller(const uint8_t* digits) : alphabet(loadTable(digits)) {}

  SEVENBIT_INLINE Vec operator()(const uint8_t* in) const {
    const uint16x8_t spread = vreinterpretq_u16_u8(lookUp(load(in), load(kSpreadToPairs<Bits>.bytes)));
    const uint16x8_t pairs = vshlq_u16(spread, vreinterpretq_s16_u8(load(kPairShifts<Bits>.bytes)));
    // The first digit goes to the low byte of the word, and the second to the high byte.
    const uint16x8_t both = vsliq_n_u16(vshrq_n_u16(pairs, 16 - Bits), vshrq_n_u16(pairs, 16 - 2 * Bits), 8);
    const Vec values = bitAnd(vreinterpretq_u8_u16(both), splat((1 << Bits) - 1));
    if constexpr (Bits == 4) return lookUp(alphabet.val[0], values);
    return vqtbl4q_u8(alphabet, values);
  }
  SEVENBIT_INLINE Vec following(const uint8_t* in) const { return (*this)(in); }
};

struct TableReader {
  uint8x16x4_t low, high;

  SEVENBIT_INLINE explicit TableReader(const uint8_t* table) : low(loadTable(table)), high(loadTable(table + 64)) {}
  SEVENBIT_INLINE explicit TableReader(const RadixDecoder::Plan& plan) : TableReader(plan.kernelValues) {}

  // An index past a table leaves the byte as it was, so bytes from 0x80 up keep their high bit.
  SEVENBIT_INLINE Vec operator()(Vec text) const {
    return vqtbx4q_u8(vqtbx4q_u8(text, low, text), high, subtract(text, splat(64)));
  }

  SEVENBIT_INLINE Vec noting(Vec text, Vec& faults) const {
    const Vec read = (*this)(text);
    faults = bitOr(faults, read);
    return read;
  }
  static SEVENBIT_INLINE bool any(Vec faults) { return anyHighBit(faults); }

  SEVENBIT_INLINE Vec refused(Vec text, Vec values) const { return bitOr(vqsubq_u8(values, splat(1)), text); }
};

using RunSpeller = Speller<6>;
using RowReader = TableReader;

template <int Bits>
struct Packer {
  static SEVENBIT_INLINE Vec pack(Vec values) {
    // Each step inserts the low half of a word just above the digits of its high half. What that leaves higher up is
    // overwritten by the next step, or not picked.
    const uint16x8_t singles = vreinterpretq_u16_u8(values);
    const uint32x4_t halves = vreinterpretq_u32_u16(vsliq_n_u16(vshrq_n_u16(singles, 8), singles, Bits));
    const uint32x4_t quads = vsliq_n_u32(vshrq_n_u32(halves, 16), halves, 2 * Bits);
    Vec words = vreinterpretq_u8_u32(quads);
    if constexpr (Bits == 5) {
      const uint64x2_t both = vreinterpretq_u64_u32(quads);
      words = vreinterpretq_u8_u64(vsliq_n_u64(vshrq_n_u64(both, 32), both, 20));
    }
    return lookUp(words, load(kGatherBytes<Bits>.bytes));
  }

  static SEVENBIT_INLINE void storeLoosely(uint8_t* out, Vec values) { store(out, pack(values)); }

  static SEVENBIT_INLINE void storeExactly(uint8_t* out, Vec values) {
    const Vec bytes = pack(values);
    vst1_u8(out, vget_low_u8(bytes));
    const uint32_t rest = vgetq_lane_u32(vreinterpretq_u32_u8(bytes), 2);
    std::memcpy(out + 8, &rest, 2 * Bits - 8);
  }

  static SEVENBIT_INLINE void storeFirst(uint8_t* out, Vec values, size_t count) {
    storePart(out, pack(values), count);
  }

  static SEVENBIT_INLINE void storeFour(uint8_t* out, Vec a, Vec b, Vec c, Vec d) {
    storeLoosely(out, a);
    storeLoosely(out + 2 * Bits, b);
    storeLoosely(out + 4 * Bits, c);
    storeExactly(out + 6 * Bits, d);
  }
};

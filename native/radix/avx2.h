// One vector of digits to bytes and back. avx512.h documents it.

// Looks bytes up in `Rows` tables of 16. A shuffle gives zero for a negative index, so row r takes part for all bytes
// from 16 * r up; each row is stored as its XOR with the one before, and all but the right one cancel out.
template <int Rows>
struct RowTable {
  Vec rows[Rows];

  SEVENBIT_INLINE explicit RowTable(const uint8_t* table) {
    rows[0] = loadLanes(table);
    for (int r = 1; r < Rows; r++) rows[r] = bitXor(loadLanes(table + 16 * r), loadLanes(table + 16 * (r - 1)));
  }

  SEVENBIT_INLINE Vec operator()(Vec indices) const {
    Vec result = lookUp(rows[0], indices);
    for (int r = 1; r < Rows; r++) {
      indices = subtract(indices, splat(16));
      result = bitXor(result, lookUp(rows[r], indices));
    }
    return result;
  }
};

// Puts each pair of digits in a 16-bit word. Each lane has half of the block.
template <int Bits>
SEVENBIT_INLINE Vec spread(const uint8_t* in) {
  return lookUp(loadLanesApart(in, 2 * Bits), loadLanes(kSpreadToPairs<Bits>.bytes));
}

// The same from one load, which starts before the block so that the lanes meet in its middle.
template <int Bits>
SEVENBIT_INLINE Vec spreadFollowing(const uint8_t* in) {
  return lookUp(load(in + 2 * Bits - 16), load(kSpreadFromMiddle<Bits>.bytes));
}

// The values of a vector of digits. Multiplications stand in for shifts, which differ from word to word.
template <int Bits>
SEVENBIT_INLINE Vec unpack(Vec pairs) {
  // The first digit goes to the low byte of the word, and the second to the high byte.
  const Vec first = _mm256_mulhi_epu16(pairs, loadLanes(kPairFactors<Bits, Bits>.bytes));
  const Vec second = _mm256_mullo_epi16(pairs, loadLanes(kPairFactors<Bits, 2 * Bits - 8>.bytes));
  constexpr int kDigit = (1 << Bits) - 1;
  return bitOr(bitAnd(first, _mm256_set1_epi16(kDigit)), bitAnd(second, _mm256_set1_epi16(kDigit << 8)));
}

template <int Bits>
struct Speller {
  static constexpr size_t kReach = 2 * Bits + 16;

  RowTable<(1 << Bits) / 16> alphabet;

  SEVENBIT_INLINE explicit Speller(const uint8_t* digits) : alphabet(digits) {}

  SEVENBIT_INLINE Vec operator()(const uint8_t* in) const { return alphabet(unpack<Bits>(spread<Bits>(in))); }
  SEVENBIT_INLINE Vec following(const uint8_t* in) const { return alphabet(unpack<Bits>(spreadFollowing<Bits>(in))); }
};

// For base64 that starts with two runs of 26 characters. Each run, and each of the twelve other digits, has one offset
// from value to character, so one shuffle does the work of four.
struct RunSpeller {
  static constexpr size_t kReach = Speller<6>::kReach;

  Vec offsets;

  SEVENBIT_INLINE explicit RunSpeller(const uint8_t* digits) {
    uint8_t table[16] = {digits[0]};
    for (int i = 1; i < 14; i++) table[i] = static_cast<uint8_t>(digits[50 + i] - (50 + i));
    offsets = loadLanes(table);
  }

  SEVENBIT_INLINE Vec operator()(const uint8_t* in) const { return spell(unpack<6>(spread<6>(in))); }
  SEVENBIT_INLINE Vec following(const uint8_t* in) const { return spell(unpack<6>(spreadFollowing<6>(in))); }

  SEVENBIT_INLINE Vec spell(Vec values) const {
    const Vec indices = subtract(_mm256_subs_epu8(values, splat(51)), _mm256_cmpgt_epi8(values, splat(25)));
    return add(values, lookUp(offsets, indices));
  }
};

struct TableReader {
  RowTable<8> values;

  SEVENBIT_INLINE explicit TableReader(const uint8_t* table) : values(table) {}
  SEVENBIT_INLINE explicit TableReader(const RadixDecoder::Plan& plan) : TableReader(plan.kernelValues) {}

  SEVENBIT_INLINE Vec operator()(Vec text) const { return bitOr(values(text), bitAnd(text, splat(0x80))); }
  SEVENBIT_INLINE Vec noting(Vec text, Vec& faults) const {
    const Vec read = (*this)(text);
    faults = bitOr(faults, read);
    return read;
  }
  static SEVENBIT_INLINE bool any(Vec faults) { return anyHighBit(faults); }
  SEVENBIT_INLINE Vec refused(Vec text, Vec read) const { return bitOr(_mm256_subs_epu8(read, splat(1)), text); }
};

// For the alphabets that `RowOffsets` can describe, in half the instructions.
struct RowReader {
  Vec digits, accepted, offsets, exception;

  SEVENBIT_INLINE explicit RowReader(const RadixDecoder::Plan& plan)
      : digits(loadLanes(plan.digits.rows)),
        accepted(loadLanes(plan.accepted.rows)),
        offsets(loadLanes(plan.rows.offsets)),
        exception(splat(static_cast<uint8_t>(plan.rows.exception))) {}

  // A byte from 0x80 up looks up no rows at all, so its own bit is a fault too.
  SEVENBIT_INLINE Vec noting(Vec text, Vec& faults) const {
    const Vec rows = highNibbles(text);
    faults = bitOr(faults, _mm256_andnot_si256(lookUp(digits, text), lookUp(loadLanes(kOwnBits.bytes), rows)));
    return add(text, lookUp(offsets, _mm256_andnot_si256(equal(text, exception).bytes, rows)));
  }
  static SEVENBIT_INLINE bool any(Vec faults) { return !_mm256_testz_si256(faults, faults); }

  SEVENBIT_INLINE Vec operator()(Vec text) const {
    Vec faults = splat(0);
    const Vec values = noting(text, faults);
    // Saturation takes every fault to 0x80 or more.
    return bitOr(values, bitAnd(_mm256_adds_epu8(faults, splat(0x7f)), splat(0x80)));
  }

  SEVENBIT_INLINE Vec refused(Vec text, Vec) const {
    return disjoint(lookUp(accepted, text), lookUp(loadLanes(kRowBits.bytes), highNibbles(text))).bytes;
  }
};

template <int Bits>
struct Packer {
  // The bytes at the start of each lane.
  static constexpr size_t kLaneBytes = 2 * Bits;

  static SEVENBIT_INLINE Vec pack(Vec values) {
    const Vec pairs = _mm256_maddubs_epi16(values, _mm256_set1_epi16(0x100 | 1 << Bits));
    Vec words = _mm256_madd_epi16(pairs, _mm256_set1_epi32(0x10000 | 1 << 2 * Bits));
    if constexpr (Bits == 5) words = bitOr(_mm256_slli_epi64(words, 20), _mm256_srli_epi64(words, 32));
    return lookUp(words, loadLanes(kGatherBytes<Bits>.bytes));
  }

  static SEVENBIT_INLINE void storeLoosely(uint8_t* out, Vec values) {
    const Vec bytes = pack(values);
    storeLane(out, _mm256_castsi256_si128(bytes));
    storeLane(out + kLaneBytes, _mm256_extracti128_si256(bytes, 1));
  }

  static SEVENBIT_INLINE void storeExactly(uint8_t* out, Vec values) {
    const Vec bytes = pack(values);
    const __m128i high = _mm256_extracti128_si256(bytes, 1);
    storeLane(out, _mm256_castsi256_si128(bytes));
    storeEight(out + kLaneBytes, high);
    const int rest = _mm_extract_epi32(high, 2);
    std::memcpy(out + kLaneBytes + 8, &rest, kLaneBytes - 8);
  }

  static SEVENBIT_INLINE void storeFirst(uint8_t* out, Vec values, size_t count) {
    uint8_t bytes[kWidth];
    storeLoosely(bytes, values);
    copyShort(out, bytes, count);
  }

  static SEVENBIT_INLINE void storeFour(uint8_t* out, Vec a, Vec b, Vec c, Vec d) {
    storeLoosely(out, a);
    storeLoosely(out + 4 * Bits, b);
    storeLoosely(out + 8 * Bits, c);
    storeExactly(out + 12 * Bits, d);
  }
};

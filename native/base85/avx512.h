// The digits of `kWidth / 4` groups, as patterns.h lays them out. lanes.h gives the same for the other instruction
// sets.
struct Groups {
  Vec heads, lasts;

  // It may read two vectors.
  static SEVENBIT_INLINE Groups ofRow(const uint8_t* row) {
    const Vec first = load(row), second = load(row + kWidth);
    return {_mm512_permutex2var_epi8(first, load(kHeadsOfRow.bytes), second),
            _mm512_maskz_permutex2var_epi8(0x1111111111111111, first, load(kLastsOfRow.bytes), second)};
  }

  // It ignores the high bytes of `lasts`.
  SEVENBIT_INLINE void storeRow(uint8_t* row) const {
    store(row, _mm512_permutex2var_epi8(heads, load(kRowOfGroups.bytes), lasts));
    storeFirstLane(row + kWidth, _mm512_permutex2var_epi8(heads, load(kRowOfGroups.bytes + kWidth), lasts));
  }
};

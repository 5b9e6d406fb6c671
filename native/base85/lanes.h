// For AVX2 and NEON, which shuffle within lanes of 16 bytes. avx512.h documents it.
struct Groups {
  static constexpr size_t kLaneDigits = 20;

  Vec heads, lasts;

  static SEVENBIT_INLINE Groups ofRow(const uint8_t* row) {
    const Vec first = loadLanesApart(row, kLaneDigits), second = loadLanesApart(row + 4, kLaneDigits);
    return {bitOr(lookUp(first, load(kHeadsOfFirstWindow.bytes)), lookUp(second, load(kHeadsOfSecondWindow.bytes))),
            lookUp(second, load(kLastsOfSecondWindow.bytes))};
  }

  SEVENBIT_INLINE void storeRow(uint8_t* row) const {
    storeLanesApart(row, window<0>(), kLaneDigits);
    storeLanesApart(row + 4, window<4>(), kLaneDigits);
  }

  template <int Start>
  SEVENBIT_INLINE Vec window() const {
    return bitOr(lookUp(heads, load(kWindowOfGroups<Start, false>.bytes)),
                 lookUp(lasts, load(kWindowOfGroups<Start, true>.bytes)));
  }
};

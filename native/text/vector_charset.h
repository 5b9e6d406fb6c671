// A charset of one byte to a character, to UTF-16.

inline bool decodeCharset(const UpperHalf& half, const uint8_t* in, size_t count, uint8_t* out) {
  const TableReader lowOf(half.low), highOf(half.high);
  Vec changes = splat(0);
  for (size_t i = 0; i < count; i += kWidth) {
    const Vec bytes = count - i < kWidth ? loadPart(in + i, count - i) : load(in + i);
    const Vec indices = bitAnd(bytes, splat(0x7f));
    const Vec low = select(highBit(bytes), lowOf(indices), bytes), high = where(highBit(bytes), highOf(indices));
    changes = bitOr(changes, bitOr(subtract(low, bytes), high));
    storeKeptUnits(out + 2 * i, low, high, kAllBits);
  }
  return isZero(changes);
}

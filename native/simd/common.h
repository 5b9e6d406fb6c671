// Helpers written once over the thin layer.

constexpr uint64_t kAllBits = ~uint64_t{0} >> (64 - kWidth);

// A new result is rarely in the cache. Asking for its memory this far ahead saves a tenth of a decoder's call, and
// 1 KiB ahead saves half as much.
constexpr size_t kPrefetched = 8192;

// `count` is below 64.
SEVENBIT_INLINE uint64_t bitsBelow(size_t count) { return (uint64_t{1} << count) - 1; }

// How many of a vector's bytes stand before the first whose bit is set; all of them if none is.
SEVENBIT_INLINE size_t bytesBefore(uint64_t mask) {
  return kWidth < 64 ? lowestBit(mask | ~kAllBits) : lowestBit(mask | uint64_t{1} << 63) + (mask == 0);
}

SEVENBIT_INLINE size_t distance(const uint8_t* from, const uint8_t* to) { return static_cast<size_t>(to - from); }

SEVENBIT_INLINE Mask is(Vec v, uint8_t byte) { return equal(v, splat(byte)); }

SEVENBIT_INLINE Mask within(Vec v, uint8_t first, uint8_t last) {
  return atMost(subtract(v, splat(first)), splat(static_cast<uint8_t>(last - first)));
}

// `set` is `loadLanes` of a `ByteSet`.
SEVENBIT_INLINE Mask outside(Vec set, Vec v) {
  return disjoint(lookUp(set, lowNibbles(v)), lookUp(load(kRowBits.bytes), highNibbles(v)));
}

inline size_t skipAscii(const uint8_t* data, size_t length) {
  size_t i = 0;
  for (; i + 4 * kWidth <= length; i += 4 * kWidth) {
    const uint8_t* at = data + i;
    if (anyHighBit(bitOr(bitOr(load(at), load(at + kWidth)), bitOr(load(at + 2 * kWidth), load(at + 3 * kWidth)))))
      break;
  }
  while (i + kWidth <= length && !anyHighBit(load(data + i))) i += kWidth;
  return length - i < kWidth && !anyHighBit(loadPart(data + i, length - i)) ? length : i;
}

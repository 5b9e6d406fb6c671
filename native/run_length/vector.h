// Both kernels always leave at least one byte of input.

inline void copyUntilRun(Cursor& cursor) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  for (; distance(in, inEnd) >= kWidth + kShortestRun && distance(out, outEnd) >= kWidth; in += kWidth, out += kWidth) {
    const Vec bytes = load(in);
    store(out, bytes);
    const Mask runs = equal(bytes, load(in + 1)) & equal(bytes, load(in + 2)) & equal(bytes, load(in + 3));
    if (const uint64_t stops = bits(runs | is(bytes, kRunMarker)); stops != 0) {
      cursor.stop(in + lowestBit(stops), out + lowestBit(stops));
      return;
    }
  }
  cursor.stop(in, out);
}

// Compressed data has a literal marker every 256 bytes, so the zero after each is dropped here, without a branch.
inline void decodeUntilRun(Cursor& cursor) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  // Whether the first byte of this vector is the zero of a marker in the last.
  uint64_t owed = 0;
  for (; distance(in, inEnd) >= kWidth + 2 && distance(out, outEnd) >= kWidth; in += kWidth) {
    const Vec bytes = load(in);
    const uint64_t markers = bits(is(bytes, kRunMarker)), keep = ~(markers << 1 | owed);
    if (const uint64_t stops = markers & ~bits(is(load(in + 1), 0)); stops != 0) {
      cursor.stop(in + lowestBit(stops), out + storeKept(out, bytes, keep & bitsBelow(lowestBit(stops))));
      return;
    }
    prefetch(out + kPrefetched);
    out += storeKept(out, bytes, keep);
    owed = markers >> (kWidth - 1);
  }
  cursor.stop(in + owed, out);
}

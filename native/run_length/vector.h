// Copies until a marker, or for the encoder a run. It always leaves at least one byte of input.
template <bool StopsAtRuns>
void copyPlain(Cursor& cursor) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  for (; distance(in, inEnd) >= kWidth + kShortestRun && distance(out, outEnd) >= kWidth; in += kWidth, out += kWidth) {
    const Vec bytes = load(in);
    store(out, bytes);
    Mask special = is(bytes, kRunMarker);
    if constexpr (StopsAtRuns) {
      special = special | (equal(bytes, load(in + 1)) & equal(bytes, load(in + 2)) & equal(bytes, load(in + 3)));
    }
    if (const uint64_t stops = bits(special); stops != 0) {
      cursor.stop(in + lowestBit(stops), out + lowestBit(stops));
      return;
    }
  }
  cursor.stop(in, out);
}

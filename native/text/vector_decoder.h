// UTF-8 to strings. Each unit is worked out in the place of its last byte, from the bytes before that, and the other
// places are compressed away. So a vector needs only the one before it, wherever it cuts a sequence.
//
//   110abcde 10fghijk                    00000abc defghijk
//   1110abcd 10efghij 10klmnop           abcdefgh ijklmnop
//   11110abc 10defghi 10jklmno 10pqrstu  110110wx yzfghijk, in the third place, and 110111lm nopqrstu
//
// where wxyz is the plane, abcde, less one.

// The bits of each byte that `mask` has after the shift.
template <int Bits>
SEVENBIT_INLINE Vec bitsUp(Vec v, uint8_t mask) {
  return bitAnd(shiftWordsUp<Bits>(v), splat(mask));
}
template <int Bits>
SEVENBIT_INLINE Vec bitsDown(Vec v, uint8_t mask) {
  return bitAnd(shiftWordsDown<Bits>(v), splat(mask));
}

// The high bit is set where a byte is `least` or more, which must be 0x80 or more itself.
SEVENBIT_INLINE Vec marksFrom(uint8_t least, Vec v) {
  return subtractOrZero(v, splat(static_cast<uint8_t>(least - 0x80)));
}

// Each `take` writes the units that end in a vector. What it returns is all zeros if it is sure of them.
struct Latin1Writer {
  static constexpr size_t kUnitSize = 1;

  static SEVENBIT_INLINE Vec take(Vec previous, Vec v, uint8_t*& out) {
    const Vec before = preceding<1>(previous, v), leads = marksFrom(0xc0, v);
    // After 0xc2 a trail is its own character, and after 0xc3 that lies 0x40 further on.
    const Vec row = subtractOrZero(before, splat(0xc2));
    out += storeKept(out, add(v, bitsUp<6>(row, 0xc0)), ~highBits(leads));
    // The high bit is set for a trail that no lead has called for, or the reverse, and for 0xc0, 0xc1 and 0xc4 up.
    const Vec misplaced = bitXor(bitXor(v, leads), marksFrom(0xc0, before));
    return bitAnd(bitOr(bitOr(misplaced, bitXor(leads, marksFrom(0xc2, v))), marksFrom(0xc4, v)), splat(0x80));
  }

  static SEVENBIT_INLINE void takeAscii(const uint8_t* in, uint8_t* out) { store(out, load(in)); }
};

struct Utf16Writer {
  static constexpr size_t kUnitSize = 2;

  static SEVENBIT_INLINE Vec take(Vec previous, Vec v, uint8_t*& out) {
    const Vec before = preceding<1>(previous, v), twoBefore = preceding<2>(previous, v);
    const Vec firstHalves = marksFrom(0xf0, twoBefore), secondHalves = marksFrom(0xf0, preceding<3>(previous, v));

    const Vec lead = bitsUp<4>(subtractOrZero(twoBefore, splat(0xe0)), 0xf0);
    Vec low = select(highBit(v), bitOr(bitsUp<6>(before, 0xc0), bitAnd(v, splat(0x3f))), v);
    Vec high = where(highBit(v), bitOr(lead, bitsDown<2>(before, 0x0f)));
    if (anyHighBit(bitOr(firstHalves, secondHalves))) {
      const Vec plane = subtract(bitOr(bitsUp<2>(twoBefore, 0x1c), bitsDown<4>(before, 0x03)), splat(1));
      const Vec rest = bitOr(bitsUp<2>(before, 0x3c), bitsDown<4>(v, 0x03));
      low = select(highBit(firstHalves), bitOr(bitsUp<6>(plane, 0xc0), rest), low);
      high = select(highBit(firstHalves), bitOr(bitsDown<2>(plane, 0x03), splat(0xd8)), high);
      high = bitOr(high, where(highBit(secondHalves), splat(0xdc)));
    }
    out += 2 * storeKeptUnits(out, low, high, ~highBits(bitOr(marksFrom(0xc0, v), marksFrom(0xe0, before))));

    const Vec kinds = bitAnd(bitAnd(lookUp(load(kKindsOfPair<0>.bytes), highNibbles(before)),
                                    lookUp(load(kKindsOfPair<1>.bytes), lowNibbles(before))),
                             lookUp(load(kKindsOfPair<2>.bytes), highNibbles(v)));
    // The last kind is wanted just in the third and fourth places.
    return bitXor(kinds, bitAnd(bitOr(marksFrom(0xe0, twoBefore), secondHalves), splat(0x80)));
  }

  static SEVENBIT_INLINE void takeAscii(const uint8_t* in, uint8_t* out) {
    store(out, loadBytesAsUnits(in));
    store(out + kWidth, loadBytesAsUnits(in + kWidth / 2));
  }
};

template <class Writer>
uint8_t* decodeUtf8(const uint8_t* in, size_t count, uint8_t* out) {
  const uint8_t* const inEnd = in + count;
  Vec previous = splat(0), faults = splat(0);
  // Only a block that ends in ASCII is sure to leave no sequence open.
  for (bool mayBeOpen = false; distance(in, inEnd) >= kTextBlock; in += kTextBlock) {
    Vec all = splat(0);
    for (size_t i = 0; i < kTextBlock; i += kWidth) all = bitOr(all, load(in + i));
    if (mayBeOpen || anyHighBit(all)) {
      for (size_t i = 0; i < kTextBlock; i += kWidth) {
        const Vec v = load(in + i);
        faults = bitOr(faults, Writer::take(previous, v, out));
        previous = v;
      }
      if (!isZero(faults)) return nullptr;
      mayBeOpen = in[kTextBlock - 1] >= 0x80;
    } else {
      for (size_t i = 0; i < kTextBlock; i += kWidth, out += Writer::kUnitSize * kWidth) Writer::takeAscii(in + i, out);
      previous = splat(0);
    }
  }
  for (; distance(in, inEnd) >= kWidth; in += kWidth) {
    const Vec v = load(in);
    faults = bitOr(faults, Writer::take(previous, v, out));
    previous = v;
  }
  // The zeros after the tail show up a sequence that is cut. Each gives a unit, which is taken back.
  const size_t left = distance(in, inEnd);
  faults = bitOr(faults, Writer::take(previous, loadPart(in, left), out));
  return isZero(faults) ? out - Writer::kUnitSize * (kWidth - left) : nullptr;
}

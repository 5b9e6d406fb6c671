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

SEVENBIT_INLINE Mask trails(Vec v) { return lessSigned(v, splat(0xc0)); }

// Each `take` writes the units that end in a vector, and returns false if it is not sure of them.
struct Latin1Writer {
  static constexpr size_t kUnitSize = 1;

  static SEVENBIT_INLINE bool take(Vec previous, Vec v, uint8_t*& out) {
    const Vec before = preceding<1>(previous, v);
    const Mask leads = is(bitAnd(v, splat(0xfe)), 0xc2), trail = trails(v);
    if (any((trail ^ atLeast(before, splat(0xc0))) | (highBit(v) ^ trail ^ leads))) return false;
    out += storeKept(out, add(v, where(is(before, 0xc3), splat(0x40))), ~bits(leads));
    return true;
  }

  static SEVENBIT_INLINE void takeAscii(const uint8_t* in, uint8_t* out) { store(out, load(in)); }
};

struct Utf16Writer {
  static constexpr size_t kUnitSize = 2;

  static SEVENBIT_INLINE bool take(Vec previous, Vec v, uint8_t*& out) {
    const Vec before = preceding<1>(previous, v), twoBefore = preceding<2>(previous, v);
    const Vec threeBefore = preceding<3>(previous, v);
    const Mask trail = trails(v), second = atLeast(before, splat(0xc0)), third = atLeast(twoBefore, splat(0xe0));

    Vec low = select(trail, bitOr(bitsUp<6>(before, 0xc0), bitAnd(v, splat(0x3f))), v);
    Vec high = where(trail, bitOr(bitsDown<2>(before, 0x0f), bitsUp<4>(subtractOrZero(twoBefore, splat(0xe0)), 0xf0)));
    // Three bytes must give neither what two can spell nor a surrogate.
    const Vec rows = bitAnd(high, splat(0xf8));
    Mask outOfRange = third & (is(rows, 0) | is(rows, 0xd8)), wanted = second | third;

    const Mask firstHalf = atLeast(twoBefore, splat(0xf0)), secondHalf = atLeast(threeBefore, splat(0xf0));
    if (any(firstHalf | secondHalf)) {
      const Vec plane = subtract(bitOr(bitsUp<2>(twoBefore, 0x3c), bitsDown<4>(before, 0x03)), splat(1));
      low = select(firstHalf, bitOr(bitOr(bitsUp<6>(plane, 0xc0), bitsUp<2>(before, 0x3c)), bitsDown<4>(v, 0x03)), low);
      high = select(firstHalf, bitOr(bitsDown<2>(plane, 0x03), splat(0xd8)), high);
      high = select(secondHalf, bitOr(high, splat(0xdc)), high);
      outOfRange = (outOfRange & ~firstHalf) | (firstHalf & atLeast(plane, splat(16)));
      wanted = wanted | secondHalf;
    }
    // 0xc0 and 0xc1 could only spell ASCII.
    if (any((trail ^ wanted) | outOfRange | is(bitAnd(v, splat(0xfe)), 0xc0))) return false;
    out += 2 * storeKeptUnits(out, low, high, ~bits(atLeast(v, splat(0xc0)) | atLeast(before, splat(0xe0))));
    return true;
  }

  static SEVENBIT_INLINE void takeAscii(const uint8_t* in, uint8_t* out) {
    store(out, loadBytesAsUnits(in));
    store(out + kWidth, loadBytesAsUnits(in + kWidth / 2));
  }
};

template <class Writer>
uint8_t* decodeUtf8(const uint8_t* in, size_t count, uint8_t* out) {
  const uint8_t* const inEnd = in + count;
  Vec previous = splat(0);
  for (; distance(in, inEnd) >= kTextBlock; in += kTextBlock) {
    // A sequence that the block before left open is a fault, and has a high bit in its last byte there.
    Vec all = preceding<1>(previous, splat(0));
    for (size_t i = 0; i < kTextBlock; i += kWidth) all = bitOr(all, load(in + i));
    if (anyHighBit(all)) {
      for (size_t i = 0; i < kTextBlock; i += kWidth) {
        const Vec v = load(in + i);
        if (!Writer::take(previous, v, out)) return nullptr;
        previous = v;
      }
    } else {
      for (size_t i = 0; i < kTextBlock; i += kWidth, out += Writer::kUnitSize * kWidth) Writer::takeAscii(in + i, out);
      previous = splat(0);
    }
  }
  for (; distance(in, inEnd) >= kWidth; in += kWidth) {
    const Vec v = load(in);
    if (!Writer::take(previous, v, out)) return nullptr;
    previous = v;
  }
  // The zeros after the tail show up a sequence that is cut. Each gives a unit, which is taken back.
  const size_t left = distance(in, inEnd);
  return Writer::take(previous, loadPart(in, left), out) ? out - Writer::kUnitSize * (kWidth - left) : nullptr;
}

// Base85, written once over `Groups`. Five digits to a group do not fill a vector evenly, so each direction takes two
// passes through the cache: one between bytes and the digits' values, and one between those and characters.

constexpr size_t kVectorDigits = kWidth / 4 * 5;

// Ascii85 needs no table. Other alphabets take `Base85Speller` and `TableReader` in place of these two.
struct Ascii85Speller {
  SEVENBIT_INLINE explicit Ascii85Speller(const uint8_t*) {}
  SEVENBIT_INLINE Vec operator()(Vec values) const { return add(values, splat(kFirstAscii85Digit)); }
};

struct Ascii85Reader {
  SEVENBIT_INLINE explicit Ascii85Reader(const uint8_t*) {}
  SEVENBIT_INLINE Vec operator()(Vec text) const {
    const Vec values = subtract(text, splat(kFirstAscii85Digit));
    return bitOr(values, where(atLeast(values, splat(85)), splat(0x80)));
  }
};

// Multiplies by 2^(32 + Shift) / Divisor, rounded up. That is exact while the rounding adds less than 1 / Divisor.
template <uint32_t Divisor, int Shift>
SEVENBIT_INLINE Vec divideWords(Vec words) {
  constexpr uint64_t kScale = uint64_t{1} << (32 + Shift), kFactor = kScale / Divisor + 1;
  static_assert(kFactor >> 32 == 0 && (kFactor * Divisor - kScale) * kLargestGroup < kScale);
  return shiftWordsDown<Shift>(multiplyWordsHigh(words, kFactor));
}

SEVENBIT_INLINE Groups digitsOf(Vec numbers) {
  const Vec four = divideWords<85, 6>(numbers);
  const Vec firstTwo = divideWords<85 * 85 * 85, 19>(numbers);
  // A remainder fits a unit, so it needs only the low unit of the product.
  const Vec pairs = bitOr(firstTwo, shiftWordsUp<16>(subtractWords(four, multiplyUnits(firstTwo, 85 * 85))));
  // 771 * 85 is 2^16 - 1, so (n + 1) * 771 / 2^16 falls just short of (n + 1) / 85.
  const Vec high = multiplyUnitsHigh(addWords(pairs, splatUnits(1)), 771);
  // Each unit becomes high + 256 * (pair - 85 * high).
  const Vec heads = add(multiplyUnits(pairs, 256), multiplyUnits(high, 0x10000 + 1 - 256 * 85));
  return {heads, subtractWords(numbers, multiplyUnits(four, 85))};
}

// A group that is `number` keeps one digit, which spells as `letter`. The others get their high bits set.
SEVENBIT_INLINE void foldGroups(Groups& groups, Vec numbers, uint32_t number, uint8_t letter) {
  const Vec found = wordsThatAre(numbers, number);
  groups.heads = bitOr(groups.heads, found);
  groups.lasts =
      add(groups.lasts, bitAnd(found, splat(static_cast<uint8_t>(letter - kFirstAscii85Digit - number % 85))));
}

template <class Spell>
void encodeBase85With(const Base85Encoder::Plan& plan, Cursor& cursor) {
  const bool foldZeros = plan.foldZeros, foldSpaces = plan.foldSpaces;
  const size_t count = cursor.available() / kWidth * kWidth;
  const uint8_t* const in = cursor.in;
  uint8_t* const start = cursor.out;
  uint8_t* row = start;
  for (size_t i = 0; i < count; i += kWidth) {
    const Vec numbers = lookUp(load(in + i), load(kSwappedWords.bytes));
    if (foldZeros && isZero(numbers)) {
      store(row, splat('z' - kFirstAscii85Digit));
      row += kWidth / 4;
      continue;
    }
    Groups groups = digitsOf(numbers);
    if (foldZeros) foldGroups(groups, numbers, 0, 'z');
    if (foldSpaces) foldGroups(groups, numbers, kFourSpacesGroup, 'y');
    groups.storeRow(row);
    row += kVectorDigits;
  }

  const Spell spell(plan.characters);
  const uint8_t* const end = row;
  uint8_t* out = start;
  for (row = start; distance(row, end) >= kWidth; row += kWidth) {
    const Vec values = load(row);
    if (anyHighBit(values)) {
      out += storeKept(out, spell(values), ~highBits(values));
    } else {
      store(out, spell(values));
      out += kWidth;
    }
  }
  const Vec values = load(row);
  cursor.stop(in + count, out + storeKept(out, spell(values), ~highBits(values) & bitsBelow(distance(row, end))));
}

inline void encodeBase85(const Base85Encoder::Plan& plan, Cursor& cursor) {
  (plan.isAscii85 ? encodeBase85With<Ascii85Speller> : encodeBase85With<Base85Speller>)(plan, cursor);
}

// The values of some digits, with `z` and `y` spelled out.
struct GatheredDigits {
  static constexpr size_t kMost = kStagedCharacters;

  alignas(kWidth) uint8_t values[kMost + 3 * kWidth];
  size_t count = 0, letters = 0;

  // Takes the `z` and `y` that stand where a group may start.
  SEVENBIT_INLINE const uint8_t* takeLetters(const uint8_t* meanings, const uint8_t* in, const uint8_t* inEnd,
                                             size_t most) {
    constexpr uint8_t kSpelled[2][8] = {{}, {10, 27, 53, 67, 43}};
    static_assert((((10 * 85 + 27) * 85 + 53) * 85 + 67) * 85 + 43 == kFourSpacesGroup);
    if (count % 5 != 0) return in;
    for (; in < inEnd && count + 5 <= most; in++, count += 5, letters++) {
      const uint8_t meaning = meanings[*in];
      if (meaning != kFourZeros && meaning != kFourSpaces) break;
      std::memcpy(values + count, kSpelled[meaning == kFourSpaces], 8);
    }
    return in;
  }

  // Takes at most `most` digits, and returns where it stopped.
  template <class Reader>
  SEVENBIT_INLINE const uint8_t* take(const Base85Decoder::Plan& plan, const uint8_t* in, const uint8_t* inEnd,
                                      size_t most) {
    const Reader read(plan.values);
    const Vec skipped = loadLanes(plan.skipped.rows);
    for (;;) {
      uint8_t* end = values + count;
      for (size_t steps = least(distance(in, inEnd), most - count) / kWidth; steps > 0; steps--, in += kWidth) {
        const Vec text = load(in), digits = read(text);
        if (anyHighBit(digits)) {
          if (any(highBit(digits) & outside(skipped, text))) break;
          end += storeKept(end, digits, ~highBits(digits));
        } else {
          store(end, digits);
          end += kWidth;
        }
      }
      count = distance(values, end);

      const size_t left = least(least(distance(in, inEnd), most - count), kWidth);
      const Vec text = left < kWidth ? loadPart(in, left) : load(in), digits = read(text);
      const size_t taken = least(left, bytesBefore(bits(highBit(digits) & outside(skipped, text))));
      count += storeKept(end, digits, ~highBits(digits) & (taken < kWidth ? bitsBelow(taken) : kAllBits));
      const uint8_t* const next = takeLetters(plan.values, in + taken, inEnd, most);
      if (next == in + taken && taken < kWidth) return next;
      in = next;
    }
  }

  // Writes the whole groups. Returns false if one overflows, or if strict mode finds one that should be a letter.
  SEVENBIT_INLINE bool write(const Base85Decoder::Plan& plan, uint8_t* out) {
    const bool isStrict = plan.mode == Mode::kStrict;
    const bool countsZeros = isStrict && plan.values[uint8_t{'z'}] == kFourZeros;
    const bool countsSpaces = isStrict && plan.values[uint8_t{'y'}] == kFourSpaces;
    const size_t bytes = count / 5 * 4;
    // The groups that fill the last vector are neither of those.
    for (size_t at = 0; at < 2 * kWidth; at += kWidth) store(values + count / 5 * 5 + at, splat(1));
    Vec margins = splat(0);
    size_t foldableBytes = 0;
    const uint8_t* row = values;
    for (size_t i = 0; i < bytes; i += kWidth, row += kVectorDigits) {
      const Groups groups = Groups::ofRow(row);
      const Vec four = joinDigits<85>(groups.heads), numbers = addWords(multiplyWords(four, 85), groups.lasts);
      // The largest group is a multiple of 85, so a margin is negative just where a group overflows.
      const Vec roundedUp = addWords(four, minimum(groups.lasts, splat(1)));
      margins = bitOr(margins, subtractWords(splatWords(kLargestGroup / 85), roundedUp));
      if (countsZeros) foldableBytes += countOf(highBit(wordsThatAre(numbers, 0)));
      if (countsSpaces) foldableBytes += countOf(highBit(wordsThatAre(numbers, kFourSpacesGroup)));
      const Vec swapped = lookUp(numbers, load(kSwappedWords.bytes));
      bytes - i < kWidth ? storePart(out + i, swapped, bytes - i) : store(out + i, swapped);
    }
    return isZero(shiftWordsDown<31>(margins)) && (!isStrict || foldableBytes == 4 * letters);
  }
};

template <class Reader>
void decodeBase85With(const Base85Decoder::Plan& plan, Cursor& cursor) {
  GatheredDigits digits;
  const uint8_t* const inEnd = cursor.in + least(cursor.available(), kBase85Reach);
  const uint8_t* in = digits.take<Reader>(plan, cursor.in, inEnd, least(digits.kMost / 5, cursor.room() / 4) * 5);
  if (!digits.write(plan, cursor.out)) return;
  // It gives back the digits of a group that is not whole.
  for (size_t left = digits.count % 5; left > 0 && in > cursor.in;) left -= plan.values[*--in] < kSkip;
  cursor.stop(in, cursor.out + digits.count / 5 * 4);
}

inline void decodeBase85(const Base85Decoder::Plan& plan, Cursor& cursor) {
  (plan.isAscii85 ? decodeBase85With<Ascii85Reader> : decodeBase85With<TableReader>)(plan, cursor);
}

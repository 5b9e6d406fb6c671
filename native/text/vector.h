// Strings to UTF-8. Each unit is spelled in a place of two or four bytes, and what it does not need is compressed away.

// UTF-8 never holds this byte.
constexpr uint8_t kUnusedPlace = 0xff;

SEVENBIT_INLINE Vec splatUnits(uint16_t unit) { return splatWords(unit * 0x10001u); }

SEVENBIT_INLINE uint8_t* storeUsedPlaces(uint8_t* out, Vec places) {
  return out + storeKept(out, places, ~bits(is(places, kUnusedPlace)));
}

// Units below U+0800.
SEVENBIT_INLINE uint8_t* storeShortUnits(uint8_t* out, Vec units) {
  const Vec lead = bitAnd(shiftWordsDown<6>(units), splatUnits(0x001f));
  const Vec trail = bitAnd(shiftWordsUp<8>(units), splatUnits(0x3f00));
  const Vec one = bitOr(units, splatUnits(0xff00)), two = bitOr(bitOr(lead, trail), splatUnits(0x80c0));
  return storeUsedPlaces(out, selectUnitsByZero(bitAnd(units, splatUnits(0xff80)), one, two));
}

// Any units but surrogates, one to a word.
SEVENBIT_INLINE uint8_t* storeLongUnits(uint8_t* out, Vec words) {
  const Vec twice = bitOr(words, shiftWordsUp<16>(words));
  const Vec one = bitOr(words, splatWords(0xffffff00));
  const Vec two = bitOr(bitOr(shiftWordsDown<6>(words), bitAnd(shiftWordsUp<8>(words), splatWords(0x3f00))),
                        splatWords(0xffff80c0));
  const Vec trails = bitOr(bitAnd(shiftWordsUp<2>(words), splatWords(0x3f00)), bitAnd(twice, splatWords(0x3f0000)));
  const Vec three = bitOr(bitOr(shiftWordsDown<12>(words), trails), splatWords(0xff8080e0));
  const Vec longer = selectUnitsByZero(bitAnd(twice, splatUnits(0xf800)), two, three);
  return storeUsedPlaces(out, selectUnitsByZero(bitAnd(twice, splatUnits(0xff80)), one, longer));
}

// Each block takes one way as a whole. With fewer units to a block, the choice would be mispredicted too often.
constexpr size_t kTextBlock = 64;

inline void encodeLatin1(Cursor& cursor) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  for (; distance(in, inEnd) >= kTextBlock; in += kTextBlock) {
    Vec all = splat(0);
    for (size_t i = 0; i < kTextBlock; i += kWidth) all = bitOr(all, load(in + i));
    if (anyHighBit(all)) {
      for (size_t i = 0; i < kTextBlock; i += kWidth / 2) out = storeShortUnits(out, loadBytesAsUnits(in + i));
    } else {
      for (size_t i = 0; i < kTextBlock; i += kWidth, out += kWidth) store(out, load(in + i));
    }
  }
  cursor.stop(in, out);
}

inline void encodeUtf16(Cursor& cursor) {
  constexpr size_t kBytes = 2 * kTextBlock;
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  while (distance(in, inEnd) >= kBytes) {
    const uint8_t* const end = in + kBytes;
    Vec all = splat(0);
    for (size_t i = 0; i < kBytes; i += kWidth) all = bitOr(all, load(in + i));
    if (isZero(bitAnd(all, splatUnits(0xff80)))) {
      for (; in < end; in += 2 * kWidth, out += kWidth) store(out, narrowUnits(load(in), load(in + kWidth)));
    } else if (isZero(bitAnd(all, splatUnits(0xf800)))) {
      for (; in < end; in += kWidth) out = storeShortUnits(out, load(in));
    } else {
      for (; in < end; in += kWidth / 2) {
        const Vec words = loadUnitsAsWords(in);
        if (bits(is(bitAnd(words, splatWords(0xf800)), 0xd8)) != 0) {
          cursor.stop(in, out);
          return;
        }
        out = storeLongUnits(out, words);
      }
    }
  }
  cursor.stop(in, out);
}

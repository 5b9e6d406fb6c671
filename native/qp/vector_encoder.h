// The encoder works in two passes over each slice: it escapes, and then it breaks lines.

// The bytes to escape in text, whose line ends stay.
SEVENBIT_INLINE Mask escapedInText(Vec literalSet, const uint8_t* in) {
  const Vec bytes = load(in);
  const Vec first = lookUp(load(kCasesOfFirst.bytes), lowNibbles(minimum(bytes, splat('!'))));
  const Vec second = lookUp(load(kCasesOfSecond.bytes), minimum(load(in + 1), splat(15)));
  const Vec third = lookUp(load(kCasesOfThird.bytes), minimum(load(in + 2), splat(15)));
  return outside(bitOr(literalSet, loadLanes(kLineEndRows.bytes)), bytes) | ~disjoint(bitAnd(first, second), third);
}

// The first pass: escapes `count` bytes, whole vectors of them, with no regard for the length of lines. In text, hard
// line ends stay as they came, and are the only CRs and LFs in the result. Otherwise the set alone decides.
//
// `isSparse` carries over whether escapes were rare. Only then is it worth a branch to copy a vector that has none.
template <bool IsText>
SEVENBIT_INLINE uint8_t* escapeBlocks(const ByteSet& literals, uint8_t forSpace, const uint8_t* in, size_t count,
                                      uint8_t* out, bool& isSparse) {
  const Vec literalSet = loadLanes(literals.rows), space = splat(forSpace);
  const uint8_t* const start = out;
  const bool looksForPlain = isSparse;
  for (const uint8_t* const end = in + count; in < end; in += kWidth) {
    const Vec bytes = load(in), spelled = forSpace == ' ' ? bytes : select(is(bytes, ' '), space, bytes);
    const Mask escaped = IsText ? escapedInText(literalSet, in) : outside(literalSet, bytes);
    if (looksForPlain && bits(escaped) == 0) {
      store(out, spelled);
      out += kWidth;
    } else {
      out = storeEscaped(out, bytes, spelled, escaped);
    }
  }
  isSparse = distance(start, out) <= count + count / 256;
  return out;
}

// How many bytes the encoder takes at a time, and the most text that its first pass makes of them.
constexpr size_t kQpSlice = 2048, kQpStaged = 3 * kQpSlice;

// Every line is copied this far, past the usual limit of 76, so that the copy has no branch to mispredict.
constexpr size_t kQpBlindCopy = 80;

// What either pass may read or write past its real end.
constexpr size_t kQpExcess = kQpBlindCopy + 2 * kMaxVector;

// Lists the places of the LFs in the text, and then its end. It may write one entry more, and returns the count of LFs.
SEVENBIT_INLINE size_t findLineFeeds(const uint8_t* text, size_t length, uint16_t* places) {
  size_t count = 0;
  for (size_t at = 0; at < length; at += 64) {
    uint64_t found = 0;
    for (size_t i = 0; i < 64; i += kWidth) found |= bits(is(load(text + at + i), '\n')) << i;
    // Two without asking, since few blocks have more and how many a block has cannot be predicted.
    do {
      for (int i = 0; i < 2; i++) {
        places[count] = static_cast<uint16_t>(at + lowestBit(found | uint64_t{1} << 63));
        count += found != 0;
        found &= found - 1;
      }
    } while (found != 0);
  }
  places[count] = static_cast<uint16_t>(length);
  return count;
}

SEVENBIT_INLINE void copyLine(const uint8_t* text, size_t count, uint8_t* out) {
  for (size_t i = 0; i < 64; i += kWidth) store(out + i, load(text + i));
  std::memcpy(out + 64, text + 64, kQpBlindCopy - 64);
  for (size_t i = kQpBlindCopy; i < count; i += kWidth) store(out + i, load(text + i));
}

SEVENBIT_INLINE uint8_t* writeSoftLine(const uint8_t* text, size_t count, const Mark& newline, uint8_t* out) {
  copyLine(text, count, out);
  out[count] = '=';
  return newline.writeLoosely(out + count + 1);
}

// The end of at most `most` characters, stepped back to the start of an escape that it would split.
SEVENBIT_INLINE const uint8_t* cutWithin(const uint8_t* text, size_t most) {
  const uint8_t* const cut = text + most;
  // Each line waits for this, so only a short one pays for the check that it stays inside.
  if (most < 3) return most > 0 && *text == '=' ? text : cut - (most == 2 && cut[-1] == '=');
  return cut - size_t{cut[-1] == '='} - 2 * size_t{cut[-2] == '='};
}

// The second pass: cuts `length` characters into lines. Zeros must stand before the text, and 64 after it. `endsLine`
// tells whether a hard line end comes next. With the hard ends listed first, no branch here waits for a vector.
template <bool EscapesDot>
uint8_t* breakLines(const Wrap& lines, uint64_t& savedColumn, const uint8_t* text, size_t length, bool endsLine,
                    uint8_t* out, const uint8_t* outLimit) {
  uint16_t feeds[kQpSlice + 2];
  const size_t hardLines = findLineFeeds(text, length, feeds);

  const Mark newline = lines.mark;
  const uint64_t width = lines.width > 0 ? lines.width : uint64_t{1} << 53;
  uint64_t room = width - (lines.width > 0 ? savedColumn : savedColumn != 0);
  const uint8_t* at = text;
  // Only a corrupt plan can reach the limit.
  for (size_t line = 0; out <= outLimit; line++) {
    const bool isLast = line == hardLines;
    const uint8_t *const feed = text + feeds[line], *const end = feed - (feed[-1] == '\r' && feed > at);
    // Only a line that really ends may use the last column.
    const size_t reserved = isLast && !endsLine;
    for (; out <= outLimit; room = width) {
      if (EscapesDot && room == width && *at == '.') {
        std::memcpy(out, "=2E", 3);
        out += 3;
        room -= 3;
        at++;
      }
      if (distance(at, end) + reserved <= room || room == 0) break;
      // A soft break leaves a place for its `=`.
      const uint8_t* const cut = cutWithin(at, static_cast<size_t>(room - 1));
      out = writeSoftLine(at, distance(at, cut), newline, out);
      at = cut;
    }
    copyLine(at, distance(at, end), out);
    out += distance(at, end);
    room -= distance(at, end) < room ? distance(at, end) : room;
    if (isLast) break;
    out = newline.writeLoosely(out);
    room = width;
    at = feed + 1;
  }
  savedColumn = lines.width > 0 ? width - room : room != width;
  return out;
}

inline void encodeQp(const QpEncoder::Plan& plan, QpEncoder::State& state, Cursor& cursor) {
  const uint8_t space = plan.literals[uint8_t{' '}];
  alignas(kWidth) uint8_t buffer[kWidth + kQpStaged + kQpExcess];
  uint8_t* const staged = buffer + kWidth;
  store(buffer, splat(0));

  // The most that one byte can become is an escape with a soft break. The last line is reserved for once more.
  const size_t growth = 3 + 1 + static_cast<size_t>(plan.lines.mark.length) + 3;
  bool isSparse = false;
  while (cursor.available() >= kWidth + kQpLookahead && cursor.room() > kQpExcess) {
    const size_t fits = (cursor.room() - kQpExcess) / growth;
    size_t count = least(least(kQpSlice, cursor.available() - kQpLookahead), fits) / kWidth * kWidth;
    if (count == 0) return;
    uint8_t* end = plan.binary ? escapeBlocks<false>(plan.literalSet, space, cursor.in, count, staged, isSparse)
                               : escapeBlocks<true>(plan.literalSet, space, cursor.in, count, staged, isSparse);
    // Leave the CR of a CRLF that the slice would split.
    if (end[-1] == '\r') end--, count--;
    std::memset(end, 0, 64);
    const bool endsLine = !plan.binary && lineEndAt(cursor.in + count, cursor.inEnd, true) > 0;
    const uint8_t* outLimit = cursor.outEnd - kQpExcess - 3 * count;
    uint8_t* out = (plan.escapeLeadingDot ? breakLines<true> : breakLines<false>)(plan.lines, state.column, staged,
                                                                                  distance(staged, end), endsLine,
                                                                                  cursor.out, outLimit);
    cursor.stop(cursor.in + count, out);
  }
}

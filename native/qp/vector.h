// Quoted-printable, written once over the thin layer and `storeEscaped`.

// Whether a byte ends its line depends on the two after it.
constexpr size_t kQpLookahead = 2;

SEVENBIT_INLINE Mask blanks(Vec v) { return is(v, ' ') | is(v, '\t'); }

SEVENBIT_INLINE Mask lineEnds(Vec v, Vec next) { return is(v, '\n') | (is(v, '\r') & is(next, '\n')); }

// The encoder's first pass: escapes `count` bytes, whole vectors of them, with no regard for the length of lines.
// Hard line ends stay as they came, and are the only CRs and LFs in the result.
template <bool Binary>
SEVENBIT_INLINE uint8_t* escapeBlocks(const QpEncoder::Plan& plan, const uint8_t* in, size_t count, uint8_t* out) {
  const Vec literalSet = loadLanes(plan.literalSet.rows), space = splat(plan.literals[uint8_t{' '}]);
  for (const uint8_t* const end = in + count; in < end; in += kWidth) {
    const Vec bytes = load(in);
    Mask escaped = outside(literalSet, bytes);
    if constexpr (!Binary) {
      const Vec next = load(in + 1);
      escaped = (escaped & ~lineEnds(bytes, next)) | (blanks(bytes) & lineEnds(next, load(in + 2)));
    }
    out = storeEscaped(out, bytes, select(is(bytes, ' '), space, bytes), escaped);
  }
  return out;
}

// How many bytes the encoder takes at a time, and the most text that its first pass makes of them.
constexpr size_t kQpSlice = 2048, kQpStaged = 3 * kQpSlice;

// Every line is copied at least this far, past the usual limit of 76, so that the copy has no branch to mispredict.
constexpr size_t kQpBlindCopy = (76 + kWidth - 1) / kWidth * kWidth;

// Lists the places of the LFs in the text. It writes a few entries too many, and returns the real count.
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
  return count;
}

SEVENBIT_INLINE void copyLine(const uint8_t* text, size_t count, uint8_t* out) {
  for (size_t i = 0; i < kQpBlindCopy; i += kWidth) store(out + i, load(text + i));
  for (size_t i = kQpBlindCopy; i < count; i += kWidth) store(out + i, load(text + i));
}

// The second pass: cuts `length` characters into lines. Zeros must stand before the text, and 64 after it. `endsLine`
// tells whether a hard line end comes next. With the hard ends listed first, no branch here waits for a vector.
template <bool EscapesDot>
uint8_t* breakLines(const Wrap& lines, uint64_t& savedColumn, const uint8_t* text, size_t length, bool endsLine,
                    uint8_t* out, const uint8_t* outLimit) {
  uint16_t feeds[kQpSlice + 2];
  const size_t hardLines = findLineFeeds(text, length, feeds);
  feeds[hardLines] = static_cast<uint16_t>(length);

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
      // A soft break leaves a place for its `=`, and steps back to the start of an escape that it would split.
      const uint8_t* cut = at + (room - 1);
      cut -= least(static_cast<size_t>(room - 1), size_t{cut[-1] == '='} + 2 * size_t{cut[-2] == '='});
      copyLine(at, distance(at, cut), out);
      out += distance(at, cut);
      *out = '=';
      out = newline.writeLoosely(out + 1);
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
  // What either pass may read or write past its real end.
  constexpr size_t kExcess = kQpBlindCopy + 2 * kMaxVector;
  alignas(kWidth) uint8_t buffer[kWidth + kQpStaged + kExcess];
  uint8_t* const staged = buffer + kWidth;
  store(buffer, splat(0));

  // The most that one byte can become is an escape with a soft break. The last line is reserved for once more.
  const size_t growth = 3 + 1 + static_cast<size_t>(plan.lines.mark.length) + 3;
  while (cursor.available() >= kWidth + kQpLookahead && cursor.room() > kExcess) {
    const size_t fits = (cursor.room() - kExcess) / growth;
    size_t count = least(least(kQpSlice, cursor.available() - kQpLookahead), fits) / kWidth * kWidth;
    if (count == 0) return;
    uint8_t* end = plan.binary ? escapeBlocks<true>(plan, cursor.in, count, staged)
                               : escapeBlocks<false>(plan, cursor.in, count, staged);
    // Leave the CR of a CRLF that the slice would split.
    if (end[-1] == '\r') end--, count--;
    std::memset(end, 0, 64);
    const bool endsLine = !plan.binary && lineEndAt(cursor.in + count, cursor.inEnd, true) > 0;
    const uint8_t* outLimit = cursor.outEnd - kExcess - 3 * count;
    uint8_t* out = (plan.escapeLeadingDot ? breakLines<true> : breakLines<false>)(plan.lines, state.column, staged,
                                                                                  distance(staged, end), endsLine,
                                                                                  cursor.out, outLimit);
    cursor.stop(cursor.in + count, out);
  }
}

// For a hex digit in either case, its value. A digit's first difference is the smaller, and a letter's second.
SEVENBIT_INLINE Vec hexValues(Vec v) {
  return minimum(subtract(v, splat('0')), subtract(bitOr(v, splat(0x20)), splat('a' - 10)));
}

// Each `=` that starts an escape is replaced by the byte, and the two digits and all soft breaks are compressed away.
// Blanks at the end of a line, blanks after `=`, and faults are left to the scalar code.
//
// The last two bytes of each vector only serve as lookahead, so that a shift of a mask tells what follows any byte.
inline void decodeQp(const QpDecoder::Plan& plan, Cursor& cursor) {
  constexpr size_t kStep = kWidth - kQpLookahead;
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  const uint64_t refusesBroken = plan.mode == Mode::kLenient ? 0 : kAllBits;
  const bool header = plan.header;
  // The bytes at the start of this vector that belong to something that began in the last.
  uint64_t owed = 0;
  while (distance(in, inEnd) >= kWidth + kQpLookahead) {
    Vec text = load(in);
    const uint64_t equals = bits(is(text, '=')), feeds = bits(is(text, '\n')), blank = bits(blanks(text));
    const uint64_t crlf = bits(is(text, '\r')) & feeds >> 1, beforeLineEnd = (feeds | crlf) >> 1;
    const uint64_t hex = bits(within(text, '0', '9') | within(bitOr(text, splat(0x20)), 'a', 'f'));

    const uint64_t escapes = equals & hex >> 1 & hex >> 2, soft = equals & beforeLineEnd & bitsBelow(kStep);
    const uint64_t takeOne = escapes | soft, takeTwo = escapes | (soft & crlf >> 1);
    const uint64_t dropped = owed | soft | takeOne << 1 | takeTwo << 2;
    const uint64_t stops =
        ((blank & beforeLineEnd) | (equals & ~takeOne & (refusesBroken | blank >> 1))) & bitsBelow(kStep);

    if (header) text = select(is(text, '_'), splat(' '), text);
    const Vec bytes = selectByBits(escapes, joinNibbles(hexValues(load(in + 1)), hexValues(load(in + 2))), text);
    if (stops != 0) {
      out += storeKept(out, bytes, ~dropped & bitsBelow(lowestBit(stops)));
      in += lowestBit(stops);
      owed = 0;
      break;
    }
    out += storeKept(out, bytes, ~dropped & bitsBelow(kStep));
    in += kStep;
    owed = (takeOne << 1 | takeTwo << 2) >> kStep;
  }
  in += (owed & 1) + (owed >> 1);

  // Blanks just before here may turn out to end a line. Each was copied as it stood, so they can be taken back.
  size_t undo = least(least(kMaxStrippedBlanks, distance(cursor.in, in)), distance(cursor.out, out));
  for (; undo > 0 && isBlank(in[-1]); undo--) in--, out--;
  cursor.stop(in, out);
}

// Quoted-printable, written once over the thin layer and `storeEscaped`.

// Whether a byte ends its line depends on the two after it.
constexpr size_t kQpLookahead = 2;

SEVENBIT_INLINE Mask blanks(Vec v) { return is(v, ' ') | is(v, '\t'); }

SEVENBIT_INLINE Mask lineEnds(Vec v, Vec next) { return is(v, '\n') | (is(v, '\r') & is(next, '\n')); }

// The encoder's first pass: escapes `count` bytes, whole vectors of them, with no regard for the length of lines.
// Hard line ends stay as they came, and are the only CRs and LFs in the result.
template <bool Binary>
SEVENBIT_INLINE uint8_t* escapeBlocks(const QpEncoder::Plan& plan, const uint8_t* in, size_t count, uint8_t* out) {
  const Vec literalSet = loadLanes(plan.literalSet.rows), space = splat(plan.literals[' ']);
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

// Copies text until a line end or past `most` characters, and returns how far the line end is: more than `most` if
// there is none. It reads and writes up to a vector too many.
SEVENBIT_INLINE size_t copyToLineEnd(const uint8_t* text, uint64_t most, uint8_t* out) {
  for (size_t i = 0;; i += kWidth) {
    const Vec v = load(text + i);
    store(out + i, v);
    // Of the control characters, only a tab, an LF and a CR can be here.
    const uint64_t ends = bits(within(v, '\n', '\r'));
    if (ends != 0) return i + lowestBit(ends);
    if (i + kWidth > most) return i + kWidth;
  }
}

// The second pass: cuts escaped text into lines. An LF must follow the text, and two bytes other than `=` precede it.
// `endsLine` tells whether a real line end comes next.
SEVENBIT_INLINE uint8_t* breakLines(const QpEncoder::Plan& plan, uint64_t& savedColumn, const uint8_t* text,
                                    const uint8_t* end, bool endsLine, uint8_t* out, const uint8_t* outLimit) {
  const Mark newline = plan.lines.mark;
  const uint64_t width = plan.lines.width > 0 ? plan.lines.width : UINT64_MAX;
  const bool escapeLeadingDot = plan.escapeLeadingDot;
  uint64_t column = savedColumn;
  // Only a corrupt plan can reach the limit.
  while (text < end && out <= outLimit) {
    if (escapeLeadingDot && column == 0 && *text == '.') {
      std::memcpy(out, "=2E", 3);
      out += 3;
      column = 3;
      text++;
    }
    const uint64_t room = width - column;
    const size_t length = copyToLineEnd(text, room, out);
    const bool isLast = text + length == end;
    if (length < room || (length == room && (!isLast || endsLine || length == 0))) {
      text += length;
      out += length;
      column += length;
      if (isLast) break;
      text += 1 + (*text == '\r');
    } else {
      // Leave a place for the `=`, and step back to the start of an escape that would be split.
      size_t kept = static_cast<size_t>(room - (room > 0));
      kept -= least(kept, size_t{text[kept - 1] == '='} + 2 * size_t{text[kept - 2] == '='});
      text += kept;
      out += kept;
      *out++ = '=';
    }
    out = newline.writeLoosely(out);
    column = 0;
  }
  savedColumn = plan.lines.width > 0 ? column : column != 0;
  return out;
}

inline void encodeQp(const QpEncoder::Plan& plan, QpEncoder::State& state, Cursor& cursor) {
  constexpr size_t kSlice = 2048, kBefore = kWidth, kStaged = 3 * kSlice + 2 * kWidth;
  alignas(kWidth) uint8_t buffer[kBefore + kStaged];
  uint8_t* const staged = buffer + kBefore;
  staged[-1] = staged[-2] = 0;

  // The most that one byte can become: an escape with a soft break, or a hard line end.
  const size_t growth = 3 + 1 + static_cast<size_t>(plan.lines.mark.length);
  while (cursor.available() >= kWidth + kQpLookahead) {
    const size_t fits = cursor.room() < 2 * kMaxVector ? 0 : (cursor.room() - 2 * kMaxVector) / (growth + 3);
    size_t count = least(least(kSlice, cursor.available() - kQpLookahead), fits) / kWidth * kWidth;
    if (count == 0) return;
    uint8_t* end = plan.binary ? escapeBlocks<true>(plan, cursor.in, count, staged)
                               : escapeBlocks<false>(plan, cursor.in, count, staged);
    // Leave the CR of a CRLF that the slice would split.
    if (end[-1] == '\r') end--, count--;
    *end = '\n';
    const bool endsLine = !plan.binary && lineEndAt(cursor.in + count, cursor.inEnd, true) > 0;
    const uint8_t* outLimit = cursor.outEnd - 2 * kMaxVector - 3 * count;
    cursor.stop(cursor.in + count, breakLines(plan, state.column, staged, end, endsLine, cursor.out, outLimit));
  }
}

SEVENBIT_INLINE Mask hexDigits(Vec v) { return within(v, '0', '9') | within(bitOr(v, splat(0x20)), 'a', 'f'); }

// The value of a hex digit is its low nibble, plus 9 for a letter. Other bytes give something below 16.
SEVENBIT_INLINE Vec hexValues(Vec v) { return lowNibbles(select(atMost(v, splat('9')), v, add(v, splat(9)))); }

// Each `=` that starts an escape is replaced by the byte, and the two digits and all soft breaks are compressed away.
// Blanks at the end of a line, blanks after `=`, and faults are left to the scalar code.
inline void decodeQp(const QpDecoder::Plan& plan, Cursor& cursor) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  const uint64_t refusesBroken = plan.mode == Mode::kLenient ? 0 : kAllBits;
  const Vec underscore = splat(plan.header ? ' ' : '_');
  // The bytes at the start of this vector that belong to something that began in the last.
  uint64_t owed = 0;
  while (distance(in, inEnd) >= kWidth + kQpLookahead) {
    const Vec text = load(in), next = load(in + 1), third = load(in + 2);
    const Mask equals = is(text, '='), beforeLineEnd = lineEnds(next, third);
    const Mask escapes = equals & hexDigits(next) & hexDigits(third);
    const Vec literals = select(is(text, '_'), underscore, text);
    const Vec bytes = select(escapes, joinNibbles(hexValues(next), hexValues(third)), literals);

    const uint64_t escaped = bits(escapes), soft = bits(equals & beforeLineEnd);
    const uint64_t takeOne = escaped | soft, takeTwo = escaped | (soft & bits(is(next, '\r')));
    const uint64_t keep = ~(owed | soft | takeOne << 1 | takeTwo << 2);
    const uint64_t stops =
        bits((blanks(text) & beforeLineEnd) | (equals & blanks(next))) | (bits(equals) & ~takeOne & refusesBroken);
    if (stops != 0) {
      out += storeKept(out, bytes, keep & bitsBelow(lowestBit(stops)));
      in += lowestBit(stops);
      owed = 0;
      break;
    }
    out += storeKept(out, bytes, keep);
    in += kWidth;
    owed = takeOne >> (kWidth - 1) | takeTwo >> (kWidth - 2);
  }
  in += (owed & 1) + (owed >> 1);

  // Blanks just before here may turn out to end a line. Each was copied as it stood, so they can be taken back.
  size_t undo = least(least(kMaxStrippedBlanks, distance(cursor.in, in)), distance(cursor.out, out));
  for (; undo > 0 && isBlank(in[-1]); undo--) in--, out--;
  cursor.stop(in, out);
}

// CPython's encoder: the same first pass, and its own rules in the second.

SEVENBIT_INLINE bool startsWithEscape(const uint8_t* text, const char (&escape)[4]) {
  return std::memcmp(text, escape, 3) == 0;
}

// As `breakLines`. A blank that ends a line is still a literal here, and so is a lone CR.
inline uint8_t* breakPythonLines(const PythonQpEncoder::Plan& plan, uint64_t& column, const uint8_t* text,
                                 size_t length, uint8_t* out) {
  constexpr size_t kFullRoom = PythonQpEncoder::kLastColumn;
  uint16_t feeds[kQpSlice + 2];
  const size_t hardLines = findLineFeeds(text, length, feeds);

  const Mark newline = plan.isCrlf ? Mark{2, "\r\n"} : Mark{1, "\n"};
  const bool isText = plan.isText;
  size_t room = kFullRoom - static_cast<size_t>(column);
  const uint8_t* at = text;
  for (size_t line = 0;; line++, room = kFullRoom) {
    const bool isLast = line == hardLines;
    const uint8_t *const feed = text + feeds[line], *const end = feed - (!isLast && feed[-1] == '\r' && feed > at);
    if (*at == '.' && room == kFullRoom && (at[1] == '\n' || at[1] == '\r' || startsWithEscape(at + 1, "=00"))) {
      std::memcpy(out, "=2E", 3);
      out += 3;
      room -= 3;
      at++;
    }
    // A literal that an LF follows may take the place of the `=`, whether that LF ends the line or is escaped.
    const size_t extra = !isLast & (end == feed) & (end[-3] != '=');
    for (; distance(at, end) > room + extra; room = kFullRoom) {
      const uint8_t* cut = cutWithin(at, room);
      if (!isText && startsWithEscape(cut + 1, "=0A") && *cut != '=') cut++;
      out = writeSoftLine(at, distance(at, cut), newline, out);
      at = cut;
    }
    copyLine(at, distance(at, end), out);
    out += distance(at, end);
    if (isLast) {
      column = kFullRoom - room + distance(at, end);
      return out;
    }
    if (isBlank(end[-1]) && end > at) {
      std::memcpy(out - 1, end[-1] == ' ' ? "=20" : "=09", 3);
      out += 2;
    }
    out = newline.writeLoosely(out);
    at = feed + 1;
  }
}

// Whether the spelling or the place of the byte before `next` depends on what follows it.
SEVENBIT_INLINE bool leansOnNext(const uint8_t* next) {
  if (next[-1] == '\n') return false;
  return *next == '\n' || (*next == '\r' && next[1] == '\n') || (next[-1] == '.' && (*next == '\r' || *next == 0));
}

inline uint64_t encodePythonQp(const PythonQpEncoder::Plan& plan, uint64_t column, Cursor& cursor) {
  // An escape, and a share of a soft break.
  constexpr size_t kGrowth = 4;
  alignas(kWidth) uint8_t buffer[kWidth + kQpStaged + kQpExcess];
  uint8_t* const staged = buffer + kWidth;
  store(buffer, splat(0));
  bool isSparse = false;
  while (cursor.available() >= kWidth + kQpLookahead && cursor.room() >= kQpExcess + kGrowth * kWidth) {
    const size_t fits = (cursor.room() - kQpExcess) / kGrowth;
    size_t count = least(least(kQpSlice, cursor.available() - kQpLookahead), fits) / kWidth * kWidth;
    uint8_t* end =
        escapeBlocks<false>(plan.literalSet, plan.literals[uint8_t{' '}], cursor.in, count, staged, isSparse);
    // The longest such chain is a dot, a CR, and the CR of a CRLF.
    for (int i = 0; i < 3 && distance(staged, end) >= 3 && leansOnNext(cursor.in + count); i++, count--) {
      end -= end[-3] == '=' ? 3 : 1;
    }
    std::memset(end, 0, 64);
    cursor.stop(cursor.in + count, breakPythonLines(plan, column, staged, distance(staged, end), cursor.out));
  }
  return column;
}

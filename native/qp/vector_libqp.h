// The two calls of libqp.

SEVENBIT_INLINE Mask crOrLf(Vec v) { return is(v, '\r') | is(v, '\n'); }

inline void encodeLibqp(Cursor& cursor) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  for (; distance(in, inEnd) > kWidth && distance(out, outEnd) >= 4 * kMaxVector; in += kWidth) {
    const Vec bytes = load(in);
    const Mask literal = (within(bytes, ' ', '~') & ~is(bytes, '=')) | is(bytes, '\t') | crOrLf(bytes);
    const Mask atLineEdge = (blanks(bytes) & crOrLf(load(in + 1))) | (is(bytes, '-') & crOrLf(load(in - 1)));
    out = storeEscaped(out, bytes, bytes, ~literal | atLineEdge);
  }
  cursor.stop(in, out);
}

// The bits of the bytes after which libqp likes to break, in at least 32 bytes.
SEVENBIT_INLINE uint64_t breakInvitations(const uint8_t* text) {
  uint64_t found = 0;
  for (size_t i = 0; i < 32; i += kWidth) {
    const Vec v = load(text + i);
    found |= bits(blanks(v) | is(v, '.') | is(v, ',') | is(v, '!') | is(v, '?')) << i;
  }
  return found;
}

inline void wrapLibqp(size_t width, LibqpWrapper::State& state, Cursor& cursor) {
  // The window holds the widest line and its CRLF.
  constexpr size_t kWidest = 76, kWindow = (kWidest + 2 + kWidth - 1) / kWidth * kWidth;
  constexpr size_t kReach = kWindow + kMaxVector;
  if (width > kWidest) return;
  const size_t margin = width / 3;
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  bool isAfterSoftBreak = state.isAfterSoftBreak;
  while (distance(in, inEnd) >= kReach && distance(out, outEnd) >= kReach && !(isAfterSoftBreak & (*in == '-'))) {
    size_t feed = kWindow;
    for (size_t i = kWindow; i > 0;) {
      i -= kWidth;
      const Vec text = load(in + i);
      store(out + i, text);
      const uint64_t feeds = bits(is(text, '\n'));
      feed = feeds != 0 ? i + lowestBit(feeds) : feed;
    }
    if (feed <= width + (in[width] == '\r')) {
      in += feed + 1;
      out += feed + 1;
      isAfterSoftBreak = false;
      continue;
    }
    const uint64_t invitations = breakInvitations(in + width - margin) & bitsBelow(margin);
    if (invitations == 0 || (invitations >> (margin - 1) & (in[width - 3] == '='))) break;
    // The `=` needs a place.
    const size_t end = least(width - margin + highestBit(invitations) + 1, width - 1);
    std::memcpy(out + end, "=\r\n", 4);
    in += end;
    out += end + 3;
    isAfterSoftBreak = true;
  }
  state.isAfterSoftBreak = isAfterSoftBreak;
  cursor.stop(in, out);
}

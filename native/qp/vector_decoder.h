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
  const uint64_t stripsBlanks = plan.keepsBlanks ? 0 : kAllBits;
  const bool header = plan.header;
  // The bytes at the start of this vector that belong to something that began in the last.
  uint64_t owed = 0;
  while (distance(in, inEnd) >= kWidth + kQpLookahead) {
    Vec text = load(in);
    const uint64_t equals = bits(is(text, '=')), feeds = bits(is(text, '\n')),
                   blank = bits(blanks(text)) & stripsBlanks;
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

SEVENBIT_INLINE Mask upperHexDigits(Vec v) { return within(v, '0', '9') | within(v, 'A', 'F'); }

template <bool IsCrlf>
SEVENBIT_INLINE size_t strictLength(uint64_t limit, uint64_t& column, const uint8_t* text, size_t length) {
  LineMeter meter{column};
  size_t at = 0;
  for (; at + kWidth + kQpLookahead <= length; at += kWidth) {
    const Vec bytes = load(text + at), next = load(text + at + 1), third = load(text + at + 2);
    const Mask feeds = is(bytes, '\n'), returns = is(bytes, '\r') & everywhere(IsCrlf);
    const Mask endsLine = IsCrlf ? is(next, '\r') & is(third, '\n') : is(next, '\n');
    const Mask allowed = within(bytes, ' ', '~') | is(bytes, '\t') | feeds | returns;
    const Mask brokenEscape = is(bytes, '=') & ~(endsLine | (upperHexDigits(next) & upperHexDigits(third)));
    const uint64_t feedBits = bits(feeds), returnBits = bits(returns);
    uint64_t faults = bits(~allowed | brokenEscape | (blanks(bytes) & endsLine));
    if (IsCrlf) faults |= returnBits ^ bits(is(next, '\n'));
    if (faults != 0 || meter.reach(feedBits, returnBits) > limit) break;
    meter.pass(feedBits, returnBits);
  }
  column = meter.column;
  return at;
}

inline size_t checkStrictQp(const Wrap& lines, uint64_t& column, const uint8_t* text, size_t length) {
  const uint64_t limit = lines.width > 0 ? lines.width : UINT64_MAX;
  if (limit < kWidth || length == 0) return 0;
  if (lines.mark.length == 1) return strictLength<false>(limit, column, text, length);
  // The loop finds a lone LF from the byte before it.
  if (text[0] == '\n') return 0;
  const size_t checked = strictLength<true>(limit, column, text, length);
  return checked - (checked > 0 && text[checked - 1] == '\r');
}

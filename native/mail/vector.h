// Mail bodies that travel as they are, and whether one can.

inline void copyTextLines(const TextLinesEncoder::Plan& plan, TextLinesEncoder::State& state, Cursor& cursor) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd, highest = plan.highest;
  uint8_t* out = cursor.out;
  LineMeter meter{state.column};
  uint64_t isAfterCr = 0;
  for (; distance(in, inEnd) >= 2 * kWidth && distance(out, outEnd) > 3 * kWidth; in += kWidth) {
    const Vec bytes = load(in);
    const Mask isCr = is(bytes, '\r');
    const uint64_t feeds = bits(is(bytes, '\n')), returns = bits(isCr);
    const uint64_t faults = bits(~within(bytes, 1, highest) | (isCr & ~is(load(in + 1), '\n')));
    if (faults != 0 || meter.reach(feeds, returns) > kLongestBodyLine) break;
    meter.pass(feeds, returns);

    // Each lone LF gets a CR, and moves the rest of the vector up.
    store(out, bytes);
    for (uint64_t lone = feeds & ~(returns << 1 | isAfterCr); lone != 0; lone &= lone - 1) {
      const size_t at = lowestBit(lone);
      out[at] = '\r';
      store(++out + at, load(in + at));
    }
    out += kWidth;
    isAfterCr = returns >> (kWidth - 1);
  }
  state.column = meter.column;
  cursor.stop(in - isAfterCr, out - isAfterCr);
}

inline void surveyBody(const BodySurvey::Plan& plan, BodySurvey::State& state, Cursor& cursor) {
  const Vec literalSet = loadLanes(plan.literalSet.rows);
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  LineMeter meter{state.column};
  size_t escapes = 0, feeds = 0, crlfs = 0;
  bool hasLongLine = false;
  Vec all = splat(0);
  Mask controls = everywhere(false);
  for (; distance(in, inEnd) >= kWidth + kQpLookahead; in += kWidth) {
    const Vec bytes = load(in);
    const Mask isLf = is(bytes, '\n'), startsCrlf = is(bytes, '\r') & is(load(in + 1), '\n');
    escapes += countOf(escapedInText(literalSet, in));
    feeds += countOf(isLf);
    crlfs += countOf(startsCrlf);
    all = bitOr(all, bytes);
    const Mask ofText = isLf | startsCrlf | is(bytes, '\t') | is(bytes, '\f') | is(bytes, 0x1b);
    controls = controls | (atMost(bytes, splat(' ' - 1)) & ~ofText);
    hasLongLine |= meter.reach(bits(isLf), bits(startsCrlf)) > kLongestBodyLine;
    meter.pass(bits(isLf), bits(startsCrlf));
  }
  state.column = meter.column;
  state.escapedLength += uint64_t{distance(cursor.in, in)} + 2 * uint64_t{escapes} + feeds - crlfs;
  state.hasLineFeed |= feeds > 0;
  state.hasControl |= bits(controls) != 0;
  state.hasHighByte |= anyHighBit(all);
  state.hasLongLine |= hasLongLine;
  cursor.in = in;
}

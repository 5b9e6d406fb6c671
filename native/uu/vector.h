// Full uuencode lines, on the base64 kernels. Each line is worked as 64 digits, and the next overwrites the excess.

constexpr size_t kUuLineVectors = 64 / kWidth;

inline void encodeUu(const UuEncoder::Plan& plan, Cursor& cursor) {
  const Speller<6> spell(plan.digits);
  const Mark newline = plan.newline;
  const uint8_t length = plan.digits[kUuLineBytes];
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  for (; distance(in, inEnd) >= 64 && distance(out, outEnd) > kUuLineDigits + sizeof newline.text; in += kUuLineBytes) {
    *out++ = length;
    for (size_t i = 0; i < kUuLineVectors; i++) store(out + i * kWidth, spell(in + i * kBlockBytes<6>));
    out = newline.writeLoosely(out + kUuLineDigits);
  }
  cursor.stop(in, out);
}

inline void decodeUu(const UuDecoder::Plan& plan, Cursor& cursor) {
  const bool strict = plan.mode == Mode::kStrict;
  const uint8_t lowest = strict && plan.backtick ? '!' : ' ', highest = strict && !plan.backtick ? '_' : '`';
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  if (cursor.available() < 1 + 64) return;

  // All lines must end as the first one does. With the length of a line known, no load waits for the line before.
  const uint8_t* ending = in + 1 + kUuLineDigits;
  const uint8_t first = strict ? plan.newline.text[0] : ending[0] == '\r' ? '\r' : '\n';
  const size_t endingLength = strict                               ? static_cast<size_t>(plan.newline.length)
                              : first == '\r' && ending[1] == '\n' ? 2
                                                                   : 1;
  const uint8_t second = endingLength == 2 ? '\n' : first;

  for (; distance(in, inEnd) >= 1 + 64 && distance(out, outEnd) >= 64; out += kUuLineBytes) {
    ending = in + 1 + kUuLineDigits;
    if (*in != ' ' + kUuLineBytes || ending[0] != first || ending[endingLength - 1] != second) break;
    prefetch(out + kPrefetched);
    uint64_t digits = 0;
    for (size_t i = 0; i < kUuLineVectors; i++) {
      const Vec text = load(in + 1 + i * kWidth);
      digits |= bits(within(text, lowest, highest)) << (i * kWidth);
      Packer<6>::storeLoosely(out + i * kBlockBytes<6>, bitAnd(subtract(text, splat(' ')), splat(63)));
    }
    if ((~digits & bitsBelow(kUuLineDigits)) != 0) break;
    in = ending + endingLength;
  }
  cursor.stop(in, out);
}

// Hex, base32 and base64, written once over `Speller`, the readers and `Packer`.

template <int Bits>
constexpr size_t kBlockBytes = kWidth* Bits / 8;

template <int Bits, class Spell = Speller<Bits>>
void encodeBlocks(const RadixEncoder::Plan& plan, Cursor& cursor) {
  const Spell spell(plan.digits);
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  if (distance(in, inEnd) >= kBlockBytes<Bits> + spell.kReach) {
    store(out, spell(in));
    in += kBlockBytes<Bits>;
    out += kWidth;
  }
  for (; distance(in, inEnd) >= kBlockBytes<Bits> + spell.kReach; in += 2 * kBlockBytes<Bits>, out += 2 * kWidth) {
    const Vec first = spell.following(in), second = spell.following(in + kBlockBytes<Bits>);
    store(out, first);
    store(out + kWidth, second);
  }
  for (; distance(in, inEnd) >= spell.kReach; in += kBlockBytes<Bits>, out += kWidth) store(out, spell(in));
  // The zeros after the tail fill its last digit.
  while (in < inEnd) {
    uint8_t tail[kWidth];
    store(tail, loadPart(in, distance(in, inEnd)));
    const size_t bytes = least(distance(in, inEnd), kBlockBytes<Bits>), digits = (8 * bytes + Bits - 1) / Bits;
    digits == kWidth ? store(out, spell(tail)) : storePart(out, spell(tail), digits);
    in += bytes;
    out += digits;
  }
  cursor.stop(in, out);
}

inline void encodeRadix(const RadixEncoder::Plan& plan, Cursor& cursor) {
  if (plan.bits == 6 && plan.hasTwoRuns) return encodeBlocks<6, RunSpeller>(plan, cursor);
  (plan.bits == 6 ? encodeBlocks<6> : plan.bits == 5 ? encodeBlocks<5> : encodeBlocks<4>)(plan, cursor);
}

// Each line is spelled in whole vectors. The next mark and line overwrite the excess.
template <int Bits, class Spell = Speller<Bits>>
void encodeLinesOf(const RadixEncoder::Plan& plan, Cursor& cursor) {
  const Spell spell(plan.digits);
  const Mark newline = plan.lines.mark;
  const size_t width = static_cast<size_t>(plan.lines.width), lineBytes = width * Bits / 8;
  const size_t excess = sizeof newline.text + kWidth;
  if (cursor.available() < spell.kReach || cursor.room() < excess) return;
  const uint8_t* in = cursor.in;
  uint8_t* out = cursor.out;
  const size_t linesThatFit = (cursor.room() - excess) / (width + static_cast<size_t>(newline.length));
  for (size_t count = least((cursor.available() - spell.kReach) / lineBytes, linesThatFit); count > 0; count--) {
    out = newline.writeLoosely(out);
    size_t i = 0, from = 0;
    for (; i + 16 < width; i += kWidth, from += kBlockBytes<Bits>) store(out + i, spell(in + from));
    // A line of 76 leaves twelve characters, and a narrow store seldom straddles two cache lines.
    if (i < width) storeFirstLane(out + i, spell(in + from));
    in += lineBytes;
    out += width;
  }
  cursor.stop(in, out);
}

inline void encodeRadixLines(const RadixEncoder::Plan& plan, Cursor& cursor) {
  if (plan.bits == 6 && plan.hasTwoRuns) return encodeLinesOf<6, RunSpeller>(plan, cursor);
  (plan.bits == 6 ? encodeLinesOf<6> : plan.bits == 5 ? encodeLinesOf<5> : encodeLinesOf<4>)(plan, cursor);
}

// Decodes while there is nothing but digits.
template <int Bits, class Reader>
SEVENBIT_INLINE void decodeClean(const Reader& read, const uint8_t*& in, const uint8_t* inEnd, uint8_t*& out) {
  // A load across two cache lines costs double. One overlapping step leads to a boundary, if whole groups do.
  const size_t head = (0 - reinterpret_cast<uintptr_t>(in)) % kWidth;
  if (head % groupDigits(Bits) == 0 && distance(in, inEnd) >= 16 * kWidth) {
    const Vec first = read(load(in));
    // The next step must rewrite all that this one writes too many.
    if (!anyHighBit(bitOr(first, read(load(in + head))))) {
      Packer<Bits>::storeExactly(out, first);
      in += head;
      out += head * Bits / 8;
    }
  }
  for (; distance(in, inEnd) >= 4 * kWidth; in += 4 * kWidth, out += 4 * kBlockBytes<Bits>) {
    Vec faults = splat(0);
    const Vec a = read.noting(load(in), faults), b = read.noting(load(in + kWidth), faults);
    const Vec c = read.noting(load(in + 2 * kWidth), faults), d = read.noting(load(in + 3 * kWidth), faults);
    if (read.any(faults)) break;
    for (size_t i = 0; i < 4 * kBlockBytes<Bits>; i += 64) prefetch(out + kPrefetched + i);
    Packer<Bits>::storeFour(out, a, b, c, d);
  }
  for (; distance(in, inEnd) >= kWidth; in += kWidth, out += kBlockBytes<Bits>) {
    const Vec values = read(load(in));
    if (anyHighBit(values)) break;
    Packer<Bits>::storeExactly(out, values);
  }
}

// Decodes the first `count` values, at least one, and leaves the bits that make no byte in the state.
template <int Bits>
SEVENBIT_INLINE void decodeTail(Vec values, size_t count, RadixDecoder::State& state, uint8_t*& out) {
  // The mask keeps whatever follows the values from carrying into them.
  Packer<Bits>::storeFirst(out, bitAnd(values, splat((1 << Bits) - 1)), count * Bits / 8);
  out += count * Bits / 8;
  state.digits = count % groupDigits(Bits);
  state.heldBits = count * Bits % 8;
  // They lie in the last value, or for base32 in the last two.
  uint8_t each[kWidth];
  store(each, values);
  state.held = ((Bits == 5 && count > 1 ? each[count - 2] << Bits : 0) | each[count - 1]) & bitsBelow(count * Bits % 8);
}

// Appends the values of the digits to `gathered`.
SEVENBIT_INLINE void gatherDigits(Vec values, uint8_t*& gathered) {
  const uint64_t others = highBits(values);
  // Narrow vectors often fall between two line ends, and compress slowly.
  if (kWidth < 64 && others == 0) {
    store(gathered, values);
    gathered += kWidth;
  } else {
    gathered += storeKept(gathered, values, ~others);
  }
}

// Whether a separator of hex stands inside a byte. `gathered` is odd if the text starts inside one.
SEVENBIT_INLINE bool splitsByte(const RadixDecoder::Plan& plan, Vec text, Vec values, const uint8_t* gathered) {
  constexpr uint64_t kOdd = 0xaaaaaaaaaaaaaaaa;
  const uint64_t others = highBits(values), digits = ~others, carry = reinterpret_cast<uintptr_t>(gathered) & 1;
  // To add a run's first bit carries it to the run's end. So this marks the ends of the runs that start at odd places,
  // and if every run has an even length, those are just the ends at odd places.
  const uint64_t afterDigit = digits << 1 | carry, marked = digits + (digits & ~afterDigit & kOdd) + carry;
  if ((others & afterDigit & (marked ^ kOdd)) == 0) return false;
  // A line end may stand inside a byte. Each bit here becomes the parity of the digits up to it.
  uint64_t inByte = digits ^ carry;
  for (size_t shift = 1; shift < kWidth; shift *= 2) inByte ^= inByte << shift;
  return (bits(~outside(loadLanes(plan.separators.rows), text)) & inByte) != 0;
}

// Gathers up to `end`. Returns false at a character that is neither a digit nor one to skip.
// Meanwhile it asks for the memory at `out`, where the digits will go: a new result is rarely in the cache.
template <int Bits, bool IsSeparated, class Reader>
SEVENBIT_INLINE bool gather(const RadixDecoder::Plan& plan, const Reader& read, const uint8_t*& in, const uint8_t* end,
                            uint8_t*& gathered, const uint8_t* out) {
  for (; distance(in, end) >= 2 * kWidth; in += 2 * kWidth, out += 2 * kBlockBytes<Bits>) {
    const Vec first = load(in), second = load(in + kWidth), a = read(first), b = read(second);
    if (anyHighBit(bitOr(read.refused(first, a), read.refused(second, b)))) break;
    for (size_t i = 0; i < 2 * kBlockBytes<Bits>; i += 64) prefetch(out + i);
    if (IsSeparated && splitsByte(plan, first, a, gathered)) return false;
    gatherDigits(a, gathered);
    if (IsSeparated && splitsByte(plan, second, b, gathered)) {
      in += kWidth;
      return false;
    }
    gatherDigits(b, gathered);
  }
  for (;; in += kWidth) {
    const size_t left = distance(in, end);
    const Vec text = left < kWidth ? loadPart(in, left) : load(in), values = read(text);
    if (IsSeparated && splitsByte(plan, text, values, gathered)) return false;
    if (const uint64_t stops = highBits(read.refused(text, values)) | (left < kWidth ? uint64_t{1} << left : 0)) {
      gathered += storeKept(gathered, values, ~highBits(values) & bitsBelow(lowestBit(stops)));
      in += lowestBit(stops);
      return in == end;
    }
    gatherDigits(values, gathered);
  }
}

// The digits' values are gathered in the cache, and decoded from there.
template <int Bits, class Reader, bool IsSeparated = false>
void decodeGathered(const RadixDecoder::Plan& plan, RadixDecoder::State& state, Cursor& cursor) {
  const Reader read(plan);
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  alignas(kWidth) uint8_t gathered[kStagedCharacters + 2 * kWidth];
  size_t count = 0;
  for (bool goesOn = true; goesOn && in < inEnd;) {
    uint8_t* end = gathered + count;
    goesOn = gather<Bits, IsSeparated>(plan, read, in, in + least(kStagedCharacters, distance(in, inEnd)), end, out);
    count = distance(gathered, end);

    size_t done = 0;
    for (; count - done >= 4 * kWidth; done += 4 * kWidth, out += 4 * kBlockBytes<Bits>) {
      const uint8_t* at = gathered + done;
      Packer<Bits>::storeFour(out, load(at), load(at + kWidth), load(at + 2 * kWidth), load(at + 3 * kWidth));
    }
    for (; count - done >= kWidth; done += kWidth, out += kBlockBytes<Bits>) {
      Packer<Bits>::storeExactly(out, load(gathered + done));
    }
    count -= done;
    store(gathered, load(gathered + done));
  }
  if (IsSeparated && count % 2 == 1) {
    // What stands inside a byte decides how it may go on, so the scalar code takes that byte from its first digit.
    while (--in > cursor.in && plan.values[*in] >= kSkip) {
    }
    count--;
  }
  if (count > 0) decodeTail<Bits>(load(gathered), count, state, out);
  cursor.stop(in, out);
}

// Clean text is decoded directly, up to an ending of a few characters, such as padding or a line end.
template <int Bits, class Reader>
void decodeBlocks(const RadixDecoder::Plan& plan, RadixDecoder::State& state, Cursor& cursor) {
  const Reader read(plan);
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  if (distance(in, inEnd) >= kWidth) decodeClean<Bits>(read, in, inEnd, out);
  if (const size_t left = distance(in, inEnd); left > 0 && left < kWidth) {
    const Vec values = read(loadPart(in, left));
    if (const size_t count = lowestBit(highBits(values) | uint64_t{1} << left); count > 0 && left - count < 4) {
      decodeTail<Bits>(values, count, state, out);
      cursor.stop(in + count, out);
      return;
    }
  }
  cursor.stop(in, out);
  if (in < inEnd) decodeGathered<Bits, Reader>(plan, state, cursor);
}

template <class Reader>
SEVENBIT_INLINE auto decoderFor(const RadixDecoder::Plan& plan) {
  const uint64_t bits = plan.bits;
  if (plan.isSeparated) return decodeGathered<4, Reader, true>;
  return bits == 6 ? decodeBlocks<6, Reader> : bits == 5 ? decodeBlocks<5, Reader> : decodeBlocks<4, Reader>;
}

inline void decodeRadix(const RadixDecoder::Plan& plan, RadixDecoder::State& state, Cursor& cursor) {
  (plan.rows.usable ? decoderFor<RowReader>(plan) : decoderFor<TableReader>(plan))(plan, state, cursor);
}

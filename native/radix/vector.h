// Hex, base32 and base64, written once over `Speller`, the readers and `Packer`.

template <int Bits>
constexpr size_t kBlockBytes = kWidth* Bits / 8;

template <int Bits>
void encodeBlocks(const RadixEncoder::Plan& plan, Cursor& cursor) {
  const Speller<Bits> spell(plan.digits);
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  for (; distance(in, inEnd) >= kBlockBytes<Bits> + spell.kReach; in += 2 * kBlockBytes<Bits>, out += 2 * kWidth) {
    const Vec first = spell(in), second = spell(in + kBlockBytes<Bits>);
    store(out, first);
    store(out + kWidth, second);
  }
  for (; distance(in, inEnd) >= spell.kReach; in += kBlockBytes<Bits>, out += kWidth) store(out, spell(in));
  cursor.stop(in, out);
}

inline void encodeRadix(const RadixEncoder::Plan& plan, Cursor& cursor) {
  (plan.bits == 6 ? encodeBlocks<6> : plan.bits == 5 ? encodeBlocks<5> : encodeBlocks<4>)(plan, cursor);
}

// Decodes while there is nothing but digits.
template <int Bits, class Reader>
SEVENBIT_INLINE void decodeClean(const Reader& read, const uint8_t*& in, const uint8_t* inEnd, uint8_t*& out) {
  for (; distance(in, inEnd) >= 4 * kWidth; in += 4 * kWidth, out += 4 * kBlockBytes<Bits>) {
    const Vec a = read(load(in)), b = read(load(in + kWidth));
    const Vec c = read(load(in + 2 * kWidth)), d = read(load(in + 3 * kWidth));
    if (anyHighBit(bitOr(bitOr(a, b), bitOr(c, d)))) break;
    Packer<Bits>::storeLoosely(out, a);
    Packer<Bits>::storeLoosely(out + kBlockBytes<Bits>, b);
    Packer<Bits>::storeLoosely(out + 2 * kBlockBytes<Bits>, c);
    Packer<Bits>::storeExactly(out + 3 * kBlockBytes<Bits>, d);
  }
  for (; distance(in, inEnd) >= kWidth; in += kWidth, out += kBlockBytes<Bits>) {
    const Vec values = read(load(in));
    if (anyHighBit(values)) break;
    Packer<Bits>::storeExactly(out, values);
  }
}

// Clean text is decoded directly. From the first character to skip, the digits' values are gathered in the cache,
// and decoded from there.
template <int Bits, class Reader>
size_t decodeBlocks(const RadixDecoder::Plan& plan, Cursor& cursor, uint8_t* rest) {
  const Reader read(plan);
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t* out = cursor.out;
  decodeClean<Bits>(read, in, inEnd, out);

  const Vec skipped = loadLanes(plan.skipped.rows);
  const uint64_t skipsHigh = plan.values[0x80] == kSkip ? kAllBits : 0;
  alignas(kWidth) uint8_t gathered[kStagedCharacters + 2 * kWidth];
  size_t count = 0;
  for (bool stopped = false; !stopped && distance(in, inEnd) >= kWidth;) {
    const uint8_t* const roundEnd = in + least(kStagedCharacters, distance(in, inEnd) / kWidth * kWidth);
    for (; in < roundEnd; in += kWidth) {
      const Vec text = load(in), values = read(text);
      const uint64_t others = highBits(values);
      // Narrow vectors often fall between two line ends, and compress slowly.
      if (kWidth < 64 && others == 0) {
        store(gathered + count, values);
        count += kWidth;
        continue;
      }
      const uint64_t stops = others & bits(outside(skipped, text)) & ~(highBits(text) & skipsHigh);
      if (stops != 0) {
        count += storeKept(gathered + count, values, ~others & bitsBelow(lowestBit(stops)));
        in += lowestBit(stops);
        stopped = true;
        break;
      }
      count += storeKept(gathered + count, values, ~others);
    }

    size_t done = 0;
    for (; count - done >= 2 * kWidth; done += kWidth, out += kBlockBytes<Bits>) {
      Packer<Bits>::storeLoosely(out, load(gathered + done));
    }
    for (; count - done >= kWidth; done += kWidth, out += kBlockBytes<Bits>) {
      Packer<Bits>::storeExactly(out, load(gathered + done));
    }
    count -= done;
    store(gathered, load(gathered + done));
  }
  if (count > 0) store(rest, load(gathered));
  cursor.stop(in, out);
  return count;
}

template <class Reader>
size_t decodeWith(const RadixDecoder::Plan& plan, Cursor& cursor, uint8_t* rest) {
  if (plan.bits == 6) return decodeBlocks<6, Reader>(plan, cursor, rest);
  return plan.bits == 5 ? decodeBlocks<5, Reader>(plan, cursor, rest) : decodeBlocks<4, Reader>(plan, cursor, rest);
}

inline size_t decodeRadix(const RadixDecoder::Plan& plan, Cursor& cursor, uint8_t* rest) {
  if (cursor.available() < kWidth) return 0;
  return plan.rows.usable ? decodeWith<RowReader>(plan, cursor, rest) : decodeWith<TableReader>(plan, cursor, rest);
}

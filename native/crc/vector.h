// CRC folding for any polynomial, written once over a `Lanes` type. `buildCrcModel` derives the factors.

// The multiplier wants a polynomial's coefficients in one order through the whole block. A reflected CRC has them so;
// any other needs the bytes reversed. The same step leads back.
template <bool Reflected, class Lanes>
SEVENBIT_INLINE Lanes ordered(Lanes lanes) {
  return Reflected ? lanes : lanes.reversed();
}

template <class Lanes>
SEVENBIT_INLINE Lanes factorsFor(const CrcModel& model, size_t bytes) {
  return Lanes::repeat(model.folds[lowestBit(bytes / kCrcBlock)]);
}

// Folds whole vectors from `data` into `sum`, which stands just before them.
template <bool Reflected, class Lanes>
SEVENBIT_INLINE Lanes foldOnto(const CrcModel& model, Lanes sum, const uint8_t*& data, const uint8_t* end) {
  constexpr size_t kBytes = Lanes::kBytes, kStreams = Lanes::kStreams, kRound = kStreams * kBytes;
  const Lanes byOne = factorsFor<Lanes>(model, kBytes);
  if (static_cast<size_t>(end - data) >= 2 * kRound) {
    const Lanes byRound = factorsFor<Lanes>(model, kRound);
    Lanes sums[kStreams] = {sum};
    for (size_t i = 1; i < kStreams; i++, data += kBytes) sums[i] = ordered<Reflected>(Lanes::load(data));
    for (; static_cast<size_t>(end - data) >= kRound; data += kRound) {
      for (size_t i = 0; i < kStreams; i++) {
        sums[i] = sums[i].times(byRound).plus(ordered<Reflected>(Lanes::load(data + i * kBytes)));
      }
    }
    sum = sums[0];
    for (size_t i = 1; i < kStreams; i++) sum = sum.times(byOne).plus(sums[i]);
  }
  for (; static_cast<size_t>(end - data) >= kBytes; data += kBytes) {
    sum = sum.times(byOne).plus(ordered<Reflected>(Lanes::load(data)));
  }
  return sum;
}

// Reduces the register and all the whole vectors of the data, at least one, to one vector in message order.
template <bool Reflected, class Lanes>
SEVENBIT_INLINE Lanes foldAll(const CrcModel& model, uint64_t crc, const uint8_t*& data, const uint8_t* end) {
  const Lanes first = ordered<Reflected>(Lanes::load(data).plus(Lanes::fromWord(crc)));
  data += Lanes::kBytes;
  return ordered<Reflected>(foldOnto<Reflected>(model, first, data, end));
}

template <bool Reflected, class Wide>
size_t foldInOrder(const CrcModel& model, uint64_t crc, const uint8_t* data, size_t length, uint8_t* block) {
  const uint8_t *at = data, *const end = data + length;
  if (Wide::kBytes == kCrcBlock || length < 2 * Wide::kBytes) {
    foldAll<Reflected, Lanes128>(model, crc, at, end).store(block);
  } else {
    // The wide vector is itself a short message with the same remainder.
    uint8_t wide[Wide::kBytes];
    foldAll<Reflected, Wide>(model, crc, at, end).store(wide);
    const uint8_t* inWide = wide;
    const Lanes128 sum = ordered<Reflected>(foldAll<Reflected, Lanes128>(model, 0, inWide, wide + sizeof wide));
    ordered<Reflected>(foldOnto<Reflected>(model, sum, at, end)).store(block);
  }
  return static_cast<size_t>(at - data);
}

template <class Wide>
size_t foldCrc(const CrcModel& model, uint64_t crc, const uint8_t* data, size_t length, uint8_t* block) {
  return (model.reflected ? foldInOrder<true, Wide> : foldInOrder<false, Wide>)(model, crc, data, length, block);
}

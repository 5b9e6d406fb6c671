// CRC-32C on the multiplier and on x64's crc32 instruction at once, which run in different units. They take turns:
//
//   | instruction | stream 0 | instruction | stream 1 | instruction | stream 2 | instruction | stream 3 |
//
// A stretch may be replaced by zeros if its register is added to the bytes after it, so the streams fold over it.

template <size_t Bytes>
SEVENBIT_INLINE uint64_t sumByInstruction(uint64_t crc, const uint8_t* data) {
  for (size_t i = 0; i < Bytes; i += 8) {
    uint64_t word;
    std::memcpy(&word, data + i, sizeof word);
    crc = _mm_crc32_u64(crc, word);
  }
  return crc;
}

template <class Lanes>
size_t sumCastagnoli(const CrcModel& model, uint64_t& savedCrc, const uint8_t* data, size_t length) {
  constexpr size_t kBytes = Lanes::kBytes, kStreams = Lanes::kStreams, kRound = 2 * kStreams * kBytes;
  if (length < 4 * kRound) return 0;
  const Lanes byRound = factorsFor<Lanes>(model, kRound);
  Lanes sums[kStreams] = {};
  size_t taken = 0;
  for (uint64_t crc = savedCrc; length - taken >= kRound; taken += kRound) {
    for (size_t i = 0; i < kStreams; i++, crc = 0) {
      const uint8_t* const at = data + taken + 2 * i * kBytes;
      const Lanes next = Lanes::load(at + kBytes).plus(Lanes::fromWord(sumByInstruction<kBytes>(crc, at)));
      sums[i] = sums[i].times(byRound).plus(next);
    }
  }
  const Lanes byTurn = factorsFor<Lanes>(model, 2 * kBytes);
  for (size_t i = 1; i < kStreams; i++) sums[0] = sums[0].times(byTurn).plus(sums[i]);
  uint8_t last[kBytes];
  sums[0].store(last);
  savedCrc = sumByInstruction<kBytes>(0, last);
  return taken;
}

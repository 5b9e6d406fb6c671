// Where the bytes of hex, base32 and base64 lie in a vector, on the way to digits and back.
#pragma once

#include "../simd/tables.h"

namespace sevenbit {

// Encoding with a multishift. Eight digits come from `Bits` bytes; this puts those, most significant first, at the
// bottom of a 64-bit word, where digit k starts at bit Bits * (7 - k).
template <int Bits>
inline constexpr auto kSpreadToQuads = makePattern<64>([](int i) {
  return i % 8 < Bits ? i / 8 * Bits + Bits - 1 - i % 8 : 0;
});
template <int Bits>
inline constexpr auto kDigitShifts = makePattern<64>([](int i) { return Bits * (7 - i % 8); });

// Encoding without one. Two digits start at bit 2 * Bits * k of the input, and always lie within two bytes; this puts
// those in 16-bit word k, most significant first. For base64:
//   word 0: aaaaaabb bbbb....   word 1: ....cccc ccdddddd
// A left shift by the start's place in its byte then brings every pair to the top of its word.
constexpr int pairShift(int bits, int word) { return 2 * bits * word % 8; }
template <int Bits>
inline constexpr auto kSpreadToPairs = makePattern<16>([](int i) { return 2 * Bits * (i / 2) / 8 + 1 - i % 2; });
// For two lanes, where the first one's bytes stand at its end.
template <int Bits>
inline constexpr auto kSpreadFromMiddle = makePattern<32>([](int i) {
  return kSpreadToPairs<Bits>.bytes[i % 16] + (i < 16 ? 16 - 2 * Bits : 0);
});
template <int Bits>
inline constexpr auto kPairShifts = makePattern<16>([](int i) { return i % 2 ? 0 : pairShift(Bits, i / 2); });
// The same shifts and `More` bits, as 16-bit factors.
template <int Bits, int More>
inline constexpr auto kPairFactors = makePattern<16>([](int i) {
  return 1 << (pairShift(Bits, i / 2) + More) >> i % 2 * 8;
});

// Decoding. Merged digits stand as numbers: four digits in a 32-bit word, or for base32 eight in a 64-bit word. This
// picks their bytes, most significant first.
template <int Bits>
inline constexpr auto kGatherBytes = makePattern<96>([](int i) {
  constexpr int kWord = Bits == 5 ? 8 : 4, kUsed = kWord * Bits / 8;
  return i / kUsed * kWord + kUsed - 1 - i % kUsed;
});

}  // namespace sevenbit

// Shuffles between base85's digits in a row and in two vectors: `heads`, whose word g holds the first four digits of
// group g, and `lasts`, whose word g holds the fifth in its low byte.
#pragma once

#include "../simd/tables.h"

namespace sevenbit {

inline constexpr auto kSwappedWords = makeLanes([](int i) { return i ^ 3; });

// Where digit i of the row lies in its vector.
constexpr int placeOfDigit(int i) { return i / 5 * 4 + i % 5 % 4; }
constexpr bool isLastDigit(int i) { return i % 5 == 4; }

// Which digit of the row byte i of each vector holds.
constexpr int digitOfHeads(int i) { return i / 4 * 5 + i % 4; }
constexpr int digitOfLasts(int i) { return i / 4 * 5 + 4; }

// For a shuffle of two whole vectors of 64 bytes.
inline constexpr auto kRowOfGroups =
    makePattern<128>([](int i) { return placeOfDigit(i) + (isLastDigit(i) ? 64 : 0); });
inline constexpr auto kHeadsOfRow = makePattern<64>(digitOfHeads);
inline constexpr auto kLastsOfRow = makePattern<64>(digitOfLasts);

// For shuffles within lanes. A lane's 20 digits are seen through two windows of 16, which start at 0 and at 4.
template <int Start, bool OfLasts>
inline constexpr auto kWindowOfGroups = makeLanes([](int i) {
  return isLastDigit(Start + i) == OfLasts ? placeOfDigit(Start + i) : kZeroIndex;
});
inline constexpr auto kHeadsOfFirstWindow = makeLanes([](int i) { return i < 4 ? i : kZeroIndex; });
inline constexpr auto kHeadsOfSecondWindow = makeLanes([](int i) { return i < 4 ? kZeroIndex : digitOfHeads(i) - 4; });
inline constexpr auto kLastsOfSecondWindow = makeLanes([](int i) { return i % 4 ? kZeroIndex : digitOfLasts(i) - 4; });

}  // namespace sevenbit

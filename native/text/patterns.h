// Tables that tell which two neighbouring bytes UTF-8 forbids, by the method of Keiser and Lemire ("Validating UTF-8 in
// less than one instruction per byte", 2021). Each kind of pair has a bit, and is a set of values for three nibbles. So
// a pair is of that kind if the bit is in all three of its nibbles' entries.
#pragma once

#include "../simd/tables.h"

namespace sevenbit {

// The values from `first` to `last`, each as its bit.
constexpr int nibbles(int first, int last) { return (2 << last) - (1 << first); }
constexpr int nibble(int value) { return 1 << value; }

constexpr int kAnyNibble = nibbles(0, 0xf), kAsciiRows = nibbles(0, 7), kTrailRows = nibbles(8, 0xb);

// The first byte's high and low nibbles, and the second byte's high nibble.
constexpr int kPairKinds[8][3] = {
    {nibbles(0xc, 0xf), kAnyNibble, kAnyNibble & ~kTrailRows},  // A sequence is cut.
    {kAsciiRows, kAnyNibble, kTrailRows},                       // A trail follows ASCII.
    {nibble(0xc), nibbles(0, 1), kTrailRows},                   // Two bytes spell what one can.
    {nibble(0xe), nibble(0), nibbles(8, 9)},                    // Three bytes spell what two can.
    {nibble(0xe), nibble(0xd), nibbles(0xa, 0xb)},              // A surrogate.
    {nibble(0xf), nibble(0) | nibbles(5, 0xf), nibble(8)},      // Four spell what three can, or a code past U+10FFFF.
    {nibble(0xf), nibbles(4, 0xf), nibbles(9, 0xb)},            // The other codes past U+10FFFF.
    {kTrailRows, kAnyNibble, kTrailRows},                       // Two trails, which a third or fourth byte must be.
};

template <int Nibble>
inline constexpr auto kKindsOfPair = makeLanes([](int value) {
  int kinds = 0;
  for (int kind = 0; kind < 8; kind++) kinds |= (kPairKinds[kind][Nibble] >> value & 1) << kind;
  return kinds;
});

}  // namespace sevenbit

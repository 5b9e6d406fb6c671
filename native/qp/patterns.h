// How a vector of bytes grows into text, where each byte is one character or three.
#pragma once

#include "../simd/tables.h"

namespace sevenbit {

// With a compress instruction: every byte is first given three places, in three vectors. Place j takes byte j / 3: its
// first character, or (64 further on, in a second source) its high digit. The low digits go in by a mask.
inline constexpr auto kTriples = makePattern<192>([](int j) { return j / 3 + (j % 3 == 1 ? 64 : 0); });

constexpr uint64_t lowDigitPlaces(int vector) {
  uint64_t places = 0;
  for (int i = 0; i < 64; i++) places |= uint64_t{(64 * vector + i) % 3 == 2} << i;
  return places;
}

// Without one: eight bytes at a time, by a pattern for each mask of escapes. Byte 2i of the source is the literal or
// the high digit, and byte 2i + 1 the low digit. The `=` comes from the zero that the shuffle gives.
constexpr Pattern<256 * 32> makeExpandPatterns() {
  Pattern<256 * 32> patterns{};
  for (int mask = 0; mask < 256; mask++) {
    for (int i = 0, at = mask * 32; i < 8; i++) {
      if (mask >> i & 1) patterns.bytes[at++] = kZeroIndex;
      patterns.bytes[at++] = static_cast<uint8_t>(2 * i);
      if (mask >> i & 1) patterns.bytes[at++] = static_cast<uint8_t>(2 * i + 1);
    }
  }
  return patterns;
}
inline constexpr auto kExpandPatterns = makeExpandPatterns();

// The hex digits XORed with `=`. XORing the shuffled text with `=` again restores them, and turns each zero into `=`.
inline constexpr auto kMaskedHexDigits = makeLanes([](int i) { return kHexDigits.bytes[i] ^ '='; });

// Whether a blank or a CR is escaped depends on the two bytes after it. Each of the three bytes looks up the cases that
// it allows, and a case that all allow is an escape. That is cheaper than comparing each byte with each character.
constexpr int kBlankBeforeLf = 1, kBlankBeforeCrlf = 2, kLoneCr = 4;

// By the low nibble of a byte capped at `!`. The controls that share an entry are escaped anyway.
inline constexpr auto kCasesOfFirst = makeLanes([](int i) {
  return i == ' ' % 16 || i == '\t' ? kBlankBeforeLf | kBlankBeforeCrlf : i == '\r' ? kLoneCr : 0;
});
// By a byte capped at 15.
inline constexpr auto kCasesOfSecond =
    makeLanes([](int i) { return i == '\n' ? kBlankBeforeLf : kLoneCr | (i == '\r' ? kBlankBeforeCrlf : 0); });
inline constexpr auto kCasesOfThird =
    makeLanes([](int i) { return kBlankBeforeLf | kLoneCr | (i == '\n' ? kBlankBeforeCrlf : 0); });

// CR and LF as a `ByteSet`.
inline constexpr auto kLineEndRows = makePattern<16>([](int i) { return i == '\r' || i == '\n'; });

}  // namespace sevenbit

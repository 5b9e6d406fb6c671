// Shuffle patterns, computed by the compiler. An index with its high bit set makes a shuffle give zero.
#pragma once

#include <cstddef>
#include <cstdint>

namespace sevenbit {

constexpr uint8_t kZeroIndex = 0x80;

template <size_t N>
struct Pattern {
  alignas(64) uint8_t bytes[N];
};

// The pattern whose byte i is `entry(i)`.
template <size_t N, class Entry>
constexpr Pattern<N> makePattern(Entry entry) {
  Pattern<N> pattern{};
  for (size_t i = 0; i < N; i++) pattern.bytes[i] = static_cast<uint8_t>(entry(static_cast<int>(i)));
  return pattern;
}

// A table of 16 entries, repeated for the widest vector. GCC would repeat the broadcast of `loadLanes` in each turn of
// a loop.
template <class Entry>
constexpr Pattern<64> makeLanes(Entry entry) {
  return makePattern<64>([entry](int i) { return entry(i % 16); });
}

// Indexed by a high nibble: the bit for it in a row of a `ByteSet`. Bytes from 0x80 up have none.
inline constexpr auto kRowBits = makeLanes([](int i) { return i < 8 ? 1 << i : 0; });

// For byte i of a vector: which byte of a mask holds its bit, and which bit that is.
inline constexpr auto kEighths = makePattern<32>([](int i) { return i / 8; });
inline constexpr auto kOwnBits = makePattern<32>([](int i) { return 1 << i % 8; });

inline constexpr auto kHexDigits = makeLanes([](int i) { return i < 10 ? '0' + i : 'A' + i - 10; });

constexpr uint8_t kNotHex = 0xff;
inline constexpr auto kHexValues = makePattern<256>([](int i) {
  const int letter = i | 0x20;
  return i >= '0' && i <= '9' ? i - '0' : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : kNotHex;
});

inline constexpr auto kReversed = makePattern<16>([](int i) { return 15 - i; });

inline constexpr auto kBitCounts = makePattern<256>([](int i) {
  int count = 0;
  for (; i > 0; i >>= 1) count += i & 1;
  return count;
});

// For each mask of eight bits, the indices that move the items whose bits are set to the front. An item has `Size`
// bytes.
template <int Size>
constexpr Pattern<256 * 8 * Size> makeCompressPatterns() {
  Pattern<256 * 8 * Size> patterns{};
  for (int mask = 0; mask < 256; mask++) {
    for (int i = 0, at = mask * 8 * Size; i < 8 * Size; i++) {
      if (mask >> (i / Size) & 1) patterns.bytes[at++] = static_cast<uint8_t>(i);
    }
  }
  return patterns;
}
inline constexpr auto kCompressPatterns = makeCompressPatterns<1>();
inline constexpr auto kUnitCompressPatterns = makeCompressPatterns<2>();

// Takes bytes from two vectors of 64 in turn.
inline constexpr auto kInterleaved = makePattern<128>([](int i) { return i / 2 + i % 2 * 64; });

}  // namespace sevenbit

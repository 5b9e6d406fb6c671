// Between UTF-8 and JavaScript's strings, which are Latin-1 or UTF-16.
#pragma once

#include "../core/coder.h"

namespace sevenbit {

// The bytes that the functions below need for `count` units, and the units that they need for `count` bytes.
constexpr size_t utf8Room(size_t count) { return 3 * count + 2 * kMaxVector; }
constexpr size_t unitRoom(size_t count) { return count + kMaxVector; }

// The length of the longest start of the data that is all ASCII.
size_t asciiLength(const Kernels&, const uint8_t* data, size_t length);

// Each returns the end of its output. Half a surrogate pair becomes U+FFFD.
uint8_t* latin1ToUtf8(const Kernels&, const uint8_t* in, size_t count, uint8_t* out);
uint8_t* utf16ToUtf8(const Kernels&, const char16_t* in, size_t count, uint8_t* out);

// Each returns the end of its output, or null if the input is not UTF-8 or has a character that does not fit.
uint8_t* utf8ToLatin1(const Kernels&, const uint8_t* in, size_t count, uint8_t* out);
char16_t* utf8ToUtf16(const Kernels&, const uint8_t* in, size_t count, char16_t* out);

// A charset of one byte to a character, whose lower half is ASCII: the low and the high bytes of its other units.
struct UpperHalf {
  uint8_t low[128], high[128];
};

// Writes `count` units, and needs `unitRoom`. Returns whether each unit equals its byte, as in Latin-1.
bool charsetToUtf16(const Kernels&, const UpperHalf&, const uint8_t* in, size_t count, char16_t* out);

}  // namespace sevenbit

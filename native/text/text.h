// JavaScript's strings, which come as Latin-1 or as UTF-16, in UTF-8.
#pragma once

#include "../core/coder.h"

namespace sevenbit {

// The room that the functions below need for `count` units.
constexpr size_t utf8Room(size_t count) { return 3 * count + 2 * kMaxVector; }

// The length of the longest start of the data that is all ASCII.
size_t asciiLength(const Kernels&, const uint8_t* data, size_t length);

// Each returns the end of its output. Half a surrogate pair becomes U+FFFD.
uint8_t* latin1ToUtf8(const Kernels&, const uint8_t* in, size_t count, uint8_t* out);
uint8_t* utf16ToUtf8(const Kernels&, const char16_t* in, size_t count, uint8_t* out);

}  // namespace sevenbit

#pragma once

#include <cstdint>

namespace sevenbit {

// A set of ASCII bytes in the form that a byte shuffle can test: bit `high nibble` of entry `low nibble`.
struct ByteSet {
  uint8_t rows[16];

  void add(unsigned byte) { rows[byte & 15] |= static_cast<uint8_t>(1 << (byte >> 4)); }
};

}  // namespace sevenbit

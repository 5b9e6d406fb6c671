#pragma once

#include <cstdint>

namespace sevenbit {

// A set of ASCII bytes in the form that a byte shuffle can test: bit `high nibble` of entry `low nibble`.
struct ByteSet {
  uint8_t rows[16];

  void add(unsigned byte) { rows[byte & 15] |= static_cast<uint8_t>(1 << (byte >> 4)); }

  // The bytes whose entries are not zero.
  static ByteSet of(const uint8_t (&table)[256]) {
    ByteSet set{};
    for (unsigned byte = 0; byte < 128; byte++) {
      if (table[byte] != 0) set.add(byte);
    }
    return set;
  }
};

}  // namespace sevenbit

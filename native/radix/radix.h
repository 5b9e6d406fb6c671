// Hex, base32 and base64: the input as a stream of bits, 4, 5 or 6 to a digit. lib/fallback/radix/plans.ts documents
// the plans.
#pragma once

#include "../core/byte_set.h"
#include "../core/coder.h"
#include "../lines/lines.h"

namespace sevenbit {

// A group is the fewest whole digits that make whole bytes.
constexpr size_t groupDigits(uint64_t bits) { return bits == 6 ? 4 : bits == 5 ? 8 : 2; }
constexpr size_t groupBytes(uint64_t bits) { return bits == 6 ? 3 : bits == 5 ? 5 : 1; }

struct RadixEncoder : Format {
  struct Plan {
    uint64_t bits;
    uint8_t digits[64];
    uint64_t padding;
    Wrap groups;
    Wrap lines;
    uint64_t indent;
    uint64_t finalNewline;
    // Derived: whether digits 0 to 25, and 26 to 51, are consecutive characters.
    uint64_t hasTwoRuns;
  };
  struct State {
    uint64_t groupColumn;
    uint64_t lineColumn;
  };

  static bool read(PlanReader&, Plan&);
  static void start(const Plan& plan, State& state) { state.lineColumn = plan.indent; }
  static bool resumes(const Plan&, const State&);
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

// In most alphabets all the digits with one high nibble are consecutive, but for one (`/` or `_` in base64). A digit's
// value is then the character plus an offset that the high nibble picks, which suits a CPU with only 16-byte tables.
struct RowOffsets {
  uint64_t usable;
  // The one exception takes offset 0, whose row of control characters holds no digit.
  uint64_t exception;
  uint8_t offsets[16];
};

// Two more meanings, for a separator that is white space. `Spacing` in lib/fallback/radix/plans.ts explains them. They
// never come in strict mode, so `column` is free to hold the greatest that has stood inside the current byte.
constexpr uint8_t kBlank = 0x86, kLineEnd = 0x87;

struct RadixDecoder : Format {
  struct Plan {
    uint64_t bits;
    uint8_t values[256];
    Mode mode;
    uint64_t padding;
    Wrap groups;
    // Derived.
    ByteSet digits;
    // Whether this is hex whose separators may stand between any two bytes. The kernels then skip those too.
    uint64_t isSeparated;
    ByteSet separators;
    // The digits and what the kernels skip, as a set and as values.
    ByteSet accepted;
    uint8_t kernelValues[128];
    RowOffsets rows;
  };
  struct State {
    // The bits that do not yet make a byte.
    uint64_t held, heldBits;
    // How many digits and padding characters the current group has.
    uint64_t digits, pads;
    // For strict mode: how many characters of a separated group, and of the separator after it, have come.
    uint64_t column;
  };

  static bool read(PlanReader&, Plan&);
  static bool resumes(const Plan&, const State&);
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

// Encodes `count` bytes, filling the last digit with zeros, and returns the end of the output.
template <int Bits>
uint8_t* encodeDigits(const uint8_t* digits, const uint8_t* in, size_t count, uint8_t* out) {
  constexpr size_t kBytes = groupBytes(Bits), kDigits = groupDigits(Bits);
  for (; count >= kBytes; count -= kBytes, in += kBytes, out += kDigits) {
    uint64_t group = 0;
    for (size_t i = 0; i < kBytes; i++) group = group << 8 | in[i];
    for (size_t i = 0; i < kDigits; i++) out[i] = digits[group >> (Bits * (kDigits - 1 - i)) & 63];
  }
  uint64_t group = 0;
  for (size_t i = 0; i < count; i++) group |= uint64_t{in[i]} << (8 * (kBytes - 1 - i));
  for (size_t i = 0; i * Bits < count * 8; i++) *out++ = digits[group >> (Bits * (kDigits - 1 - i)) & 63];
  return out;
}

// Decodes up to `count` whole groups, stopping at anything but a digit, and returns how many it decoded.
template <int Bits>
size_t decodeGroups(const uint8_t* values, const uint8_t* in, size_t count, uint8_t* out) {
  constexpr size_t kBytes = groupBytes(Bits), kDigits = groupDigits(Bits);
  size_t done = 0;
  for (; done < count; done++, in += kDigits, out += kBytes) {
    uint64_t group = 0, all = 0;
    for (size_t i = 0; i < kDigits; i++) {
      const uint8_t value = values[in[i]];
      group = group << Bits | value;
      all |= value;
    }
    if (all >= kSkip) break;
    for (size_t i = 0; i < kBytes; i++) out[i] = static_cast<uint8_t>(group >> (8 * (kBytes - 1 - i)));
  }
  return done;
}

}  // namespace sevenbit

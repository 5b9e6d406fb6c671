// Base85: four bytes as a number, in five digits. lib/base/plans.ts documents the plans.
#pragma once

#include "../core/coder.h"
#include "../lines/lines.h"

namespace sevenbit {

struct Base85Encoder : Format {
  struct Plan {
    // 85 of them, in whole words.
    uint8_t digits[88];
    uint64_t foldZeros, foldSpaces, adobe;
    Wrap lines;
    uint64_t finalNewline;
  };
  struct State {
    uint64_t column;
  };

  static bool valid(const Plan& plan, const State& state) { return plan.lines.valid(state.column); }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

struct Base85Decoder : Format {
  // Where the decoder stands in Adobe's frame, `<~` to `~>`. Until the first whole group, `<~` may still come.
  enum class Frame : uint64_t { kBefore, kInside, kAfterTilde, kClosed };

  struct Plan {
    uint8_t values[256];
    Mode mode;
    uint64_t adobe;
  };
  struct State {
    uint64_t group, digits;
    // How far back the group's first digit lies.
    uint64_t age;
    Frame frame;
  };

  static bool valid(const Plan&, const State& state) { return state.digits < 5; }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

constexpr uint32_t kFourSpacesGroup = 0x20202020;

}  // namespace sevenbit

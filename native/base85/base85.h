// Base85: four bytes as a number, in five digits. lib/fallback/base85.ts documents the plans.
#pragma once

#include "../core/byte_set.h"
#include "../core/coder.h"
#include "../lines/lines.h"

namespace sevenbit {

constexpr uint32_t kFourSpacesGroup = 0x20202020, kLargestGroup = 0xffffffff;
constexpr uint8_t kFirstAscii85Digit = '!';
// The most characters that the decoder's kernel looks at in one call.
constexpr size_t kBase85Reach = 2 * kStagedCharacters;

struct Base85Encoder : Format {
  struct Plan {
    // The 85 digits, and after them `y` and `z`, where Ascii85 would have them if it went on.
    uint8_t characters[128];
    uint64_t foldZeros, foldSpaces, adobe;
    Wrap lines;
    uint64_t finalNewline;
    // Derived.
    uint64_t isAscii85;
  };
  struct State {
    uint64_t column;
  };

  static bool read(PlanReader&, Plan&);
  static bool resumes(const Plan& plan, const State& state) { return plan.lines.holds(state.column); }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

struct Base85Decoder : Format {
  // Where the decoder stands in Adobe's frame, `<~` to `~>`. Until the first whole group, `<~` may still come.
  enum class Frame : uint64_t { kBefore, kInside, kAfterTilde, kClosed };

  struct Plan {
    uint8_t values[256];
    Mode mode;
    uint64_t adobe;
    // Derived.
    uint64_t isAscii85;
    ByteSet skipped;
  };
  struct State {
    uint64_t group, digits;
    // How far back the group's first digit lies.
    uint64_t age;
    Frame frame;
  };

  static bool read(PlanReader&, Plan&);
  static bool resumes(const Plan&, const State& state) { return state.digits < 5; }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

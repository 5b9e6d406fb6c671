// Base85: four bytes as a number, in five digits. lib/fallback/base85.ts documents the plans.
#pragma once

#include "../core/coder.h"
#include "../lines/lines.h"

namespace sevenbit {

struct Base85Encoder : Format {
  struct Plan {
    uint8_t digits[85];
    uint64_t foldZeros, foldSpaces, adobe;
    Wrap lines;
    uint64_t finalNewline;
  };
  struct State {
    uint64_t column;
  };

  static bool read(PlanReader& reader, Plan& plan) {
    reader.table("digits", plan.digits);
    plan.foldZeros = reader.number("foldZeros");
    plan.foldSpaces = reader.number("foldSpaces");
    plan.adobe = reader.number("adobe");
    plan.lines.read(reader, "lines");
    plan.finalNewline = reader.number("finalNewline");
    return true;
  }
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
  };
  struct State {
    uint64_t group, digits;
    // How far back the group's first digit lies.
    uint64_t age;
    Frame frame;
  };

  static bool read(PlanReader& reader, Plan& plan) {
    reader.table("values", plan.values);
    plan.mode = readMode(reader);
    plan.adobe = reader.number("adobe");
    return true;
  }
  static bool resumes(const Plan&, const State& state) { return state.digits < 5; }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

constexpr uint32_t kFourSpacesGroup = 0x20202020;

}  // namespace sevenbit

// The body lines of uuencode: a length, then base64 in another alphabet. lib/fallback/uu/uu.ts documents the plans.
#pragma once

#include "../core/coder.h"
#include "../lines/lines.h"

namespace sevenbit {

constexpr size_t kUuLineBytes = 45, kUuLineDigits = 60;

constexpr size_t uuDigitsFor(size_t bytes) { return (bytes + 2) / 3 * 4; }

struct UuEncoder : Format {
  struct Plan {
    uint8_t digits[64];
    Mark newline;
  };
  struct State {
    uint64_t unused;
  };

  static bool read(PlanReader& reader, Plan& plan) {
    reader.table("digits", plan.digits);
    plan.newline.read(reader, "newline");
    return true;
  }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

// What the lines so far have shown of their encoder. lib/fallback/uu/line.ts documents the fields.
struct UuHabits {
  uint64_t surplus, column, shown, lacked, room, isSum, backticks, padded, lastGroup;
};

// It works a line at a time, and leaves one that has not ended unread.
struct UuDecoder : Format {
  struct Plan {
    Mode mode;
    uint64_t backtick;
    Mark newline;
    // Derived.
    uint8_t values[256];
  };
  struct State {
    UuHabits habits;
    // How far back the first digit of the latest new surplus lies, until the habits are settled.
    uint64_t sinceSurplus;
    // Whether the input goes on inside a line that has been judged by its start.
    uint64_t inTail;
  };

  static bool read(PlanReader&, Plan&);
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

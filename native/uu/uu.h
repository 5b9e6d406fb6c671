// The body lines of uuencode: a length, then base64 in another alphabet. lib/fallback/uu.ts documents the plans.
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

struct UuDecoder : Format {
  // Only strict mode stops between the CR and the LF of a newline.
  enum class Phase : uint64_t { kLineStart, kInLine, kInNewline };

  struct Plan {
    Mode mode;
    uint64_t backtick;
    Mark newline;
    // Derived.
    uint8_t values[256];
  };
  struct State {
    Phase phase;
    // The line's stated length, and what it still owes in bytes and in digits.
    uint64_t length, bytesLeft, digitsLeft;
    uint64_t held, heldBits;
    uint64_t sawBacktick, sawCheck;
  };

  static bool read(PlanReader&, Plan&);
  static bool resumes(const Plan&, const State& state) { return state.bytesLeft < 64 && state.heldBits < 8; }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

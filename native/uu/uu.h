// The body lines of uuencode: a length, then base64 in another alphabet. lib/base/plans.ts documents the plans.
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

  static bool valid(const Plan& plan, const State&) { return plan.newline.valid(); }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

struct UuDecoder : Format {
  // Only strict mode stops between the CR and the LF of a newline.
  enum class Phase : uint64_t { kLineStart, kInLine, kInNewline };

  struct Plan {
    Mode mode;
    uint64_t backtick;
    Mark newline;
    // From `prepare`.
    uint8_t values[256];
  };
  struct State {
    Phase phase;
    // The line's stated length, and what it still owes in bytes and in digits.
    uint64_t length, bytesLeft, digitsLeft;
    uint64_t held, heldBits;
    uint64_t sawBacktick, sawCheck;
  };

  static void prepare(Plan&);
  static bool valid(const Plan& plan, const State& state) {
    return (plan.newline.length == 1 || plan.newline.length == 2) && state.bytesLeft < 64 && state.heldBits < 8;
  }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

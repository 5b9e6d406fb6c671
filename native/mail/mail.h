// Mail bodies that travel as they are, and whether one can. lib/fallback/mail.ts documents the plans.
#pragma once

#include "../core/byte_set.h"
#include "../core/coder.h"

namespace sevenbit {

// The longest line that SMTP carries, without its CRLF.
constexpr uint64_t kLongestBodyLine = 998;

struct TextLinesEncoder : Format {
  struct Plan {
    uint8_t highest;
  };
  struct State {
    uint64_t column;
  };

  static bool read(PlanReader& reader, Plan& plan) {
    plan.highest = reader.number("isAscii") ? 0x7f : 0xff;
    return true;
  }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

struct BodySurvey : Format {
  struct Plan {
    // Derived: what quoted-printable leaves as it is.
    ByteSet literalSet;
  };
  struct State {
    uint64_t column, length, escapedLength;
    uint64_t hasLineFeed, hasControl, hasHighByte, hasLongLine;
  };

  static bool read(PlanReader&, Plan&);
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

// Quoted-printable. lib/fallback/qp.ts documents the plans.
#pragma once

#include "../core/byte_set.h"
#include "../core/coder.h"
#include "../lines/lines.h"

namespace sevenbit {

struct QpEncoder : Format {
  struct Plan {
    uint8_t literals[256];
    Wrap lines;
    uint64_t binary, escapeLeadingDot;
    // Derived.
    ByteSet literalSet;
  };
  struct State {
    uint64_t column;
  };

  static bool read(PlanReader&, Plan&);
  static bool resumes(const Plan& plan, const State& state) { return plan.lines.holds(state.column); }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

struct QpDecoder : Format {
  struct Plan {
    Mode mode;
    uint64_t header, keepsBlanks;
    Wrap lines;
  };
  struct State {
    // Only strict mode counts columns.
    uint64_t column;
  };

  static bool read(PlanReader&, Plan&);
  static bool resumes(const Plan& plan, const State& state) { return plan.lines.holds(state.column); }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

// At most this many blanks are stripped from a line's end, which bounds what a stream holds back.
constexpr size_t kMaxStrippedBlanks = 1024;

// What `lineEndAt` gives where only more input can tell, and where there is no line end.
constexpr int kUndecided = -2, kNoLineEnd = -1;

// The length of the line end at `at`: 1 for LF, 2 for CRLF, and 0 for the end of all input.
inline int lineEndAt(const uint8_t* at, const uint8_t* end, bool last) {
  if (at == end) return last ? 0 : kUndecided;
  if (*at == '\n') return 1;
  if (*at != '\r') return kNoLineEnd;
  if (at + 1 == end) return last ? kNoLineEnd : kUndecided;
  return at[1] == '\n' ? 2 : kNoLineEnd;
}

}  // namespace sevenbit

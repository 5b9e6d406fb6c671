// Quoted-printable as CPython writes it. lib/fallback/python-qp.ts documents the plan.
#pragma once

#include "../core/byte_set.h"
#include "../core/coder.h"

namespace sevenbit {

struct PythonQpEncoder : Format {
  struct Plan {
    uint8_t literals[256];
    uint64_t isText, isCrlf;
    // Derived. In text it holds LF.
    ByteSet literalSet;
  };
  struct State {
    uint64_t column;
  };

  // The column of a soft break's `=`.
  static constexpr uint64_t kLastColumn = 75;

  static bool read(PlanReader&, Plan&);
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

// Quoted-printable as CPython writes it. lib/base/plans.ts documents the plan.
#pragma once

#include "../core/coder.h"

namespace sevenbit {

struct PythonQpEncoder : Format {
  struct Plan {
    uint8_t literals[256];
    uint64_t isText, isCrlf;
  };
  struct State {
    uint64_t column;
  };

  // No bound depends on either.
  static bool valid(const Plan&, const State&) { return true; }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

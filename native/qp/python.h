// Quoted-printable as CPython writes it. lib/fallback/python-qp.ts documents the plan.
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

  static bool read(PlanReader& reader, Plan& plan) {
    reader.table("literals", plan.literals);
    plan.isText = reader.number("isText");
    plan.isCrlf = reader.number("isCrlf");
    return true;
  }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

// Quoted-printable as the package libqp writes it: one call escapes, and another breaks the lines.
#pragma once

#include "../core/coder.h"

namespace sevenbit {

// lib/fallback/libqp.ts documents it.
struct LibqpEncoder : Format {
  struct Plan {};
  struct State {
    uint64_t isAfterLineEnd;
  };

  static bool read(PlanReader&, Plan&) { return true; }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

// lib/compat/npm/qp-wrap.ts owns the meaning. This gives a fault for what it leaves to that: a byte that is not ASCII,
// or an `=` near a break that starts no escape.
struct LibqpWrapper : Format {
  struct Plan {
    uint64_t width;
  };
  struct State {
    uint64_t isAfterSoftBreak;
  };

  // A line is left unread until its end is known, so it must stay under MAX_UNREAD.
  static constexpr uint64_t kWidest = 1000;

  static bool read(PlanReader& reader, Plan& plan) {
    plan.width = reader.number("width");
    return plan.width >= 4 && plan.width <= kWidest;
  }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

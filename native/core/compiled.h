// A plan that has been read and validated, whatever its format. It never changes, and JavaScript cannot reach it.
#pragma once

#include <memory>

#include "coder.h"

namespace sevenbit {

// Room for the state of any format. STATE_WORDS in lib/engine/native-coder.ts counts it.
constexpr size_t kStateSize = 13 * 8;

class CompiledPlan {
 public:
  virtual ~CompiledPlan() = default;

  // Converts a whole input.
  virtual Status convert(const Kernels&, Cursor&) const = 0;
  // Converts a chunk. `state` may hold anything: this returns false, and does nothing, if it is not safe to run.
  virtual bool advance(const Kernels&, uint8_t* state, Cursor&, bool first, bool last, Status&) const = 0;

  // Whether a whole input converts. The cursor's output, of at least MIN_ROOM bytes, is written over and over.
  bool accepts(const Kernels&, Cursor) const;
};

// Returns null for an unknown kind, or for a plan that is not safe to run.
std::unique_ptr<CompiledPlan> compilePlan(const char* kind, PlanReader&);

}  // namespace sevenbit

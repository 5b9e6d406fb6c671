// BinHex's run-length coding: `byte 0x90 n` is the byte n times in all, and `0x90 0` is a literal 0x90.
#pragma once

#include "../core/coder.h"

namespace sevenbit {

constexpr uint8_t kRunMarker = 0x90;
// A run takes three bytes, so shorter ones are left alone.
constexpr size_t kShortestRun = 4, kLongestRun = 255;

struct RunLengthEncoder : Format {
  struct Plan {};
  struct State {
    uint64_t unused;
  };

  static bool read(PlanReader&, Plan&) { return true; }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

struct RunLengthDecoder : Format {
  struct Plan {};
  struct State {
    uint64_t started;
    // The byte that a run repeats.
    uint64_t previous;
  };

  static bool read(PlanReader&, Plan&) { return true; }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

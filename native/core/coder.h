// The one interface between the driver and a format. lib/base/coder.ts mirrors it, and documents each status.
//
// A format is a struct with:
//   Plan     the options, compiled to numbers and tables
//   State    a few words that carry over from one chunk to the next
//   read     reads a plan by field name, derives any further tables, and tells whether the plan is safe to run
//   advance  converts what it can, and moves the cursor
// and, where it needs them:
//   start    a first state that is not all zeros
//   resumes  whether a state is safe to run; JavaScript keeps it between chunks, so it may hold anything
//
// Another thread may change the input during a call. The result is then unspecified, but no bound may depend on
// reading the same byte twice.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "plan_reader.h"

namespace sevenbit {

enum class Status {
  kDone,
  kNeedRoom,
  kBadCharacter,
  kBadPadding,
  kDataAfterPadding,
  kSpareBits,
  kCutGroup,
  kCutPadding,
  kBadSeparator,
  kOverflow,
  kLongForm,
  kLoneDigit,
  kNoOpening,
  kNoClosing,
  kDataAfterEnd,
  kBrokenEscape,
  kCutEscape,
  kTrailingBlank,
  kLongLine,
  kShortLine,
  kCutLine,
  kOrphanRun,
  kCutRun,
};

enum class Mode : uint64_t { kStrict, kNormal, kLenient };

inline Mode readMode(PlanReader& reader) { return static_cast<Mode>(reader.number("mode")); }

// What a byte means to a decoder, where it is not a digit's value. Each has the high bit set.
enum Meaning : uint8_t {
  kSkip = 0x80,
  kSeparator = 0x81,
  kPadding = 0x82,
  kFourZeros = 0x83,
  kFourSpaces = 0x84,
  kFrame = 0x85,
  kInvalid = 0xff,
};

struct Cursor {
  const uint8_t* in;
  const uint8_t* inEnd;
  uint8_t* out;
  // A format writes nothing from here on. It may leave stray bytes between `out` and here.
  uint8_t* outEnd;
  // After a fault, the bad byte lies this far before `in`.
  uint64_t back = 0;

  size_t available() const { return static_cast<size_t>(inEnd - in); }
  size_t room() const { return static_cast<size_t>(outEnd - out); }

  // Loops work on copies of the two pointers, because a byte store could alias the cursor. This puts them back.
  Status stop(const uint8_t* newIn, uint8_t* newOut, Status status = Status::kDone) {
    in = newIn;
    out = newOut;
    return status;
  }
};

// The defaults for the optional parts of a format.
struct Format {
  template <class Plan, class State>
  static void start(const Plan&, State&) {}
  template <class Plan, class State>
  static bool resumes(const Plan&, const State&) {
    return true;
  }
};

struct Kernels;

// The widest vector of any back end.
constexpr size_t kMaxVector = 64;

constexpr size_t least(size_t a, size_t b) { return a < b ? a : b; }
constexpr bool isBlank(uint8_t byte) { return byte == ' ' || byte == '\t'; }

}  // namespace sevenbit

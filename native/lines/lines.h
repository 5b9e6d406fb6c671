// Cuts text into lines, or into groups with a separator.
#pragma once

#include "../core/coder.h"

namespace sevenbit {

// A newline or a separator.
struct Mark {
  uint64_t length;
  uint8_t text[16];

  void read(PlanReader& reader, const char* name, const char* member = nullptr) {
    length = reader.bytes(name, member, text, 0, sizeof text);
  }

  uint8_t* write(uint8_t* out) const {
    for (size_t i = 0; i < length; i++) out[i] = text[i];
    return out + length;
  }

  // Faster, but it needs room for all of `text`.
  uint8_t* writeLoosely(uint8_t* out) const {
    std::memcpy(out, text, sizeof text);
    return out + length;
  }
};

// Puts `mark` between every `width` characters; nowhere if `width` is 0. A mark is written only when a character
// follows it, so a full line leaves the column at `width`. With no width, the column only tells whether anything has
// been written.
struct Wrap {
  uint64_t width;
  Mark mark;

  // The width is below 2^53, so sums of such numbers cannot overflow.
  void read(PlanReader& reader, const char* name) {
    width = reader.number(name, "width");
    mark.read(reader, name, "mark");
  }

  bool holds(uint64_t column) const { return width == 0 || column <= width; }

  uint64_t lengthOf(uint64_t column, uint64_t count) const {
    return width == 0 || count == 0 ? count : count + (column + count - 1) / width * mark.length;
  }
};

// How many characters an encoder makes before it wraps them. They stay in the first-level cache.
constexpr size_t kStagedCharacters = 4096;

// Copies all the cursor's input, which `kMaxVector` readable bytes must follow. The caller has checked the room.
void wrapText(const Kernels& kernels, const Wrap& wrap, uint64_t& column, Cursor& cursor);

// Wraps a text that is already encoded. It gives `kBadCharacter` for one that is not ASCII.
struct LineWrapper : Format {
  struct Plan {
    Wrap lines;
  };
  struct State {
    uint64_t column;
  };

  static bool read(PlanReader& reader, Plan& plan) {
    plan.lines.read(reader, "lines");
    return true;
  }
  static bool resumes(const Plan& plan, const State& state) { return plan.lines.holds(state.column); }
  static Status advance(const Kernels&, const Plan&, State&, Cursor&, bool last);
};

}  // namespace sevenbit

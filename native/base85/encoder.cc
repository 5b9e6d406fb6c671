#include <initializer_list>

#include "../core/kernels.h"

namespace sevenbit {
namespace {

using Plan = Base85Encoder::Plan;
using State = Base85Encoder::State;

// Whole vectors.
constexpr size_t kStagedBytes = kStagedCharacters / 5 * 4 / kMaxVector * kMaxVector;

void spellGroup(const Plan& plan, uint32_t group, uint8_t* out) {
  for (int i = 4; i >= 0; i--, group /= 85) out[i] = plan.characters[group % 85];
}

// A last group of n bytes writes five characters, and keeps n + 1.
uint8_t* encodeGroups(const Plan& plan, const uint8_t* in, size_t count, uint8_t* out) {
  const bool foldZeros = plan.foldZeros, foldSpaces = plan.foldSpaces;
  for (; count >= 4; count -= 4, in += 4) {
    const uint32_t group = uint32_t{in[0]} << 24 | uint32_t{in[1]} << 16 | uint32_t{in[2]} << 8 | in[3];
    if (group == 0 && foldZeros) {
      *out++ = 'z';
    } else if (group == kFourSpacesGroup && foldSpaces) {
      *out++ = 'y';
    } else {
      spellGroup(plan, group, out);
      out += 5;
    }
  }
  if (count == 0) return out;
  uint32_t group = 0;
  for (size_t i = 0; i < count; i++) group |= uint32_t{in[i]} << (24 - 8 * i);
  spellGroup(plan, group, out);
  return out + count + 1;
}

// The most that `count` bytes can become. A frame adds four characters, and may end one line early.
uint64_t mostFor(const Plan& plan, const State& state, uint64_t count, bool last) {
  const uint64_t characters = count + (count + 3) / 4 + (plan.adobe ? 5 : 0);
  const bool newline = last && plan.finalNewline && (characters > 0 || state.column > 0);
  return plan.lines.lengthOf(state.column, characters) + (newline ? plan.lines.mark.length : 0);
}

}  // namespace

bool Base85Encoder::read(PlanReader& reader, Plan& plan) {
  reader.bytes("digits", nullptr, plan.characters, 85, 85);
  plan.foldZeros = reader.number("foldZeros");
  plan.foldSpaces = reader.number("foldSpaces");
  plan.adobe = reader.number("adobe");
  plan.lines.read(reader, "lines");
  plan.finalNewline = reader.number("finalNewline");

  for (const uint8_t letter : {'y', 'z'}) plan.characters[letter - kFirstAscii85Digit] = letter;
  plan.isAscii85 = true;
  for (int value = 0; value < 85; value++) plan.isAscii85 &= plan.characters[value] == kFirstAscii85Digit + value;
  return true;
}

Status Base85Encoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  Status status = Status::kDone;
  size_t count = cursor.available();
  for (;; last = false, count /= 2, status = Status::kNeedRoom) {
    if (!last) count -= count % 4;
    if (mostFor(plan, state, count, last) <= cursor.room()) break;
    if (count == 0) return Status::kNeedRoom;
  }

  alignas(kMaxVector) uint8_t staged[kStagedCharacters + kMaxVector];
  const auto write = [&](const uint8_t* end) {
    Cursor text{staged, end, cursor.out, cursor.outEnd};
    wrapText(kernels, plan.lines, state.column, text);
    cursor.out = text.out;
  };
  const auto writeFrame = [&](const char* pair) {
    std::memcpy(staged, pair, 2);
    write(staged + 2);
  };

  if (plan.adobe && state.column == 0) writeFrame("<~");
  while (count > 0) {
    const size_t taken = least(count, kStagedBytes);
    Cursor part{cursor.in, cursor.in + taken, staged, staged + sizeof staged};
    if (kernels.encodeBase85) kernels.encodeBase85(plan, part);
    write(encodeGroups(plan, part.in, part.available(), part.out));
    cursor.in += taken;
    count -= taken;
  }
  if (last && plan.adobe) {
    // Some readers need `~>` on one line.
    if (plan.lines.width > 1 && state.column == plan.lines.width - 1) state.column++;
    writeFrame("~>");
  }
  if (last && plan.finalNewline && state.column > 0) cursor.out = plan.lines.mark.write(cursor.out);
  return status;
}

}  // namespace sevenbit

#include "../core/kernels.h"

namespace sevenbit {
namespace {

using Plan = RadixEncoder::Plan;
using State = RadixEncoder::State;

// Shorter lines would waste most of each vector.
constexpr uint64_t kShortestDirectLine = 32;

template <int Bits>
size_t digitsFor(const Plan& plan, size_t count) {
  const size_t groups = count / groupBytes(Bits), rest = count % groupBytes(Bits);
  if (rest == 0) return groups * groupDigits(Bits);
  return groups * groupDigits(Bits) + (plan.padding ? groupDigits(Bits) : (rest * 8 + Bits - 1) / Bits);
}

// Encodes `count` bytes on one line, and returns the end of the output.
template <int Bits>
uint8_t* encodePlain(const Kernels& kernels, const Plan& plan, const uint8_t* in, size_t count, uint8_t* out) {
  Cursor cursor{in, in + count, out, out + digitsFor<Bits>(plan, count)};
  if (kernels.encodeRadix) {
    kernels.encodeRadix(plan, cursor);
  } else {
    cursor.out = encodeDigits<Bits>(plan.digits, in, count, out);
  }
  for (size_t i = 0; i < groupDigits(Bits) - 2 && cursor.out < cursor.outEnd; i++) *cursor.out++ = '=';
  return cursor.out;
}

// Any layout: the digits are made in the cache, and copied from there.
template <int Bits>
void encodeStaged(const Kernels& kernels, const Plan& plan, State& state, size_t count, Cursor& cursor) {
  alignas(kMaxVector) uint8_t digits[kStagedCharacters + kMaxVector];
  alignas(kMaxVector) uint8_t grouped[kStagedCharacters + kMaxVector];
  // At worst a separator stands before every digit.
  const size_t mostDigits = kStagedCharacters / (plan.groups.width == 0 ? 1 : 1 + plan.groups.mark.length);
  const size_t slice = mostDigits / groupDigits(Bits) * groupBytes(Bits);
  while (count > 0) {
    const size_t taken = least(count, slice);
    Cursor text{digits, encodePlain<Bits>(kernels, plan, cursor.in, taken, digits), grouped, grouped + sizeof grouped};
    if (plan.groups.width > 0) {
      wrapText(kernels, plan.groups, state.groupColumn, text);
      text.in = grouped;
      text.inEnd = text.out;
    }
    text.out = cursor.out;
    text.outEnd = cursor.outEnd;
    wrapText(kernels, plan.lines, state.lineColumn, text);
    cursor.stop(cursor.in + taken, text.out);
    count -= taken;
  }
}

// Lines of whole groups, the usual kind, need no copy.
template <int Bits>
void encodeWrapped(const Kernels& kernels, const Plan& plan, State& state, size_t count, Cursor& cursor) {
  const uint8_t* const end = cursor.in + count;
  const uint64_t width = plan.lines.width;
  const bool wholeGroups =
      plan.groups.width == 0 && width % groupDigits(Bits) == 0 && state.lineColumn % groupDigits(Bits) == 0;
  if (kernels.encodeRadixLines && wholeGroups && width >= kShortestDirectLine && width < count) {
    encodeStaged<Bits>(kernels, plan, state, static_cast<size_t>(width - state.lineColumn) * Bits / 8, cursor);
    Cursor lines{cursor.in, end, cursor.out, cursor.outEnd};
    kernels.encodeRadixLines(plan, lines);
    cursor.stop(lines.in, lines.out);
  }
  encodeStaged<Bits>(kernels, plan, state, static_cast<size_t>(end - cursor.in), cursor);
}

template <int Bits>
Status encode(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  Status status = Status::kDone;
  size_t count = cursor.available();
  bool newline;
  for (;; last = false, count /= 2, status = Status::kNeedRoom) {
    if (!last) count -= count % groupBytes(Bits);
    const uint64_t grouped = plan.groups.lengthOf(state.groupColumn, digitsFor<Bits>(plan, count));
    newline = last && plan.finalNewline && (count > 0 || state.lineColumn > 0);
    if (plan.lines.lengthOf(state.lineColumn, grouped) + (newline ? plan.lines.mark.length : 0) <= cursor.room()) break;
  }

  if (plan.groups.width > 0 || plan.lines.width > 0) {
    encodeWrapped<Bits>(kernels, plan, state, count, cursor);
  } else if (count > 0) {
    cursor.stop(cursor.in + count, encodePlain<Bits>(kernels, plan, cursor.in, count, cursor.out));
    state.lineColumn = 1;
  }
  if (newline) cursor.out = plan.lines.mark.write(cursor.out);
  return status;
}

}  // namespace

bool RadixEncoder::read(PlanReader& reader, Plan& plan) {
  plan.bits = reader.number("bits");
  reader.table("digits", plan.digits);
  plan.padding = reader.number("padding");
  plan.groups.read(reader, "groups");
  plan.lines.read(reader, "lines");
  plan.indent = reader.number("indent");
  plan.finalNewline = reader.number("finalNewline");

  plan.hasTwoRuns = true;
  for (int i = 0; i < 52; i++) plan.hasTwoRuns &= plan.digits[i] == plan.digits[i / 26 * 26] + i % 26;
  return plan.bits >= 4 && plan.bits <= 6 && plan.lines.holds(plan.indent);
}

bool RadixEncoder::resumes(const Plan& plan, const State& state) {
  return plan.groups.holds(state.groupColumn) && plan.lines.holds(state.lineColumn);
}

Status RadixEncoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  // A token is one run of the kernel and its padding. No digit has fewer than four bits.
  const bool isPlain = (plan.groups.width | plan.lines.width | plan.finalNewline) == 0;
  if (kernels.encodeRadix && last && isPlain && cursor.room() / 2 >= cursor.available() + 4) {
    const uint8_t* const start = cursor.out;
    kernels.encodeRadix(plan, cursor);
    while (plan.padding && (cursor.out - start) & (groupDigits(plan.bits) - 1)) *cursor.out++ = '=';
    return Status::kDone;
  }
  return (plan.bits == 6 ? encode<6> : plan.bits == 5 ? encode<5> : encode<4>)(kernels, plan, state, cursor, last);
}

}  // namespace sevenbit

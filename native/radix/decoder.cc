#include "../core/kernels.h"

namespace sevenbit {
namespace {

using Plan = RadixDecoder::Plan;
using State = RadixDecoder::State;

// After the kernel has handed over, the scalar code takes this many bytes, so that text full of padding or separators
// does not pay for a failed vector at each of them.
constexpr size_t kScalarStretch = 256;

// The caller has checked the room.
template <int Bits>
void pushDigit(State& state, uint8_t value, uint8_t*& out) {
  state.held = state.held << Bits | value;
  state.heldBits += Bits;
  if (state.heldBits >= 8) {
    state.heldBits -= 8;
    *out++ = static_cast<uint8_t>(state.held >> state.heldBits);
    state.held &= (1u << state.heldBits) - 1;
  }
  state.digits = (state.digits + 1) % groupDigits(Bits);
}

// A group may end where its last digit is needed for a byte.
bool mayEnd(const Plan& plan, const State& state) { return state.heldBits < plan.bits; }

Status checkSpareBits(const Plan& plan, const State& state, Cursor& cursor) {
  if (plan.mode != Mode::kStrict || state.held == 0) return Status::kDone;
  cursor.back = 1;
  return Status::kSpareBits;
}

inline Status takeOther(const Plan& plan, State& state, uint8_t meaning, Cursor& cursor) {
  const bool strict = plan.mode == Mode::kStrict;
  if (meaning == kBlank || meaning == kLineEnd) {
    if (state.digits > 0 && meaning > state.column) state.column = meaning;
    return Status::kDone;
  }
  if (meaning == kSeparator) return !strict && state.digits == 0 ? Status::kDone : Status::kBadSeparator;
  if (meaning != kPadding) return Status::kBadCharacter;
  if (plan.mode == Mode::kLenient) {
    state = {};
    return Status::kDone;
  }
  const bool fits = state.digits > 0 && mayEnd(plan, state) && state.digits + state.pads < groupDigits(plan.bits);
  if (!fits || (strict && !plan.padding)) return Status::kBadPadding;
  state.pads++;
  return checkSpareBits(plan, state, cursor);
}

Status finish(const Plan& plan, const State& state, Cursor& cursor) {
  if (plan.mode == Mode::kLenient) return Status::kDone;
  if (!mayEnd(plan, state) || state.column > plan.groups.width) return Status::kCutGroup;
  const bool mustPad = state.pads > 0 || (plan.mode == Mode::kStrict && plan.padding && state.digits > 0);
  if (mustPad && state.digits + state.pads < groupDigits(plan.bits)) return Status::kCutPadding;
  return checkSpareBits(plan, state, cursor);
}

// Writes no byte past its result, so that it can run straight into a user's target.
template <int Bits>
Status decode(const Kernels& kernels, const Plan& plan, State& saved, Cursor& cursor, bool last) {
  constexpr size_t kBytes = groupBytes(Bits), kDigits = groupDigits(Bits);
  const bool followsPattern = plan.mode == Mode::kStrict && plan.groups.width > 0;
  const uint64_t period = plan.groups.width + plan.groups.mark.length;
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *kernelResumes = kernels.decodeRadix ? in : inEnd;
  uint8_t *out = cursor.out, *const outEnd = cursor.outEnd;
  State state = saved;
  Status status = Status::kDone;

  while (in < inEnd) {
    if (state.digits == 0 && !followsPattern) {
      const size_t available = static_cast<size_t>(inEnd - in),
                   groupsThatFit = static_cast<size_t>(outEnd - out) / kBytes;
      if (in >= kernelResumes) {
        const size_t taken = least(available, groupsThatFit * kDigits);
        Cursor part{in, in + taken, out, outEnd};
        kernels.decodeRadix(plan, saved = state, part);
        state = saved;
        // If only the room held the kernel back, and it skipped enough to have room again, it goes on.
        const bool goesOn = part.available() < kMaxVector && taken > kScalarStretch;
        in = part.in;
        out = part.out;
        kernelResumes = in + least(goesOn ? 1 : kScalarStretch, static_cast<size_t>(inEnd - in));
        // Lenient mode knows no faults, so its stretch needs none of the checks below.
        if (plan.mode == Mode::kLenient && outEnd - out >= kernelResumes - in) {
          for (; in < kernelResumes; in++) {
            const uint8_t value = plan.values[*in];
            if (value < kSkip) pushDigit<Bits>(state, value, out);
            if (value == kPadding) state = {};
          }
        }
        continue;
      }
      if (plan.values[*in] < kSkip) {
        const size_t groups = decodeGroups<Bits>(plan.values, in, least(available / kDigits, groupsThatFit), out);
        in += groups * kDigits;
        out += groups * kBytes;
        if (in == inEnd) break;
      }
    }

    const uint8_t byte = *in, value = plan.values[byte];
    if (value == kSkip) {
      // Nothing to do.
    } else if (followsPattern && state.column >= plan.groups.width && state.column < period) {
      if (byte != plan.groups.mark.text[state.column - plan.groups.width]) {
        status = value == kInvalid ? Status::kBadCharacter : Status::kBadSeparator;
        break;
      }
      state.column++;
    } else if (value < kSkip) {
      if (state.pads > 0 || (state.heldBits + Bits >= 8 && out == outEnd)) {
        status = state.pads > 0 ? Status::kDataAfterPadding : Status::kNeedRoom;
        break;
      }
      if (!followsPattern && state.column == kBlank) {
        cursor.back = 1;
        status = Status::kBadSeparator;
        break;
      }
      pushDigit<Bits>(state, value, out);
      state.column = followsPattern ? (state.column < period ? state.column : 0) + 1 : 0;
    } else if ((status = takeOther(plan, state, value, cursor)) != Status::kDone) {
      break;
    }
    in++;
  }
  saved = state;
  return cursor.stop(in, out, status == Status::kDone && last ? finish(plan, state, cursor) : status);
}

// Tries each digit, and then none, as the one exception.
RowOffsets findRowOffsets(const uint8_t* values) {
  for (unsigned exception = 128; exception-- > 0;) {
    if (exception > 0 && values[exception] >= kSkip) continue;
    RowOffsets rows{1, exception, {static_cast<uint8_t>(values[exception] - exception)}};
    unsigned rowsSeen = 1;
    for (unsigned byte = 0; byte < 128 && rows.usable; byte++) {
      if (values[byte] >= kSkip || byte == exception) continue;
      const unsigned row = byte >> 4;
      const auto offset = static_cast<uint8_t>(values[byte] - byte);
      rows.usable = !(rowsSeen >> row & 1) || rows.offsets[row] == offset;
      rows.offsets[row] = offset;
      rowsSeen |= 1u << row;
    }
    if (rows.usable) return rows;
  }
  return {};
}

}  // namespace

bool RadixDecoder::read(PlanReader& reader, Plan& plan) {
  plan.bits = reader.number("bits");
  reader.table("values", plan.values);
  plan.mode = readMode(reader);
  plan.padding = reader.number("padding");
  plan.groups.read(reader, "groups");

  plan.isSeparated = plan.bits == 4 && plan.groups.width > 0 && plan.mode == Mode::kNormal;
  for (unsigned byte = 0; byte < 128; byte++) {
    uint8_t value = plan.values[byte];
    if (value == kSeparator || value == kBlank) plan.separators.add(byte);
    if (plan.isSeparated && (value == kSeparator || value == kBlank || value == kLineEnd)) value = kSkip;
    if (value < kSkip) plan.digits.add(byte);
    if (value <= kSkip) plan.accepted.add(byte);
    plan.kernelValues[byte] = value;
  }
  plan.rows = findRowOffsets(plan.values);
  return plan.bits >= 4 && plan.bits <= 6;
}

bool RadixDecoder::resumes(const Plan& plan, const State& state) {
  return state.digits < groupDigits(plan.bits) && state.heldBits == state.digits * plan.bits % 8;
}

Status RadixDecoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  // A token is one run of the kernel and its padding, and need not pay for setting up the loop.
  if (kernels.decodeRadix && state.digits == 0 && plan.groups.width == 0 && cursor.room() >= cursor.available()) {
    kernels.decodeRadix(plan, state, cursor);
    for (; cursor.in < cursor.inEnd && plan.values[*cursor.in] == kPadding; cursor.in++) {
      if (const Status status = takeOther(plan, state, kPadding, cursor); status != Status::kDone) return status;
    }
    if (cursor.in == cursor.inEnd) return last ? finish(plan, state, cursor) : Status::kDone;
  }
  return (plan.bits == 6 ? decode<6> : plan.bits == 5 ? decode<5> : decode<4>)(kernels, plan, state, cursor, last);
}

}  // namespace sevenbit

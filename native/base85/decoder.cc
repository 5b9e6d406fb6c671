#include "../core/kernels.h"

namespace sevenbit {
namespace {

using Frame = Base85Decoder::Frame;
using Plan = Base85Decoder::Plan;
using State = Base85Decoder::State;

// On AVX2 the kernel draws level with the scalar code at about this many characters.
constexpr size_t kFewestForKernel = 192;

// After the kernel has got nowhere, the scalar code takes this many bytes. It doubles while that goes on, up to what
// the kernel may look at in vain.
constexpr size_t kShortestStretch = 16, kLongestStretch = kBase85Reach;

constexpr uint64_t kPowers[] = {1, 85, 85 * 85, 85 * 85 * 85};

uint8_t* writeGroup(uint8_t* out, uint64_t group, uint64_t count) {
  for (uint64_t i = 0; i < count; i++) *out++ = static_cast<uint8_t>(group >> (24 - 8 * i));
  return out;
}

void decodeWholeGroups(const Plan& plan, Cursor& cursor) {
  const uint8_t* in = cursor.in;
  uint8_t* out = cursor.out;
  for (size_t count = least(cursor.available() / 5, cursor.room() / 4); count > 0; count--, in += 5) {
    uint64_t group = 0, all = 0;
    for (int i = 0; i < 5; i++) {
      const uint8_t value = plan.values[in[i]];
      group = group * 85 + value;
      all |= value;
    }
    if (all >= kSkip || group > kLargestGroup) break;
    out = writeGroup(out, group, 4);
  }
  cursor.stop(in, out);
}

Status endGroup(const Plan& plan, State& state, Cursor& cursor) {
  const uint64_t digits = state.digits, given = state.group;
  state.group = state.digits = 0;
  if (digits == 0) return Status::kDone;
  if (digits == 1) return Status::kCutGroup;
  state.frame = Frame::kInside;

  // The encoder cut the low digits off, so the largest ones put the bytes that it kept back in range.
  const uint64_t scale = kPowers[5 - digits], group = given * scale + scale - 1, cutBits = 8 * (5 - digits);
  const bool folds = (group == 0 && plan.values[uint8_t{'z'}] == kFourZeros) ||
                     (group == kFourSpacesGroup && digits == 5 && plan.values[uint8_t{'y'}] == kFourSpaces);
  Status status = Status::kDone;
  if (group > kLargestGroup) {
    status = Status::kOverflow;
  } else if (plan.mode == Mode::kStrict && folds) {
    status = Status::kLongForm;
  } else if (plan.mode == Mode::kStrict && (group >> cutBits << cutBits) / scale != given) {
    status = Status::kSpareBits;
  }
  if (status == Status::kDone) {
    cursor.out = writeGroup(cursor.out, group, digits - 1);
  } else if (plan.mode != Mode::kLenient) {
    cursor.back = state.age;
  }
  return status;
}

Status endFrame(const Plan& plan, State& state, Cursor& cursor) {
  const Status status = endGroup(plan, state, cursor);
  state.frame = Frame::kClosed;
  // No more input can mend a lone digit once the frame is closed.
  if (status != Status::kCutGroup || plan.mode == Mode::kLenient) return status;
  cursor.back = state.age;
  return Status::kLoneDigit;
}

// Takes one byte. After a fault the state is fit to go on, which lenient mode does.
Status take(const Plan& plan, State& state, uint8_t byte, Cursor& cursor) {
  const uint8_t value = plan.values[byte];
  if (state.frame == Frame::kClosed) return Status::kDataAfterEnd;
  if (state.frame == Frame::kAfterTilde) {
    if (byte == '>') return endFrame(plan, state, cursor);
    state.frame = Frame::kInside;
    if (plan.mode != Mode::kLenient) return Status::kBadCharacter;
  }
  const bool opens = state.frame == Frame::kBefore && state.digits == 1 && state.group == plan.values[uint8_t{'<'}];
  if (plan.mode == Mode::kStrict && plan.adobe && state.frame == Frame::kBefore && byte != (opens ? '~' : '<')) {
    return Status::kNoOpening;
  }
  if (value == kFrame) {
    if (opens) state.group = state.digits = 0;
    state.frame = opens ? Frame::kInside : Frame::kAfterTilde;
    return Status::kDone;
  }
  if (value < kSkip) {
    state.group = state.group * 85 + value;
    return ++state.digits == 5 ? endGroup(plan, state, cursor) : Status::kDone;
  }
  if ((value != kFourZeros && value != kFourSpaces) || state.digits > 0) return Status::kBadCharacter;
  state.frame = Frame::kInside;
  cursor.out = writeGroup(cursor.out, value == kFourZeros ? 0 : kFourSpacesGroup, 4);
  return Status::kDone;
}

}  // namespace

bool Base85Decoder::read(PlanReader& reader, Plan& plan) {
  reader.table("values", plan.values);
  plan.mode = readMode(reader);
  plan.adobe = reader.number("adobe");

  plan.isAscii85 = true;
  for (unsigned byte = 0; byte < 128; byte++) {
    const unsigned value = byte - kFirstAscii85Digit;
    plan.isAscii85 &= value < 85 ? plan.values[byte] == value : plan.values[byte] >= kSkip;
    if (plan.values[byte] == kSkip) plan.skipped.add(byte);
  }
  return true;
}

Status Base85Decoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  const bool lenient = plan.mode == Mode::kLenient;
  const uint8_t* kernelResumes = kernels.decodeBase85 ? cursor.in : cursor.inEnd;
  for (size_t stretch = kShortestStretch; cursor.available() > 0; cursor.in++) {
    if (state.digits == 0 && state.frame == Frame::kInside) {
      while (cursor.in >= kernelResumes && cursor.available() >= kFewestForKernel) {
        const uint8_t* const start = cursor.in;
        kernels.decodeBase85(plan, cursor);
        const bool gotFar = static_cast<size_t>(cursor.in - start) >= kMaxVector;
        stretch = gotFar ? kShortestStretch : least(2 * stretch, kLongestStretch);
        if (!gotFar) kernelResumes = cursor.in + least(stretch, cursor.available());
      }
      if (plan.mode != Mode::kStrict) decodeWholeGroups(plan, cursor);
      if (cursor.available() == 0) break;
    }
    if (cursor.room() < 4) return Status::kNeedRoom;
    const uint8_t byte = *cursor.in;
    const Status status = plan.values[byte] == kSkip ? Status::kDone : take(plan, state, byte, cursor);
    if (status != Status::kDone && !lenient) return status;
    state.age = state.digits == 0 ? 0 : state.age + 1;
  }
  if (!last) return Status::kDone;
  if (cursor.room() < 4) return Status::kNeedRoom;
  if (plan.adobe && !lenient && state.frame != Frame::kClosed) return Status::kNoClosing;
  const Status status = endGroup(plan, state, cursor);
  return lenient ? Status::kDone : status;
}

}  // namespace sevenbit

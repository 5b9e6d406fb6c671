#include "../core/kernels.h"

namespace sevenbit {

Status UuEncoder::advance(const Kernels& kernels, const Plan& plan, State&, Cursor& cursor, bool last) {
  if (kernels.encodeUu) kernels.encodeUu(plan, cursor);
  while (cursor.available() >= (last ? 1 : kUuLineBytes)) {
    const size_t count = least(kUuLineBytes, cursor.available());
    if (1 + uuDigitsFor(count) + plan.newline.length > cursor.room()) return Status::kNeedRoom;
    uint8_t* const lineEnd = cursor.out + 1 + uuDigitsFor(count);
    *cursor.out = plan.digits[count];
    for (uint8_t* at = encodeDigits<6>(plan.digits, cursor.in, count, cursor.out + 1); at < lineEnd;)
      *at++ = plan.digits[0];
    cursor.stop(cursor.in + count, plan.newline.write(lineEnd));
  }
  return Status::kDone;
}

namespace {

using Phase = UuDecoder::Phase;
using Plan = UuDecoder::Plan;
using State = UuDecoder::State;

// Takes a character past the line's stated length.
inline Status takeFiller(const Plan& plan, State& state, uint8_t byte) {
  const uint8_t value = plan.values[byte];
  if (plan.mode == Mode::kStrict) {
    if (value >= kSkip) return Status::kBadCharacter;
    if (state.digitsLeft == 0) return Status::kLongLine;
    state.digitsLeft--;
    return value == 0 ? Status::kDone : Status::kSpareBits;
  }
  // Digits after a length of zero are more likely an indented line of data than filler.
  if (value == 0 || byte == '\t' || byte == '\f' || (value < kSkip && state.length > 0)) return Status::kDone;
  if (byte < ' ' || byte > '~') return Status::kBadCharacter;
  if (state.sawCheck) return value >= kSkip ? Status::kBadCharacter : Status::kLongLine;
  state.sawCheck = true;
  return Status::kDone;
}

inline Status take(const Plan& plan, State& state, uint8_t byte, uint8_t*& out) {
  const bool strict = plan.mode == Mode::kStrict, atStart = state.phase == Phase::kLineStart;
  const uint8_t value = plan.values[byte];
  if (!atStart && state.bytesLeft == 0) return takeFiller(plan, state, byte);
  if (value >= 64) return atStart && !strict && (byte == '\t' || byte == '\f') ? Status::kDone : Status::kBadCharacter;
  if (atStart) {
    if (strict && value > kUuLineBytes) return Status::kLongLine;
    state.phase = Phase::kInLine;
    state.length = state.bytesLeft = value;
    state.digitsLeft = uuDigitsFor(value);
    return Status::kDone;
  }
  state.sawBacktick |= byte == '`';
  state.digitsLeft--;
  state.held = state.held << 6 | value;
  state.heldBits += 6;
  if (state.heldBits >= 8) {
    state.heldBits -= 8;
    *out++ = static_cast<uint8_t>(state.held >> state.heldBits);
    state.held &= (1u << state.heldBits) - 1;
    state.bytesLeft--;
  }
  return strict && state.bytesLeft == 0 && state.held != 0 ? Status::kSpareBits : Status::kDone;
}

inline Status endLine(const Plan& plan, State& state, uint8_t byte, uint8_t*& out) {
  if (plan.mode == Mode::kStrict) {
    const size_t index = state.phase == Phase::kInNewline;
    if (byte != plan.newline.text[index]) return Status::kBadCharacter;
    if (state.phase == Phase::kLineStart || state.digitsLeft > 0) return Status::kShortLine;
    state = {};
    if (index + 1 < plan.newline.length) state.phase = Phase::kInNewline;
    return Status::kDone;
  }
  // The missing digits were spaces, stripped on the way: unless this line spells zero as a backtick.
  if (state.bytesLeft > 0) {
    if (state.sawBacktick && plan.mode == Mode::kNormal) return Status::kShortLine;
    std::memset(out, 0, 64);
    *out = static_cast<uint8_t>(state.held << (8 - state.heldBits));
    out += state.bytesLeft;
  }
  state = {};
  return Status::kDone;
}

}  // namespace

bool UuDecoder::read(PlanReader& reader, Plan& plan) {
  plan.mode = readMode(reader);
  plan.backtick = reader.number("backtick");
  plan.newline.read(reader, "newline");

  for (int byte = 0; byte < 256; byte++) {
    plan.values[byte] = static_cast<uint8_t>(byte >= ' ' && byte <= '`' ? (byte - ' ') & 63 : kInvalid);
  }
  if (plan.mode == Mode::kStrict) plan.values[plan.backtick ? uint8_t{' '} : uint8_t{'`'}] = kInvalid;
  return plan.newline.length == 1 || plan.newline.length == 2;
}

Status UuDecoder::advance(const Kernels& kernels, const Plan& plan, State& saved, Cursor& cursor, bool last) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd;
  uint8_t *out = cursor.out, *const outEnd = cursor.outEnd;
  State state = saved;
  Status status = Status::kDone;
  for (; in < inEnd; in++) {
    const bool mayBeFull = state.phase == Phase::kLineStart && *in == ' ' + kUuLineBytes;
    if (mayBeFull && kernels.decodeUu && inEnd - in > 61 && in[kUuLineDigits + 1] <= '\r') {
      Cursor lines{in, inEnd, out, outEnd};
      kernels.decodeUu(plan, lines);
      in = lines.in;
      out = lines.out;
      if (in == inEnd) break;
    }
    // A line end may stand for all the bytes that the line owes.
    if (outEnd - out < 64) {
      status = Status::kNeedRoom;
      break;
    }
    // A line with all its digits goes at once. Strict mode must see the spare bits of a short one.
    const size_t length = plan.values[*in], digits = uuDigitsFor(length);
    const bool goesAtOnce = plan.mode == Mode::kStrict ? length == kUuLineBytes : length <= kUuLineBytes;
    if (state.phase == Phase::kLineStart && goesAtOnce && static_cast<size_t>(inEnd - in) > 1 + digits &&
        decodeGroups<6>(plan.values, in + 1, digits / 4, out) == digits / 4) {
      state = {Phase::kInLine, length, 0, 0, 0, 0, 0, 0};
      in += 1 + digits;
      out += length;
    }
    const uint8_t byte = *in;
    const bool endsLine = byte == '\n' || byte == '\r' || state.phase == Phase::kInNewline;
    const Status step = endsLine ? endLine(plan, state, byte, out) : take(plan, state, byte, out);
    if (step != Status::kDone && plan.mode != Mode::kLenient) {
      status = step;
      break;
    }
  }
  const bool cut =
      plan.mode == Mode::kStrict ? state.phase != Phase::kLineStart : plan.mode == Mode::kNormal && state.bytesLeft > 0;
  saved = state;
  return cursor.stop(in, out, status == Status::kDone && last && cut ? Status::kCutLine : status);
}

}  // namespace sevenbit

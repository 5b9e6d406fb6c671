#include "../core/kernels.h"
#include "line.h"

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

using Plan = UuDecoder::Plan;
using State = UuDecoder::State;

// The most bytes that a line can state.
constexpr size_t kMostLineBytes = 63;

constexpr bool isLineEnd(uint8_t byte) { return byte == '\n' || byte == '\r'; }
constexpr bool isIndent(uint8_t byte) { return byte == '\t' || byte == '\f'; }

// Each of the functions that take a line leaves the cursor where it is if the line has not all come.

Status takeStrictLine(const Plan& plan, Cursor& cursor, bool last) {
  const auto fault = [&](const uint8_t* at, Status status) { return cursor.stop(at, cursor.out, status); };
  const auto cut = [&] { return last ? fault(cursor.inEnd, Status::kCutLine) : Status::kDone; };
  const auto noDigit = [&](const uint8_t* at) {
    return fault(at, *at == plan.newline.text[0] ? Status::kShortLine : Status::kBadCharacter);
  };
  const uint8_t* at = cursor.in;
  const size_t length = plan.values[*at], digits = uuDigitsFor(length);
  if (length >= 64) return noDigit(at);
  if (length > kUuLineBytes) return fault(at, Status::kLongLine);
  at++;
  const bool isWhole =
      cursor.available() > digits && decodeGroups<6>(plan.values, at, digits / 4, cursor.out) == digits / 4;
  for (size_t i = isWhole ? length / 3 * 4 : 0; i < digits; i++) {
    if (at + i == cursor.inEnd) return cut();
    const unsigned value = plan.values[at[i]];
    if (value >= 64) return noDigit(at + i);
    const size_t spareBits = 6 * (i + 1) > 8 * length ? least(6, 6 * (i + 1) - 8 * length) : 0;
    if (value % (1u << spareBits) != 0) return fault(at + i, Status::kSpareBits);
  }
  // Only another thread can have mended the line meanwhile.
  if (!isWhole) return fault(cursor.in, Status::kBadCharacter);
  at += digits;
  for (size_t i = 0; i < plan.newline.length; i++, at++) {
    if (at == cursor.inEnd) return cut();
    if (*at != plan.newline.text[i])
      return fault(at, i == 0 && plan.values[*at] < 64 ? Status::kLongLine : Status::kBadCharacter);
  }
  return cursor.stop(at, cursor.out + length);
}

// Takes a line that is just as long as the settled habits call for. It needs no judging and teaches nothing.
bool takeUsualLine(const Plan& plan, const UuHabits& habits, uint8_t first, Cursor& cursor) {
  const size_t length = plan.values[first], digits = uuDigitsFor(length), size = 1 + digits + (habits.surplus > 0);
  const uint8_t* in = cursor.in;
  if (uu::isRuleCharacter(first) || cursor.available() <= size || !isLineEnd(in[size])) return false;
  if (plan.values[in[size - 1]] >= 64 || decodeGroups<6>(plan.values, in + 1, digits / 4, cursor.out) < digits / 4)
    return false;
  cursor.stop(in + size + 1, cursor.out + length);
  return true;
}

// Adds the digits from `at` on to `line`, and moves `at` to the line's end, to `limit` or to a fault.
Status gather(const Plan& plan, const uint8_t*& at, const uint8_t* limit, uu::Line& line) {
  const bool lenient = plan.mode == Mode::kLenient;
  const size_t fewest = uu::fewestDigitsFor(plan.values[line.text[0]]);
  for (bool isClosed = false; at < limit; at++) {
    const uint8_t byte = *at;
    if (isLineEnd(byte)) break;
    if (plan.values[byte] < 64) {
      if (isClosed && byte == ' ') continue;
      isClosed = false;
      if (lenient) line.hasLetter = false;
      line.hasBacktick |= byte == '`';
      line.text[line.size++] = byte;
    } else if (line.size > fewest && (isIndent(byte) || (byte > '`' && byte <= '~' && !line.hasLetter))) {
      isClosed = true;
      line.hasLetter |= !isIndent(byte);
    } else if (!lenient) {
      return Status::kBadCharacter;
    }
  }
  return Status::kDone;
}

Status takeLine(const Plan& plan, State& state, uint8_t first, Cursor& cursor, bool last) {
  const bool lenient = plan.mode == Mode::kLenient;
  const uint8_t *const start = cursor.in, *end = start + 1;
  uu::Line line;
  line.text[line.size++] = first;
  const Status gathered = gather(plan, end, start + least(cursor.available(), uu::kWindow), line);
  if (gathered != Status::kDone) return cursor.stop(end, cursor.out, gathered);
  const bool hasTail = end - start == uu::kWindow, isCut = !hasTail && end == cursor.inEnd;
  if (isCut && !last) return Status::kDone;
  state.inTail = hasTail;

  const uu::Verdict verdict = uu::judgeLine(line, state.habits, lenient);
  const uu::Reading& reading = verdict.reading;
  const bool isShort = reading.written < reading.fewest;
  if (!lenient) {
    if (isShort && isCut) return cursor.stop(end, cursor.out, Status::kCutLine);
    if (verdict.status == Status::kLongLine) return cursor.stop(start + verdict.index, cursor.out, verdict.status);
    // The missing digits were spaces, stripped on the way: unless this line spells zero as a backtick.
    if (verdict.status == Status::kShortLine || (isShort && line.hasBacktick))
      return cursor.stop(end, cursor.out, Status::kShortLine);
  } else if (verdict.status != Status::kDone) {
    return cursor.stop(end, cursor.out);
  }
  const uint64_t usual = state.habits.surplus;
  if (!uu::learn(state.habits, verdict) && !lenient) {
    cursor.back = state.sinceSurplus;
    return Status::kLongLine;
  }
  // It counts from the line's start, and wraps until the caller has added the line's length.
  if (verdict.surplus == uu::Surplus::kNew) state.sinceSurplus = 0 - (reading.skipped + 1 + reading.whole + usual);
  const size_t count = isShort && isCut ? reading.written * 3 / 4 : reading.length;
  uint8_t* const out = cursor.out;
  if (reading.written >= reading.whole) {
    decodeGroups<6>(plan.values, line.text + reading.skipped + 1, reading.whole / 4, out);
  } else {
    for (size_t i = 0; i < count; i++) out[i] = reading.byte(i);
  }
  return cursor.stop(end, out + count);
}

// Takes a line, or one byte that lies between lines or in the tail of a long one.
Status takeNext(const Plan& plan, State& state, Cursor& cursor, bool last) {
  const uint8_t byte = *cursor.in, value = plan.values[byte];
  if (value < 64 && !state.inTail) {
    if (uu::isSettled(state.habits) && takeUsualLine(plan, state.habits, byte, cursor)) return Status::kDone;
    return takeLine(plan, state, byte, cursor, last);
  }
  if (isLineEnd(byte)) {
    state.inTail = false;
  } else if (plan.mode == Mode::kNormal && byte != ' ' && !isIndent(byte)) {
    return value < 64 ? Status::kLongLine : Status::kBadCharacter;
  }
  cursor.in++;
  return Status::kDone;
}

void noteOutput(UuHabits& habits, const uint8_t* start, const uint8_t* end) {
  for (const uint8_t* at = end - least(3, static_cast<size_t>(end - start)); at < end; at++) {
    habits.lastGroup = (habits.lastGroup & 0xffff) << 8 | *at;
  }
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

Status UuDecoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  const bool strict = plan.mode == Mode::kStrict;
  while (cursor.available() > 0) {
    const bool mayBeFull = cursor.available() > kUuLineDigits + 1 && *cursor.in == ' ' + kUuLineBytes &&
                           cursor.in[kUuLineDigits + 1] <= '\r';
    if (mayBeFull && kernels.decodeUu && (strict || (uu::isSettled(state.habits) && !state.inTail))) {
      const uint8_t* const start = cursor.out;
      kernels.decodeUu(plan, cursor);
      noteOutput(state.habits, start, cursor.out);
      if (cursor.available() == 0) break;
    }
    if (cursor.room() < kMostLineBytes) return Status::kNeedRoom;
    const uint8_t *const before = cursor.in, *const written = cursor.out;
    const Status status = strict ? takeStrictLine(plan, cursor, last) : takeNext(plan, state, cursor, last);
    if (status != Status::kDone || cursor.in == before) return status;
    noteOutput(state.habits, written, cursor.out);
    state.sinceSurplus += static_cast<uint64_t>(cursor.in - before);
  }
  return Status::kDone;
}

}  // namespace sevenbit

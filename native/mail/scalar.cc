#include "../core/kernels.h"

namespace sevenbit {
namespace {

constexpr uint8_t kEscape = 0x1b;

bool isQpLiteral(unsigned byte) { return byte == '\t' || (byte >= ' ' && byte <= '~' && byte != '='); }

// Surveys all that it can decide on, and returns where that ends.
const uint8_t* survey(BodySurvey::State& saved, const uint8_t* in, const uint8_t* end, bool last) {
  BodySurvey::State state = saved;
  for (; end - in > (last ? 0 : 2); in++) {
    const uint8_t byte = *in;
    const int lineEnd = lineEndAt(in, end, true);
    if (lineEnd > 0) {
      // An LF counts for a whole CRLF.
      state.escapedLength += lineEnd == 1 ? 2 : 0;
      state.hasLineFeed |= lineEnd == 1;
      if (lineEnd == 1) state.column = 0;
      continue;
    }
    const bool escapes = !isQpLiteral(byte) || (lineEndAt(in + 1, end, true) >= 0 && isBlank(byte));
    state.escapedLength += escapes ? 3 : 1;
    state.hasControl |= byte < ' ' && byte != '\t' && byte != '\f' && byte != kEscape;
    state.hasHighByte |= byte >> 7;
    state.hasLongLine |= ++state.column > kLongestBodyLine;
  }
  saved = state;
  return in;
}

}  // namespace

Status TextLinesEncoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  if (kernels.copyTextLines) kernels.copyTextLines(plan, state, cursor);
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd, highest = plan.highest;
  uint8_t* out = cursor.out;
  uint64_t column = state.column;
  while (in < inEnd && outEnd - out >= 2) {
    const uint8_t byte = *in;
    const int lineEnd = lineEndAt(in, inEnd, last);
    if (lineEnd == kUndecided) break;
    if (lineEnd > 0) {
      *out++ = '\r';
      *out++ = '\n';
      in += lineEnd;
      column = 0;
      continue;
    }
    if (byte == 0 || byte == '\r' || byte > highest) return cursor.stop(in, out, Status::kBadCharacter);
    if (++column > kLongestBodyLine) return cursor.stop(in, out, Status::kLongLine);
    *out++ = byte;
    in++;
  }
  state.column = column;
  return cursor.stop(in, out, in < inEnd && outEnd - out < 2 ? Status::kNeedRoom : Status::kDone);
}

bool BodySurvey::read(PlanReader&, Plan& plan) {
  for (unsigned byte = 0; byte < 128; byte++) {
    if (isQpLiteral(byte)) plan.literalSet.add(byte);
  }
  return true;
}

Status BodySurvey::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  const uint8_t* const start = cursor.in;
  if (kernels.surveyBody) kernels.surveyBody(plan, state, cursor);
  cursor.in = survey(state, cursor.in, cursor.inEnd, last);
  state.length += static_cast<size_t>(cursor.in - start);
  if (!last) return Status::kDone;

  const bool isText = !state.hasControl;
  const uint64_t findings[] = {state.length, state.escapedLength, state.hasLineFeed, isText,
                               isText && !state.hasHighByte && !state.hasLongLine};
  if (cursor.room() < sizeof findings) return Status::kNeedRoom;
  for (const uint64_t finding : findings) {
    const double number = static_cast<double>(finding);
    std::memcpy(cursor.out, &number, sizeof number);
    cursor.out += sizeof number;
  }
  return Status::kDone;
}

}  // namespace sevenbit

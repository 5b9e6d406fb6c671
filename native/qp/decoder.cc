#include "../core/kernels.h"
#include "../simd/tables.h"

namespace sevenbit {
namespace {

using Plan = QpDecoder::Plan;
using State = QpDecoder::State;

// After the kernel has handed over, the scalar code takes this many bytes. It doubles while the kernel gets nowhere,
// so that text full of trailing blanks does not pay for a failed vector at each of them.
constexpr size_t kShortestStretch = 16, kLongestStretch = 4096;

const uint8_t* skipBlanks(const uint8_t* from, const uint8_t* end) {
  while (from < end && isBlank(*from)) from++;
  return from;
}

// Decodes until `until`, or a little past it. Sets `waits` where only more input can tell how to go on.
Status decodeStretch(const Plan& plan, Cursor& cursor, const uint8_t* until, bool last, bool& waits) {
  const uint8_t *in = cursor.in, *const end = cursor.inEnd;
  uint8_t* out = cursor.out;
  const uint8_t underscore = plan.header ? ' ' : '_';
  const size_t mostStripped = plan.keepsBlanks ? 0 : kMaxStrippedBlanks;
  while (in < until && !waits) {
    const uint8_t byte = *in;
    if (byte == '=') {
      const uint8_t high = end - in > 1 ? kHexValues.bytes[in[1]] : kNotHex;
      const uint8_t low = end - in > 2 ? kHexValues.bytes[in[2]] : kNotHex;
      if ((high | low) != kNotHex) {
        *out++ = static_cast<uint8_t>(high << 4 | low);
        in += 3;
        continue;
      }
      const bool cut = high != kNotHex && end - in == 2;
      const uint8_t* after = skipBlanks(in + 1, in + 1 + least(mostStripped, static_cast<size_t>(end - in - 1)));
      const int lineEnd = lineEndAt(after, end, last);
      if (lineEnd == kUndecided || (cut && !last)) {
        waits = true;
      } else if (lineEnd != kNoLineEnd) {
        in = after + lineEnd;
      } else if (plan.mode == Mode::kLenient) {
        *out++ = *in++;
      } else {
        return cut ? cursor.stop(end, out, Status::kCutEscape) : cursor.stop(in, out, Status::kBrokenEscape);
      }
    } else if ((in + 1 == end || (byte | in[1]) < 0x40) && isBlank(byte)) {
      // The first test passes over a blank before a letter, without a branch that depends on where the words end.
      const uint8_t* after = skipBlanks(in + 1, end);
      const int lineEnd = lineEndAt(after, end, last);
      const size_t stripped = lineEnd == kNoLineEnd ? 0 : least(mostStripped, static_cast<size_t>(after - in));
      while (in < after - stripped) *out++ = *in++;
      waits = lineEnd == kUndecided;
      if (!waits) in = after;
    } else {
      *out++ = byte == '_' ? underscore : byte;
      in++;
    }
  }
  return cursor.stop(in, out);
}

Status decode(const Kernels& kernels, const Plan& plan, Cursor& cursor, bool last) {
  Status status = Status::kDone;
  size_t stretch = kernels.decodeQp ? kShortestStretch : cursor.available();
  for (bool waits = false; status == Status::kDone && !waits && cursor.available() > 0;) {
    if (kernels.decodeQp) {
      const uint8_t* const before = cursor.in;
      kernels.decodeQp(plan, cursor);
      stretch = cursor.in - before >= 32 ? kShortestStretch : least(2 * stretch, kLongestStretch);
    }
    status = decodeStretch(plan, cursor, cursor.in + least(stretch, cursor.available()), last, waits);
  }
  return status;
}

// How much strict mode checks before it decodes it, from the first-level cache.
constexpr size_t kCheckedSlice = 16 * 1024;

// Text without a fault means the same in every mode, so strict mode only has to check it first.
void decodeChecked(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor) {
  for (size_t taken = kCheckedSlice; taken > kCheckedSlice / 2;) {
    uint64_t column = state.column;
    Cursor part = cursor;
    part.inEnd = part.in + kernels.checkStrictQp(plan.lines, column, part.in, least(kCheckedSlice, cursor.available()));
    decode(kernels, plan, part, false);
    // What is left is the start of an escape or of a soft break, or blanks, so it lies in the last line.
    state.column = column > part.available() ? column - part.available() : 0;
    taken = static_cast<size_t>(part.in - cursor.in);
    cursor.stop(part.in, part.out);
  }
}

Status decodeStrictly(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  if (kernels.checkStrictQp) decodeChecked(kernels, plan, state, cursor);
  const int newline = static_cast<int>(plan.lines.mark.length);
  const uint64_t limit = plan.lines.width > 0 ? plan.lines.width : UINT64_MAX;
  const uint8_t *in = cursor.in, *const end = cursor.inEnd;
  uint8_t* out = cursor.out;
  uint64_t column = state.column;
  // Nothing here looks more than two bytes ahead.
  while (end - in > (last ? 0 : 2)) {
    const uint8_t byte = *in;
    if (lineEndAt(in, end, true) == newline) {
      out = plan.lines.mark.write(out);
      in += newline;
      column = 0;
      continue;
    }
    const int next = lineEndAt(in + 1, end, true);
    unsigned value = byte == '_' && plan.header ? ' ' : byte, length = 1;
    if (byte == '=' && next != newline) {
      for (; length < 3; length++) {
        if (in + length == end) return cursor.stop(end, out, Status::kCutEscape);
        const uint8_t digit = in[length] < 'a' ? kHexValues.bytes[in[length]] : kNotHex;
        if (digit == kNotHex) return cursor.stop(in, out, Status::kBrokenEscape);
        value = value << 4 | digit;
      }
    } else if ((byte < ' ' && byte != '\t') || byte > '~') {
      return cursor.stop(in, out, Status::kBadCharacter);
    } else if ((next == newline || next == 0) && isBlank(byte)) {
      return cursor.stop(in, out, Status::kTrailingBlank);
    }
    if (length > limit - column) return cursor.stop(in + (limit - column), out, Status::kLongLine);
    if (byte == '=' && length == 1) {
      in += 1 + newline;
      column = 0;
    } else {
      *out++ = static_cast<uint8_t>(value);
      in += length;
      column += length;
    }
  }
  state.column = column;
  return cursor.stop(in, out);
}

}  // namespace

bool QpDecoder::read(PlanReader& reader, Plan& plan) {
  plan.mode = readMode(reader);
  plan.header = reader.number("header");
  plan.keepsBlanks = reader.number("keepsBlanks");
  plan.lines.read(reader, "lines");
  return plan.lines.mark.length == 1 || plan.lines.mark.length == 2;
}

Status QpDecoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  // No byte of input makes more than one of output.
  const bool whole = cursor.available() <= cursor.room();
  Cursor part = cursor;
  if (!whole) part.inEnd = part.in + part.room();
  const Status status = plan.mode == Mode::kStrict ? decodeStrictly(kernels, plan, state, part, last && whole)
                                                   : decode(kernels, plan, part, last && whole);
  return cursor.stop(part.in, part.out, status == Status::kDone && !whole ? Status::kNeedRoom : status);
}

}  // namespace sevenbit

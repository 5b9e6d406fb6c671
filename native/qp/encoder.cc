#include "../core/kernels.h"
#include "../simd/tables.h"

namespace sevenbit {

bool QpEncoder::read(PlanReader& reader, Plan& plan) {
  reader.table("literals", plan.literals);
  plan.lines.read(reader, "lines");
  plan.binary = reader.number("binary");
  plan.escapeLeadingDot = reader.number("escapeLeadingDot");
  plan.literalSet = ByteSet::of(plan.literals);
  // A line must hold an escape and the `=` of a soft break.
  return plan.lines.width == 0 || plan.lines.width >= 4;
}

Status QpEncoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  if (kernels.encodeQp) kernels.encodeQp(plan, state, cursor);

  const Mark newline = plan.lines.mark;
  const uint64_t width = plan.lines.width;
  const bool binary = plan.binary, escapeLeadingDot = plan.escapeLeadingDot;
  // The most that one byte adds: a soft break and an escape.
  const size_t most = 1 + static_cast<size_t>(newline.length) + 3;
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  uint64_t column = state.column;
  Status status = Status::kDone;
  for (; in < inEnd; in++) {
    if (static_cast<size_t>(outEnd - out) < most) {
      status = Status::kNeedRoom;
      break;
    }
    const uint8_t byte = *in;
    uint8_t literal = plan.literals[byte];
    if (literal == 0 && !binary) {
      const int lineEnd = lineEndAt(in, inEnd, last);
      if (lineEnd == kUndecided) break;
      if (lineEnd > 0) {
        in += lineEnd - 1;
        out = newline.write(out);
        column = 0;
        continue;
      }
    }
    // Only a byte near the limit, or one before a control character or the end, can depend on a line end after it.
    if ((width > 0 && column + 3 >= width) || in + 1 == inEnd || in[1] <= '\r') {
      const int next = binary && in + 1 < inEnd ? kNoLineEnd : lineEndAt(in + 1, inEnd, last);
      const bool matters = isBlank(byte) || (width > 0 && column + 3 >= width);
      if (next == kUndecided && matters) break;
      const bool endsLine = next >= 0;
      if (endsLine && isBlank(byte)) literal = 0;
      if (width > 0 && column + (literal == 0 ? 3 : 1) > (endsLine ? width : width - 1)) {
        *out = '=';
        out = newline.write(out + 1);
        column = 0;
      }
    }
    if (literal == 0 || (column == 0 && byte == '.' && escapeLeadingDot)) {
      out[0] = '=';
      out[1] = kHexDigits.bytes[byte >> 4];
      out[2] = kHexDigits.bytes[byte & 15];
      out += 3;
      column += 3;
    } else {
      *out++ = literal;
      column++;
    }
  }
  state.column = width > 0 ? column : column != 0;
  return cursor.stop(in, out, status);
}

}  // namespace sevenbit

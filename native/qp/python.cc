#include "../core/kernels.h"

namespace sevenbit {
namespace {

// A soft break and an escape.
constexpr ptrdiff_t kMostPerByte = 6;
// Whether a blank ends its line depends on the two bytes after it.
constexpr ptrdiff_t kLookahead = 2;

// Writes `literal`, or the escape of `byte` if that is 0, and returns the length. It always stores three bytes, since
// on binary data a branch would be mispredicted half the time.
size_t spell(uint8_t* out, uint8_t byte, uint8_t literal) {
  const size_t escapes = literal == 0;
  out[0] = static_cast<uint8_t>(literal + escapes * '=');
  out[1] = "0123456789ABCDEF"[byte >> 4];
  out[2] = "0123456789ABCDEF"[byte & 15];
  return 1 + 2 * escapes;
}

uint8_t* writeNewline(uint8_t* out, bool isCrlf) {
  if (isCrlf) *out++ = '\r';
  *out++ = '\n';
  return out;
}

}  // namespace

bool PythonQpEncoder::read(PlanReader& reader, Plan& plan) {
  reader.table("literals", plan.literals);
  plan.isText = reader.number("isText");
  plan.isCrlf = reader.number("isCrlf");
  plan.literalSet = ByteSet::of(plan.literals);
  if (plan.isText) plan.literalSet.add('\n');
  return true;
}

Status PythonQpEncoder::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  const bool isText = plan.isText, isCrlf = plan.isCrlf;
  uint64_t column = state.column;
  Status status = Status::kDone;
  for (bool triesKernel = kernels.encodePythonQp != nullptr; inEnd - in > (last ? 0 : kLookahead);) {
    if (triesKernel && (isText || column > 0) && column <= kLastColumn) {
      cursor.stop(in, out);
      column = kernels.encodePythonQp(plan, column, cursor);
      in = cursor.in;
      out = cursor.out;
      triesKernel = false;
      continue;
    }
    // Away from both ends of a line, the table alone decides.
    if (column > 0 && outEnd - out > static_cast<ptrdiff_t>(kLastColumn) && *in != '\n') {
      for (; column <= kLastColumn - 3 && inEnd - in > kLookahead + 1 && in[1] != '\n' && in[2] != '\n'; in++) {
        const size_t length = spell(out, *in, plan.literals[*in]);
        out += length;
        column += length;
      }
    }
    if (outEnd - out < kMostPerByte) {
      status = Status::kNeedRoom;
      break;
    }
    if (const int lineEnd = isText ? lineEndAt(in, inEnd, true) : 0; lineEnd > 0) {
      out = writeNewline(out, isCrlf);
      in += lineEnd;
      column = 0;
      continue;
    }
    const uint8_t byte = *in++;
    const bool isLast = in == inEnd;
    const uint8_t next = isLast ? 0 : *in;
    const bool isLoneDot = byte == '.' && column == 0 && (next == '\n' || next == '\r' || next == 0);
    uint8_t literal = isLoneDot || (isLast && isBlank(byte)) ? 0 : plan.literals[byte];
    if (literal == 0 ? column > kLastColumn - 3 : column >= kLastColumn && !isLast && next != '\n') {
      *out++ = '=';
      out = writeNewline(out, isCrlf);
      column = 0;
    }
    // The escape of a last blank may take the line past its limit.
    if (isText && isBlank(literal) && lineEndAt(in, inEnd, true) > 0) literal = 0;
    const size_t length = spell(out, byte, literal);
    out += length;
    column += length;
  }
  state.column = column;
  return cursor.stop(in, out, status);
}

}  // namespace sevenbit

#include "../core/kernels.h"
#include "../simd/tables.h"
#include "../text/text.h"

namespace sevenbit {
namespace {

bool isCrOrLf(uint8_t byte) { return byte == '\r' || byte == '\n'; }

bool invitesBreak(uint8_t byte) { return isBlank(byte) || byte == '.' || byte == ',' || byte == '!' || byte == '?'; }

constexpr int kNoEscape = -1, kBrokenEscape = -2;

// The byte of the escape that ends at `end`.
int escapeBefore(const uint8_t* line, size_t end) {
  if (end < 3 || line[end - 3] != '=') return kNoEscape;
  const uint8_t high = kHexValues.bytes[line[end - 2]], low = kHexValues.bytes[line[end - 1]];
  return (high | low) == kNotHex ? kBrokenEscape : high << 4 | low;
}

constexpr size_t kNoBreakPoint = SIZE_MAX;

// How much of a full line stays on it.
size_t breakPoint(const uint8_t* line, size_t width) {
  size_t end = width;
  while (end > width - width / 3 && !invitesBreak(line[end - 1])) end--;
  if (end == width - width / 3) {
    // With no good place near the end, keep an escape whole, and the escapes of one UTF-8 character too.
    end = line[width - 1] == '=' ? width - 1 : line[width - 2] == '=' ? width - 2 : width;
    size_t start = end;
    for (int byte = 0; byte < 0xc0; start -= 3) {
      byte = escapeBefore(line, start);
      if (byte == kBrokenEscape) return kNoBreakPoint;
      if (byte < 0x80) break;
    }
    if (start > (std::memcmp(line, "=2D", 3) == 0 ? 3u : 0u)) end = start;
  }
  if (end < width) return end;
  // The `=` needs a place.
  const int last = escapeBefore(line, width);
  return last == kBrokenEscape ? kNoBreakPoint : width - (last == kNoEscape ? 1 : 3);
}

// Writes one line, with its hard or soft end. The input holds that end, or two bytes more than a line, or is the last.
bool wrapLine(size_t width, LibqpWrapper::State& state, Cursor& cursor) {
  const uint8_t* const in = cursor.in;
  uint8_t* const out = cursor.out;
  const size_t seen = least(cursor.available(), width + 2);
  const auto* const feed = static_cast<const uint8_t*>(std::memchr(in, '\n', seen));
  const size_t whole = feed ? static_cast<size_t>(feed + 1 - in) : seen;
  const size_t length = feed ? whole - 1 - (feed > in && feed[-1] == '\r') : seen;

  // A line that starts with a hyphen could pass for a MIME boundary.
  const size_t growth = state.isAfterSoftBreak && *in == '-' ? 2 : 0;
  std::memcpy(out + growth, in, whole);
  if (growth > 0) std::memcpy(out, "=2D", 3);
  state.isAfterSoftBreak = length + growth > width;
  if (!state.isAfterSoftBreak) {
    cursor.stop(in + whole, out + growth + whole);
    return true;
  }
  const size_t point = breakPoint(out, width), end = point > growth ? point : 1 + growth;
  if (point == kNoBreakPoint) return false;
  std::memcpy(out + end, "=\r\n", 3);
  cursor.stop(in + end - growth, out + end + 3);
  return true;
}

}  // namespace

Status LibqpEncoder::advance(const Kernels& kernels, const Plan&, State& state, Cursor& cursor, bool last) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  bool isAfterLineEnd = state.isAfterLineEnd, triesKernel = kernels.encodeLibqp != nullptr;
  while (inEnd - in > (last ? 0 : 1) && outEnd - out >= 3) {
    const uint8_t byte = *in++;
    const bool escapes = isBlank(byte) ? in == inEnd || isCrOrLf(*in)
                         : byte == '-' ? isAfterLineEnd
                                       : (byte < ' ' && !isCrOrLf(byte)) || byte == '=' || byte > '~';
    out[0] = escapes ? uint8_t{'='} : byte;
    out[1] = kHexDigits.bytes[byte >> 4];
    out[2] = kHexDigits.bytes[byte & 15];
    out += escapes ? 3 : 1;
    if (triesKernel) {
      cursor.stop(in, out);
      kernels.encodeLibqp(cursor);
      in = cursor.in;
      out = cursor.out;
      triesKernel = false;
    }
    isAfterLineEnd = isCrOrLf(in[-1]);
  }
  state.isAfterLineEnd = isAfterLineEnd;
  return cursor.stop(in, out, inEnd - in > (last ? 0 : 1) ? Status::kNeedRoom : Status::kDone);
}

Status LibqpWrapper::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool last) {
  const size_t width = static_cast<size_t>(plan.width);
  // No more can be taken than there is room for.
  const size_t offered = least(cursor.available(), cursor.room()), ascii = asciiLength(kernels, cursor.in, offered);
  const bool whole = ascii == cursor.available();
  Cursor part = cursor;
  part.inEnd = part.in + ascii;
  for (;;) {
    if (kernels.wrapLibqp) kernels.wrapLibqp(width, state, part);
    if (part.available() < (last && whole ? 1 : width + 2)) break;
    // The two bytes after the line, and what its hyphen adds.
    if (part.room() < width + 4) return cursor.stop(part.in, part.out, Status::kNeedRoom);
    if (!wrapLine(width, state, part)) return cursor.stop(part.in, part.out, Status::kBrokenEscape);
  }
  if (ascii < offered) return cursor.stop(part.inEnd, part.out, Status::kBadCharacter);
  return cursor.stop(part.in, part.out, whole ? Status::kDone : Status::kNeedRoom);
}

}  // namespace sevenbit

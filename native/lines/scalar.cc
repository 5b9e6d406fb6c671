#include "../core/kernels.h"
#include "../text/text.h"

namespace sevenbit {

void wrapText(const Kernels& kernels, const Wrap& wrap, uint64_t& column, Cursor& cursor) {
  while (cursor.available() > 0) {
    if (wrap.width > 0 && column == wrap.width) {
      if (kernels.copyLines) kernels.copyLines(wrap, static_cast<size_t>(cursor.available() / wrap.width), cursor);
      if (cursor.available() == 0) return;
      cursor.out = wrap.mark.write(cursor.out);
      column = 0;
    }
    const bool fits = wrap.width == 0 || cursor.available() <= wrap.width - column;
    const size_t length = fits ? cursor.available() : static_cast<size_t>(wrap.width - column);
    std::memcpy(cursor.out, cursor.in, length);
    cursor.stop(cursor.in + length, cursor.out + length);
    column = wrap.width == 0 ? 1 : column + length;
  }
}

Status LineWrapper::advance(const Kernels& kernels, const Plan& plan, State& state, Cursor& cursor, bool) {
  while (cursor.available() > 0) {
    // The kernel reads past what it copies, so the last bytes go without it.
    const bool isTail = cursor.available() <= kMaxVector;
    size_t count = isTail ? cursor.available() : least(cursor.available() - kMaxVector, 4 * kStagedCharacters);
    while (plan.lines.lengthOf(state.column, count) > cursor.room()) count /= 2;
    if (count == 0) return Status::kNeedRoom;
    count = asciiLength(kernels, cursor.in, count);
    if (count == 0) return Status::kBadCharacter;
    Cursor part = cursor;
    part.inEnd = part.in + count;
    wrapText(isTail ? Kernels{} : kernels, plan.lines, state.column, part);
    cursor.stop(part.in, part.out);
  }
  return Status::kDone;
}

}  // namespace sevenbit

#include "../core/kernels.h"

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

}  // namespace sevenbit

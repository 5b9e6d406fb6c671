// Each line is copied in whole vectors. The next mark and line overwrite the excess.
inline void copyLines(const Wrap& given, size_t count, Cursor& cursor) {
  const Wrap wrap = given;
  const size_t width = static_cast<size_t>(wrap.width);
  const size_t reach = sizeof wrap.mark.text + width + kWidth;
  const uint8_t* in = cursor.in;
  uint8_t* out = cursor.out;
  for (const uint8_t* const outEnd = cursor.outEnd; count > 0 && distance(out, outEnd) >= reach; count--) {
    out = wrap.mark.writeLoosely(out);
    for (size_t i = 0; i < width; i += kWidth) store(out + i, load(in + i));
    in += width;
    out += width;
  }
  cursor.stop(in, out);
}

// Follows the column through a text, a vector at a time. It does not see the lines that lie within one vector, so it
// serves only limits of `kWidth` and more. The CR of a CRLF does not count, and there must be no other.
struct LineMeter {
  uint64_t column;

  // The length of the line that the vector continues, as far as the vector shows it.
  SEVENBIT_INLINE uint64_t reach(uint64_t feeds, uint64_t returns) const {
    return column + bytesBefore(feeds | returns);
  }

  SEVENBIT_INLINE void pass(uint64_t feeds, uint64_t returns) {
    // A mask, since a branch on whether a line ends here would be mispredicted.
    const uint64_t continued = (column + 1) & (uint64_t{0} - (feeds == 0));
    column = continued + (kWidth - 1 - highestBit(feeds | 1)) - (returns >> (kWidth - 1));
  }
};

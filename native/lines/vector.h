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

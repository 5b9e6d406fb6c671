#include "../core/kernels.h"
#include "text.h"

namespace sevenbit {
namespace {

uint8_t* writeCodePoint(uint32_t code, uint8_t* out) {
  const int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  // The first byte of a sequence starts with as many ones as the sequence has bytes.
  *out++ = static_cast<uint8_t>(following == 0 ? code : 0xff80 >> following | code >> 6 * following);
  for (int i = following; i-- > 0;) *out++ = static_cast<uint8_t>(0x80 | (code >> 6 * i & 0x3f));
  return out;
}

}  // namespace

size_t asciiLength(const Kernels& kernels, const uint8_t* data, size_t length) {
  size_t i = kernels.skipAscii ? kernels.skipAscii(data, length) : 0;
  while (i < length && data[i] < 0x80) i++;
  return i;
}

uint8_t* latin1ToUtf8(const Kernels&, const uint8_t* in, size_t count, uint8_t* out) {
  for (size_t i = 0; i < count; i++) out = writeCodePoint(in[i], out);
  return out;
}

uint8_t* utf16ToUtf8(const Kernels&, const char16_t* in, size_t count, uint8_t* out) {
  for (size_t i = 0; i < count; i++) {
    uint32_t code = in[i];
    if ((code & 0xf800) == 0xd800) {
      const bool isPair = code < 0xdc00 && i + 1 < count && (in[i + 1] & 0xfc00) == 0xdc00;
      code = isPair ? 0x10000 + ((code & 0x3ff) << 10 | (in[++i] & 0x3ff)) : 0xfffd;
    }
    out = writeCodePoint(code, out);
  }
  return out;
}

}  // namespace sevenbit

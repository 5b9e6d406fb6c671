#include "../core/kernels.h"
#include "text.h"

namespace sevenbit {
namespace {

// How many units the scalar code takes when the kernel has met a surrogate. It doubles while the kernel gets nowhere.
constexpr size_t kShortestStretch = kMaxVector / 4, kLongestStretch = 1024;

// A byte that follows the first of a sequence.
uint8_t trail(uint32_t bits) { return static_cast<uint8_t>(0x80 | (bits & 0x3f)); }

// Converts the units until `until`, and the second half of a pair that starts before it.
uint8_t* writeUnits(const char16_t*& from, const char16_t* until, const char16_t* end, uint8_t* out) {
  const char16_t* in = from;
  while (in < until) {
    uint32_t code = *in++;
    if (code < 0x80) {
      *out++ = static_cast<uint8_t>(code);
      continue;
    }
    if (code < 0x800) {
      *out++ = static_cast<uint8_t>(0xc0 | code >> 6);
    } else if ((code & 0xfc00) == 0xd800 && in < end && (*in & 0xfc00) == 0xdc00) {
      code = 0x10000 + ((code & 0x3ff) << 10 | (*in++ & 0x3ff));
      *out++ = static_cast<uint8_t>(0xf0 | code >> 18);
      *out++ = trail(code >> 12);
      *out++ = trail(code >> 6);
    } else {
      if ((code & 0xf800) == 0xd800) code = 0xfffd;
      *out++ = static_cast<uint8_t>(0xe0 | code >> 12);
      *out++ = trail(code >> 6);
    }
    *out++ = trail(code);
  }
  from = in;
  return out;
}

}  // namespace

size_t asciiLength(const Kernels& kernels, const uint8_t* data, size_t length) {
  size_t i = kernels.skipAscii ? kernels.skipAscii(data, length) : 0;
  while (i < length && data[i] < 0x80) i++;
  return i;
}

uint8_t* latin1ToUtf8(const Kernels& kernels, const uint8_t* in, size_t count, uint8_t* out) {
  Cursor cursor{in, in + count, out, out + utf8Room(count)};
  if (kernels.encodeLatin1) kernels.encodeLatin1(cursor);
  const uint8_t* const end = cursor.inEnd;
  // It always stores two bytes, since where the accents fall cannot be predicted.
  for (in = cursor.in, out = cursor.out; in < end; in++) {
    const uint8_t byte = *in;
    out[0] = byte < 0x80 ? byte : static_cast<uint8_t>(0xc0 | byte >> 6);
    out[1] = trail(byte);
    out += 1 + (byte >> 7);
  }
  return out;
}

uint8_t* utf16ToUtf8(const Kernels& kernels, const char16_t* in, size_t count, uint8_t* out) {
  const char16_t* const end = in + count;
  if (!kernels.encodeUtf16) return writeUnits(in, end, end, out);
  uint8_t* const outEnd = out + utf8Room(count);
  for (size_t stretch = kShortestStretch; in < end;) {
    Cursor cursor{reinterpret_cast<const uint8_t*>(in), reinterpret_cast<const uint8_t*>(end), out, outEnd};
    kernels.encodeUtf16(cursor);
    const size_t left = cursor.available() / 2;
    stretch = end - left > in ? kShortestStretch : least(2 * stretch, kLongestStretch);
    in = end - left;
    out = writeUnits(in, in + least(stretch, left), end, cursor.out);
  }
  return out;
}

}  // namespace sevenbit

#include "../core/kernels.h"
#include "text.h"

namespace sevenbit {
namespace {

constexpr uint32_t kNoCharacter = 0xffffffff;

// Reads one sequence whose first byte is not ASCII. Only the shortest spelling of a Unicode scalar value is UTF-8.
uint32_t readSequence(uint32_t lead, const uint8_t*& in, const uint8_t* end) {
  constexpr uint32_t kLeastCodes[] = {0, 0x80, 0x800, 0x10000};
  const int trails = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
  if (lead < 0xc0 || lead >= 0xf8 || end - in < trails) return kNoCharacter;
  uint32_t code = lead & (0x3f >> trails);
  for (int i = 0; i < trails; i++) {
    const uint8_t byte = *in++;
    if ((byte & 0xc0) != 0x80) return kNoCharacter;
    code = code << 6 | (byte & 0x3f);
  }
  const bool isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code < kLeastCodes[trails] || code > 0x10ffff || isSurrogate ? kNoCharacter : code;
}

template <class Unit>
Unit* readUnits(const uint8_t* in, size_t count, Unit* out) {
  constexpr uint32_t kLargestCode = sizeof(Unit) == 1 ? 0xff : 0x10ffff;
  for (const uint8_t* const end = in + count; in < end;) {
    uint32_t code = *in++;
    if (code >= 0x80) {
      code = readSequence(code, in, end);
      if (code > kLargestCode) return nullptr;
      if (code >= 0x10000) {
        *out++ = static_cast<Unit>(0xd800 | (code - 0x10000) >> 10);
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    *out++ = static_cast<Unit>(code);
  }
  return out;
}

}  // namespace

uint8_t* utf8ToLatin1(const Kernels& kernels, const uint8_t* in, size_t count, uint8_t* out) {
  return (kernels.decodeToLatin1 ? kernels.decodeToLatin1 : readUnits<uint8_t>)(in, count, out);
}

char16_t* utf8ToUtf16(const Kernels& kernels, const uint8_t* in, size_t count, char16_t* out) {
  uint8_t* const end =
      kernels.decodeToUtf16 ? kernels.decodeToUtf16(in, count, reinterpret_cast<uint8_t*>(out)) : nullptr;
  return end ? reinterpret_cast<char16_t*>(end) : readUnits(in, count, out);
}

bool charsetToUtf16(const Kernels& kernels, const UpperHalf& half, const uint8_t* in, size_t count, char16_t* out) {
  if (kernels.decodeCharset) return kernels.decodeCharset(half, in, count, reinterpret_cast<uint8_t*>(out));
  // A whole table, since where the accents fall cannot be predicted.
  char16_t units[256];
  for (size_t i = 0; i < 128; i++) {
    units[i] = static_cast<char16_t>(i);
    units[128 + i] = static_cast<char16_t>(half.high[i] << 8 | half.low[i]);
  }
  unsigned changes = 0;
  for (size_t i = 0; i < count; i++) {
    const uint8_t byte = in[i];
    out[i] = units[byte];
    changes |= units[byte] ^ byte;
  }
  return changes == 0;
}

}  // namespace sevenbit

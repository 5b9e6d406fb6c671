// The input of a call, as bytes.
#pragma once

#include "../simd/target.h"
#include "call.h"

namespace sevenbit {

// The argument after a source is the length of its bytes, or one of these for a string. lib/engine/addon.ts mirrors it.
enum Form : int64_t { kLatin1 = -1, kUtf16 = -2, kLatin1AsItIs = -3 };

// Writes a string to `to`, which has `utf8Room(kMostUnits)`, and returns the count of bytes.
template <size_t Count>
SEVENBIT_INLINE size_t readString(Call<Count>& call, napi_value string, int64_t form, uint8_t* to) {
  char16_t* const units = call.workspace().units.begin();
  size_t length = 0;
  call.require(call.ok() && form < 0 && form >= kLatin1AsItIs &&
               (form == kUtf16 ? napi_get_value_string_utf16(call.env(), string, units, kMostUnits + 2, &length)
                               : napi_get_value_string_latin1(call.env(), string, reinterpret_cast<char*>(to),
                                                              kMostUnits + 2, &length)) == napi_ok &&
               length <= kMostUnits);
  if (!call.ok()) return 0;
  if (form == kLatin1AsItIs) return length;
  if (form == kUtf16) return static_cast<size_t>(utf16ToUtf8(call.kernels(), units, length, to) - to);

  const size_t ascii = asciiLength(call.kernels(), to, length);
  if (ascii == length) return length;
  const auto* const rest = static_cast<uint8_t*>(std::memcpy(units, to + ascii, length - ascii));
  return static_cast<size_t>(latin1ToUtf8(call.kernels(), rest, length - ascii, to + ascii) - to);
}

// Reads the arguments `index` and `index + 1`.
template <size_t Count>
SEVENBIT_INLINE Memory readSource(Call<Count>& call, size_t index) {
  const int64_t form = call.integer(index + 1);
  if (form < 0) {
    uint8_t* const text = call.workspace().text.begin();
    return {text, readString(call, call[index], form, text)};
  }
  const Memory bytes = call.bytes(index);
  call.require(static_cast<uint64_t>(form) <= bytes.length);
  return {bytes.data, call.ok() ? static_cast<size_t>(form) : 0};
}

}  // namespace sevenbit

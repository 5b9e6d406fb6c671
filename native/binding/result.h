// The result of a call, as a string.
#pragma once

#include <new>

#include "call.h"

namespace sevenbit {

// Each gives null where the runtime cannot make the string.
inline napi_value makeString(napi_env env, const uint8_t* latin1, const uint8_t* end) {
  napi_value string = nullptr;
  napi_create_string_latin1(env, reinterpret_cast<const char*>(latin1), static_cast<size_t>(end - latin1), &string);
  return string;
}

inline napi_value makeString(napi_env env, const char16_t* utf16, const char16_t* end) {
  napi_value string = nullptr;
  napi_create_string_utf16(env, utf16, static_cast<size_t>(end - utf16), &string);
  return string;
}

// Null for bytes that are not UTF-8. The string has one byte to a character where it can, which halves its memory.
template <size_t Count>
napi_value stringOfUtf8(Call<Count>& call, const uint8_t* bytes, size_t length) {
  const Kernels& kernels = call.kernels();
  if (asciiLength(kernels, bytes, length) == length) return makeString(call.env(), bytes, bytes + length);

  char16_t* units = call.workspace().units.begin();
  std::unique_ptr<char16_t[]> longer;
  if (length > kMostUnits) {
    longer.reset(new (std::nothrow) char16_t[unitRoom(length)]);
    if (!(units = longer.get())) return nullptr;
  }
  auto* const latin1 = reinterpret_cast<uint8_t*>(units);
  if (const uint8_t* end = utf8ToLatin1(kernels, bytes, length, latin1)) return makeString(call.env(), latin1, end);
  const char16_t* const end = utf8ToUtf16(kernels, bytes, length, units);
  return end ? makeString(call.env(), units, end) : nullptr;
}

}  // namespace sevenbit

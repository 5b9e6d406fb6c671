// The result of a call, as a string.
#pragma once

#include <new>

#include "call.h"
#include "huge_pages.h"

namespace sevenbit {

// Each gives `nullptr`, which JavaScript sees as `undefined`, where the runtime cannot make the string.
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

// Room for the units that `length` bytes give: the work memory, or else memory that lasts for this call, if there is
// any.
class UnitMemory {
 public:
  UnitMemory(const Workspace& workspace, size_t length) : units_(workspace.units.begin()) {
    if (length <= kMostUnits) return;
    own_.reset(units_ = new (std::nothrow) char16_t[unitRoom(length)]);
    if (units_ && 2 * length >= kHugeLength) adviseHugePages(units_, 2 * length);
  }

  char16_t* get() const { return units_; }

 private:
  std::unique_ptr<char16_t[]> own_;
  char16_t* units_;
};

// JavaScript's `null` for bytes that are not UTF-8. The string has one byte to a character where it can.
template <size_t Count>
napi_value stringOfUtf8(Call<Count>& call, const uint8_t* bytes, size_t length) {
  const Kernels& kernels = call.kernels();
  if (asciiLength(kernels, bytes, length) == length) return makeString(call.env(), bytes, bytes + length);

  const UnitMemory memory(call.workspace(), length);
  char16_t* const units = memory.get();
  if (!units) return nullptr;
  auto* const latin1 = reinterpret_cast<uint8_t*>(units);
  if (const uint8_t* end = utf8ToLatin1(kernels, bytes, length, latin1)) return makeString(call.env(), latin1, end);
  if (const char16_t* end = utf8ToUtf16(kernels, bytes, length, units)) return makeString(call.env(), units, end);
  napi_value null = nullptr;
  napi_get_null(call.env(), &null);
  return null;
}

template <size_t Count>
napi_value stringOfCharset(Call<Count>& call, const UpperHalf& half, const uint8_t* bytes, size_t length) {
  if (asciiLength(call.kernels(), bytes, length) < length) {
    const UnitMemory memory(call.workspace(), length);
    char16_t* const units = memory.get();
    if (!units) return nullptr;
    if (!charsetToUtf16(call.kernels(), half, bytes, length, units))
      return makeString(call.env(), units, units + length);
  }
  return makeString(call.env(), bytes, bytes + length);
}

}  // namespace sevenbit

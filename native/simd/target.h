// Code between SEVENBIT_TARGET and SEVENBIT_END_TARGET may use the named instructions; no other code does, so one
// binary runs on every CPU. Include all other headers first: an inline function from one of them, compiled inside
// such a region, could be the copy that the linker keeps for everyone.
#pragma once

#include <cstdint>
#include <cstring>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define SEVENBIT_X64 1
// GCC 12 warns of the values that its own header leaves undefined on purpose (GCC bug 105593).
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#include <immintrin.h>
#pragma GCC diagnostic pop
#else
#include <immintrin.h>
#endif
#elif (defined(__aarch64__) && !defined(__AARCH64EB__)) || defined(_M_ARM64)
#define SEVENBIT_ARM64 1
#include <arm_neon.h>
#endif

#define SEVENBIT_PRAGMA(text) _Pragma(#text)

#if defined(__clang__)
#define SEVENBIT_TARGET(features) \
  SEVENBIT_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define SEVENBIT_END_TARGET SEVENBIT_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define SEVENBIT_TARGET(features) SEVENBIT_PRAGMA(GCC push_options) SEVENBIT_PRAGMA(GCC target(features))
#define SEVENBIT_END_TARGET SEVENBIT_PRAGMA(GCC pop_options)
#else
#define SEVENBIT_TARGET(features)
#define SEVENBIT_END_TARGET
#endif

#if defined(__GNUC__) || defined(__clang__)
#define SEVENBIT_INLINE inline __attribute__((always_inline))
#else
#include <intrin.h>
#define SEVENBIT_INLINE __forceinline
#endif

namespace sevenbit {

SEVENBIT_INLINE void prefetch([[maybe_unused]] const uint8_t* address) {
#if defined(__GNUC__) || defined(__clang__)
  __builtin_prefetch(address);
#elif defined(SEVENBIT_X64)
  _mm_prefetch(reinterpret_cast<const char*>(address), _MM_HINT_T0);
#endif
}

// Copies fewer than 32 bytes, in two moves that may overlap. A call to memcpy would cost more than the copy.
SEVENBIT_INLINE void copyShort(uint8_t* to, const uint8_t* from, size_t count) {
  const auto copyEnds = [&](size_t size) {
    std::memcpy(to, from, size);
    std::memcpy(to + count - size, from + count - size, size);
  };
  if (count >= 16) return copyEnds(16);
  if (count >= 8) return copyEnds(8);
  if (count >= 4) return copyEnds(4);
  if (count >= 2) return copyEnds(2);
  if (count == 1) *to = *from;
}

// The index of the lowest bit that is set. There must be one.
SEVENBIT_INLINE unsigned lowestBit(uint64_t bits) {
#if defined(__GNUC__) || defined(__clang__)
  return static_cast<unsigned>(__builtin_ctzll(bits));
#else
  unsigned long index;
  _BitScanForward64(&index, bits);
  return index;
#endif
}

// The index of the highest bit that is set. There must be one.
SEVENBIT_INLINE unsigned highestBit(uint64_t bits) {
#if defined(__GNUC__) || defined(__clang__)
  return 63 - static_cast<unsigned>(__builtin_clzll(bits));
#else
  unsigned long index;
  _BitScanReverse64(&index, bits);
  return index;
#endif
}

}  // namespace sevenbit

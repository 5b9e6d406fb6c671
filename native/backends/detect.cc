#include "backends.h"

#if defined(SEVENBIT_X64) && defined(_MSC_VER)
#include <intrin.h>
#elif defined(SEVENBIT_X64)
#include <cpuid.h>
#elif defined(SEVENBIT_ARM64) && defined(_WIN32)
#include <windows.h>
#elif defined(SEVENBIT_ARM64) && defined(__linux__)
#include <sys/auxv.h>
#endif

namespace sevenbit {
namespace {

constexpr Kernels kNoKernels{};

#if defined(SEVENBIT_X64) || defined(SEVENBIT_ARM64)
Kernels withCrc(Kernels kernels, FoldCrc* fold, SumCastagnoli* castagnoli = nullptr) {
  kernels.foldCrc = fold;
  kernels.sumCastagnoli = castagnoli;
  return kernels;
}
#endif

#if defined(SEVENBIT_X64)

struct CpuidLeaf {
  unsigned eax, ebx, ecx, edx;
};

CpuidLeaf cpuid(unsigned number) {
  CpuidLeaf leaf{};
#ifdef _MSC_VER
  int words[4];
  __cpuidex(words, static_cast<int>(number), 0);
  std::memcpy(&leaf, words, sizeof leaf);
#else
  __cpuid_count(number, 0, leaf.eax, leaf.ebx, leaf.ecx, leaf.edx);
#endif
  return leaf;
}

// XCR0: which registers the system saves when it switches threads.
uint64_t savedRegisters() {
#if defined(__GNUC__) || defined(__clang__)
  unsigned low, high;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
#else
  return _xgetbv(0);
#endif
}

constexpr bool hasAll(uint64_t word, uint64_t wanted) { return (word & wanted) == wanted; }

// macOS hides these registers from XCR0 until a thread has used them, so there the answer would depend on what ran
// before us. And before 12.2 it can lose the mask registers in a signal, which would give wrong bytes. So Macs run
// AVX2.
constexpr bool keepsAvx512Registers([[maybe_unused]] uint64_t saved) {
#ifdef __APPLE__
  return false;
#else
  constexpr unsigned kZmmState = 0xe0;
  return hasAll(saved, kZmmState);
#endif
}

// Zen 5, family 0x1a, runs three crc32 instructions a cycle. CPUs that run one would hold their multiplier back.
bool hasFastCrcInstruction() {
  constexpr unsigned kAuth = 0x68747541;  // The start of "AuthenticAMD".
  const unsigned signature = cpuid(1).eax;
  return cpuid(0).ebx == kAuth && (signature >> 8 & 0xf) + (signature >> 20 & 0xff) >= 0x1a;
}

size_t findVectorBackends(Backend* backends) {
  constexpr unsigned kPclmul = 1u << 1, kPopcnt = 1u << 23, kOsxsave = 1u << 27, kAvx = 1u << 28;  // leaf 1, ECX
  constexpr unsigned kBmi = 1u << 3, kAvx2 = 1u << 5, kBmi2 = 1u << 8;                             // leaf 7, EBX
  constexpr unsigned kAvx512F = 1u << 16, kAvx512Bw = 1u << 30, kAvx512Vl = 1u << 31;              // leaf 7, EBX
  constexpr unsigned kVbmi = 1u << 1, kVbmi2 = 1u << 6, kVpclmul = 1u << 10;                       // leaf 7, ECX
  constexpr unsigned kYmmState = 0x06;

  if (cpuid(0).eax < 7 || !hasAll(cpuid(1).ecx, kPclmul | kPopcnt | kOsxsave | kAvx)) return 0;
  const CpuidLeaf features = cpuid(7);
  const uint64_t saved = savedRegisters();
  if (!hasAll(saved, kYmmState) || !hasAll(features.ebx, kBmi | kAvx2 | kBmi2)) return 0;

  static const bool shares = hasFastCrcInstruction();
  size_t count = 0;
  if (keepsAvx512Registers(saved) && hasAll(features.ebx, kAvx512F | kAvx512Bw | kAvx512Vl) &&
      hasAll(features.ecx, kVbmi | kVbmi2 | kVpclmul)) {
    static const Kernels widest =
        withCrc(avx512::kKernels, avx512::kKernels.foldCrc, shares ? avx512::sumWideCastagnoli : nullptr);
    backends[count++] = {"avx512", &widest};
  }
  static const Kernels withWideCrc =
      withCrc(avx2::kKernels, avx2_vpclmul::foldWideCrc, shares ? avx2_vpclmul::sumWideCastagnoli : nullptr);
  backends[count++] = {"avx2", hasAll(features.ecx, kVpclmul) ? &withWideCrc : &avx2::kKernels};
  return count;
}

#elif defined(SEVENBIT_ARM64)

bool hasPmull() {
#if defined(__APPLE__)
  return true;
#elif defined(_WIN32)
  return IsProcessorFeaturePresent(PF_ARM_V8_CRYPTO_INSTRUCTIONS_AVAILABLE);
#elif defined(__linux__)
  constexpr unsigned long kHwcapPmull = 1 << 4;
  return (getauxval(AT_HWCAP) & kHwcapPmull) != 0;
#else
  return false;
#endif
}

// Every arm64 CPU has NEON. Some, as in the Raspberry Pi 4, lack PMULL, and sum CRCs by tables.
size_t findVectorBackends(Backend* backends) {
  static const Kernels withoutPmull = withCrc(neon::kKernels, nullptr);
  backends[0] = {"neon", hasPmull() ? &neon::kKernels : &withoutPmull};
  return 1;
}

#else

size_t findVectorBackends(Backend*) { return 0; }

#endif

}  // namespace

size_t findBackends(Backend (&backends)[kMaxBackends]) {
  const size_t count = findVectorBackends(backends);
  backends[count] = {"scalar", &kNoKernels};
  return count + 1;
}

}  // namespace sevenbit

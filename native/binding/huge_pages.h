// Fresh pages cost several times what the kernels do, and huge ones far less.
#pragma once

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

#include <cstddef>
#include <cstdint>

namespace sevenbit {

// It is HUGE_LENGTH in lib/base/bytes.ts.
constexpr size_t kHugeLength = 4 << 20;

// For memory that has not been written yet. Where the system refuses, the memory works as it did.
inline void adviseHugePages([[maybe_unused]] void* memory, [[maybe_unused]] size_t length) {
#ifdef MADV_HUGEPAGE
  // Only whole pages inside the memory.
  const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  const size_t head = (0 - reinterpret_cast<uintptr_t>(memory)) % page;
  if (length > head) madvise(static_cast<uint8_t*>(memory) + head, (length - head) / page * page, MADV_HUGEPAGE);
#endif
}

}  // namespace sevenbit

// Each back end is one file: it includes its thin layer, its primitives, and then the vector code that all share.
// This header brings in everything that those need from outside their target region.
#pragma once

#include "../base85/patterns.h"
#include "../core/kernels.h"
#include "../qp/patterns.h"
#include "../radix/patterns.h"
#include "../run_length/run_length.h"
#include "../simd/tables.h"
#include "../simd/target.h"
#include "../text/patterns.h"

namespace sevenbit {

using FoldCrc = size_t(const CrcModel&, uint64_t crc, const uint8_t* data, size_t length, uint8_t* block);
using SumCastagnoli = size_t(const CrcModel&, uint64_t& crc, const uint8_t* data, size_t length);

namespace avx512 {
extern const Kernels kKernels;
SumCastagnoli sumWideCastagnoli;
}  // namespace avx512
namespace avx2 {
extern const Kernels kKernels;
}
namespace avx2_vpclmul {
FoldCrc foldWideCrc;
SumCastagnoli sumWideCastagnoli;
}  // namespace avx2_vpclmul
namespace neon {
extern const Kernels kKernels;
}

}  // namespace sevenbit

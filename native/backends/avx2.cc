#include "backends.h"

#ifdef SEVENBIT_X64
SEVENBIT_TARGET("avx2,pclmul,bmi,bmi2,popcnt")
namespace sevenbit::avx2 {

#include "../simd/avx2.h"

#include "../simd/common.h"

#include "../crc/pclmul.h"

#include "../base85/lanes.h"
#include "../qp/avx2.h"
#include "../radix/avx2.h"

using CrcLanes = Lanes128;
using Base85Speller = RowTable<6>;

#include "shared.h"

}  // namespace sevenbit::avx2
SEVENBIT_END_TARGET
#endif

#include "backends.h"

#ifdef SEVENBIT_X64
SEVENBIT_TARGET("avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2,vpclmulqdq,pclmul,avx2,bmi,bmi2,popcnt")
namespace sevenbit::avx512 {

#include "../simd/avx512.h"

#include "../simd/common.h"

#include "../crc/pclmul.h"

#include "../crc/avx512.h"

#include "../base85/avx512.h"
#include "../qp/avx512.h"
#include "../radix/avx512.h"

using CrcLanes = Lanes512;
using Base85Speller = TableReader;

#include "shared.h"

#include "../crc/castagnoli.h"

size_t sumWideCastagnoli(const CrcModel& model, uint64_t& crc, const uint8_t* data, size_t length) {
  return sumCastagnoli<Lanes512>(model, crc, data, length);
}

}  // namespace sevenbit::avx512
SEVENBIT_END_TARGET
#endif

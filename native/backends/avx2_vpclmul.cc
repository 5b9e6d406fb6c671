// The AVX2 back end's CRC on CPUs that multiply two blocks at once, as Zen 3 and Alder Lake do.
#include "backends.h"

#ifdef SEVENBIT_X64
SEVENBIT_TARGET("avx2,pclmul,vpclmulqdq")
namespace sevenbit::avx2_vpclmul {

#include "../crc/pclmul.h"

#include "../crc/avx2.h"
#include "../crc/vector.h"

size_t foldWideCrc(const CrcModel& model, uint64_t crc, const uint8_t* data, size_t length, uint8_t* block) {
  return foldCrc<Lanes256>(model, crc, data, length, block);
}

#include "../crc/castagnoli.h"

size_t sumWideCastagnoli(const CrcModel& model, uint64_t& crc, const uint8_t* data, size_t length) {
  return sumCastagnoli<Lanes256>(model, crc, data, length);
}

}  // namespace sevenbit::avx2_vpclmul
SEVENBIT_END_TARGET
#endif

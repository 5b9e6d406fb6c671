#include "kernels.h"

namespace sevenbit {

bool isAscii(const Kernels& kernels, const uint8_t* data, size_t length) {
  uint8_t all = 0;
  for (size_t i = kernels.skipAscii ? kernels.skipAscii(data, length) : 0; i < length; i++) all |= data[i];
  return all < 0x80;
}

}  // namespace sevenbit

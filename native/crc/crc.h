// Any CRC of up to 64 bits. `CrcPlan` in lib/base/plans.ts explains the polynomial and the form of the register.
#pragma once

#include "../core/coder.h"

namespace sevenbit {

// The bytes of one carry-less lane.
constexpr size_t kCrcBlock = 16;

// The polynomial of CRC-32C.
constexpr uint64_t kCastagnoli = uint64_t{0x1edc6f41} << 32;

struct CrcModel {
  uint64_t reflected;
  // Whether this is CRC-32C, for which x64 has an instruction.
  uint64_t isCastagnoli;
  // Entry i folds a block forward by `kCrcBlock << i` bytes: the factors for its low and its high word.
  uint64_t folds[6][2];
  // Entry [k][byte] is the register after that byte and k zero bytes.
  uint64_t tables[8][256];
};

void buildCrcModel(uint64_t polynomial, bool reflected, CrcModel& model);

uint64_t updateCrc(const Kernels& kernels, const CrcModel& model, uint64_t crc, const uint8_t* data, size_t length);

}  // namespace sevenbit

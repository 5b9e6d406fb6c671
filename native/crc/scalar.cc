#include "../core/kernels.h"

namespace sevenbit {
namespace {

// Folding ends with one block through the tables, so it pays from a few blocks on.
constexpr size_t kShortestFolded = 3 * kCrcBlock;

// Reverses the order of the fields of `size` bits.
uint64_t reverse(uint64_t value, int size) {
  uint64_t result = 0;
  for (int i = 0; i < 64; i += size, value >>= size) result = result << size | (value & ((1u << size) - 1));
  return result;
}

uint64_t timesX(uint64_t value, uint64_t polynomial) { return value << 1 ^ (value >> 63 ? polynomial : 0); }

uint64_t powerOfX(size_t exponent, uint64_t polynomial) {
  uint64_t power = 1;
  while (exponent-- > 0) power = timesX(power, polynomial);
  return power;
}

uint64_t updateByTables(const CrcModel& model, uint64_t crc, const uint8_t* data, size_t length) {
  for (; length >= 8; length -= 8, data += 8) {
    uint64_t next = 0;
    for (int i = 0; i < 8; i++) next ^= model.tables[7 - i][(crc >> 8 * i ^ data[i]) & 255];
    crc = next;
  }
  for (; length > 0; length--) crc = model.tables[0][(crc ^ *data++) & 255] ^ crc >> 8;
  return crc;
}

}  // namespace

void buildCrcModel(uint64_t polynomial, bool reflected, CrcModel& model) {
  model.reflected = reflected;
  model.isCastagnoli = reflected && polynomial == kCastagnoli;

  // A block is H * x^64 + L. Moved forward by d bits, it has the remainder of H * (x^(d+64) mod P) + L * (x^d mod P),
  // which again fits a block. Reflected, H is the low word, and a product of reflected words comes out times x.
  for (size_t i = 0; i < sizeof model.folds / sizeof *model.folds; i++) {
    const size_t d = (8 * kCrcBlock) << i;
    model.folds[i][0] = reflected ? reverse(powerOfX(d + 63, polynomial), 1) : powerOfX(d, polynomial);
    model.folds[i][1] = reflected ? reverse(powerOfX(d - 1, polynomial), 1) : powerOfX(d + 64, polynomial);
  }

  // A CRC is linear, so the eight bytes with one bit give all the others. The last bit of a byte leaves x^64.
  uint64_t* const first = model.tables[0];
  first[0] = 0;
  for (int bit = 0; bit < 8; bit++) {
    first[reflected ? 0x80 >> bit : 1 << bit] = reverse(powerOfX(64 + bit, polynomial), reflected ? 1 : 8);
  }
  for (int byte = 1; byte < 256; byte++) first[byte] = first[byte & -byte] ^ first[byte & (byte - 1)];
  for (int k = 1; k < 8; k++) {
    for (int byte = 0; byte < 256; byte++) {
      const uint64_t before = model.tables[k - 1][byte];
      model.tables[k][byte] = first[before & 255] ^ before >> 8;
    }
  }
}

uint64_t updateCrc(const Kernels& kernels, const CrcModel& model, uint64_t crc, const uint8_t* data, size_t length) {
  // A wider CRC may have the same polynomial times a power of x, and then more bits in its register.
  if (kernels.sumCastagnoli && model.isCastagnoli && crc >> 32 == 0) {
    const size_t taken = kernels.sumCastagnoli(model, crc, data, length);
    data += taken;
    length -= taken;
  }
  if (!kernels.foldCrc || length < kShortestFolded) return updateByTables(model, crc, data, length);
  uint8_t block[kCrcBlock];
  const size_t taken = kernels.foldCrc(model, crc, data, length, block);
  return updateByTables(model, updateByTables(model, 0, block, kCrcBlock), data + taken, length - taken);
}

}  // namespace sevenbit

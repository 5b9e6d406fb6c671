// Every format at every length to a few hundred and at every alignment. The argument n takes every nth alignment.
#include "compare.h"

using namespace sevenbit;
using namespace sevenbit::test;

namespace {

// Lines that a mail body may hold, with lengths near the limits of 76 and 998.
Data textOf(size_t length, Dice& dice) {
  const size_t sparseness = dice.of({2, 8, 60}), usual = dice.of({2, 70, 70, 992});
  const uint8_t accent = dice.of<uint8_t>({0xc3, 'e'});
  Data text;
  while (text.size() < length) {
    for (size_t count = usual + dice.below(8); count > 0; count--) {
      text.push_back(dice.below(sparseness) ? 'a' : dice.of<uint8_t>({' ', '\t', '=', '.', '-', accent}));
    }
    if (dice.below(2)) text.push_back('\r');
    text.push_back('\n');
  }
  text.resize(length);
  return text;
}

// Every first byte, with the bytes after it that lie at the edges of the ranges, across the end of a vector.
void sweepSequences(size_t stride, Dice& dice) {
  constexpr uint8_t kEdges[] = {'a', 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2, 0xe1, 0xf1};
  for (size_t first = 0x80; first < 0x100; first++) {
    for (size_t rest = dice.below(stride); rest < 1000; rest += stride) {
      Data bytes(61 + dice.below(4), 'a');
      bytes.insert(bytes.end(),
                   {static_cast<uint8_t>(first), kEdges[rest / 100], kEdges[rest / 10 % 10], kEdges[rest % 10]});
      bytes.resize(dice.of<size_t>({64, bytes.size(), 128}), 'a');
      compareReading(bytes);
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const size_t stride = argc > 1 ? std::strtoul(argv[1], nullptr, 10) : 1;
  Dice dice{1};
  static CrcModel models[3];
  for (int i = 0; i < 2; i++) buildCrcModel(0xad93d23594c93659, i, models[i]);
  buildCrcModel(kCastagnoli, true, models[2]);
  sweepSequences(stride, dice);
  size_t cases = 0;
  for (size_t length = 0; length < 9000; length += length < 320 ? 1 : 433) {
    for (size_t alignment = length % stride; alignment < 64; alignment += stride, cases++) {
      Data data(length);
      const size_t sparseness = dice.of({1, 3, 40});
      for (uint8_t& byte : data) {
        byte = dice.below(sparseness) ? 'a'
               : dice.below(2)        ? dice.of<uint8_t>({' ', '\r', '\n', '=', '.', 0x90, 0})
                                      : static_cast<uint8_t>(dice.below(256));
      }
      for (int family = 0; family < kFamilies; family++)
        comparePair(pairOf(Family(family), dice), data, dice, 64 + alignment);
      for (const Family family : {kQp, kMail})
        comparePair(pairOf(family, dice), textOf(length, dice), dice, 64 + alignment);
      compareBase85(pairOf(kBase85, dice), data, dice, 64 + alignment);
      compareCrc(models[dice.below(3)], data, dice, 64 + alignment);
      compareText(data, dice);
    }
  }
  for (const Backend& backend : allBackends()) std::printf("%s ", backend.name);
  std::printf("agree on %zu inputs\n", cases);
}

// The libFuzzer targets. FUZZ_TARGET names one: radix, qp, files or jobs.
#include "compare.h"

using namespace sevenbit;
using namespace sevenbit::test;

namespace {

// JavaScript can write anything into a job. It must then be refused, or run within its bounds and end.
void runCorruptJob(const Data& data, Dice& dice) {
  const Pair pair = pairOf(Family(dice.below(kFamilies)), dice);
  Job job = dice.below(2) ? pair.encoder : pair.decoder;
  for (size_t i = 0; i + 2 < data.size() && i < 3 * (1 + size_t{data[0]} % 16); i += 3) {
    job.memory[(data[i] * 256 + data[i + 1]) % job.memory.size()] = data[i + 2];
  }
  for (const Backend& backend : allBackends()) {
    const size_t room = dice.below(dice.of({100, 100000})), place = dice.below(2);
    uint8_t *in = inputMemory.at(place, data.size()), *out = outputMemory.at(place, room);
    std::copy(data.begin(), data.end(), in);
    Cursor cursor{in, in + data.size(), out, out + room};
    Status status;
    job.type->advance(*backend.kernels, job.memory.data(), cursor, dice.below(4) == 0, dice.below(2), status);
    check(cursor.in >= in && cursor.in <= cursor.inEnd && cursor.out >= out && cursor.out <= out + room,
          "the cursor stays inside");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  static const std::string target = std::getenv("FUZZ_TARGET");
  if (size < 4) return 0;
  Dice dice{};
  std::memcpy(&dice.state, bytes, 4);
  Data data(bytes + 4, bytes + size);
  // Now and then the input repeats, to cross the stages of the kernels.
  if (!data.empty() && dice.below(16) == 0) {
    for (size_t i = 0, length = 2000 + dice.below(7000); data.size() < length; i++) data.push_back(data[i]);
  }
  const size_t place = 64 + dice.below(64);

  if (target == "radix") {
    comparePair(pairOf(dice.below(8) ? kRadix : kBase85, dice), data, dice, place);
  } else if (target == "qp") {
    comparePair(pairOf(kQp, dice), data, dice, place);
  } else if (target == "files") {
    comparePair(pairOf(dice.of({kUu, kUu, kRunLength, kRadix}), dice, true), data, dice, place);
  } else if (dice.below(32) == 0) {
    static CrcModel model;
    buildCrcModel(dice.of({dice.state, kCastagnoli}), dice.below(2), model);
    compareCrc(model, data, dice, place);
  } else {
    runCorruptJob(data, dice);
  }
  return 0;
}

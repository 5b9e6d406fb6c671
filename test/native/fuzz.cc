// The libFuzzer targets. FUZZ_TARGET names one: radix, base85, qp, files, text or plans.
#include "compare.h"

using namespace sevenbit;
using namespace sevenbit::test;

namespace {

// JavaScript can put anything in a plan or a state. It must then be refused, or run within its bounds and end.
void runCorrupt(const Data& data, Dice& dice) {
  const Pair pair = pairOf(Family(dice.below(kFamilies)), dice);
  Fields fields = dice.below(2) ? pair.encoder : pair.decoder;
  for (auto& [name, number] : fields.numbers) {
    if (dice.below(8) == 0) number = dice.of<uint64_t>({dice.below(9), dice.below(300), dice.state >> dice.below(64)});
  }
  for (auto& [name, table] : fields.tables) {
    if (dice.below(16) == 0) table.resize(dice.below(20));
    for (size_t i = dice.below(16); i + 1 < least(data.size(), 16) && !table.empty(); i += 2) {
      table[data[i] % table.size()] = data[i + 1];
    }
  }
  const auto plan = fields.compile();
  if (!plan) return;
  uint64_t words[kStateSize / 8];
  for (uint64_t& word : words)
    word = dice.below(2) ? 0 : dice.of<uint64_t>({dice.below(9), dice.below(80), dice.state});
  for (const Backend& backend : allBackends()) {
    const size_t room = dice.below(dice.of({100, 100000})), place = dice.below(2);
    uint8_t *in = inputMemory.at(place, data.size()), *out = outputMemory.at(place, room);
    std::copy(data.begin(), data.end(), in);
    Cursor cursor{in, in + data.size(), out, out + room};
    Status status;
    plan->advance(*backend.kernels, reinterpret_cast<uint8_t*>(words), cursor, dice.below(2), dice.below(2), status);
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
    comparePair(pairOf(kRadix, dice), data, dice, place);
  } else if (target == "base85") {
    compareBase85(pairOf(kBase85, dice), data, dice, place);
  } else if (target == "qp") {
    comparePair(pairOf(dice.below(3) ? kQp : kMail, dice), data, dice, place);
  } else if (target == "files") {
    comparePair(pairOf(dice.of({kUu, kUu, kRunLength, kRadix}), dice, true), data, dice, place);
  } else if (target == "text") {
    compareText(data, dice);
  } else if (dice.below(32) == 0) {
    static CrcModel model;
    buildCrcModel(dice.of({dice.state, kCastagnoli}), dice.below(2), model);
    compareCrc(model, data, dice, place);
  } else {
    runCorrupt(data, dice);
  }
  return 0;
}

// Runs plans as the driver does, between guard pages, and holds every back end against the scalar one.
#pragma once

#include <sanitizer/asan_interface.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>

#include "../../native/text/text.h"
#include "cases.h"

namespace sevenbit::test {

// Memory with an unreadable page at each end.
class Guarded {
 public:
  static constexpr size_t kSize = 1 << 20;

  Guarded() {
    const size_t page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
    start_ =
        static_cast<uint8_t*>(mmap(nullptr, kSize + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) + page;
    check(mprotect(start_, kSize, PROT_READ | PROT_WRITE) == 0, "the guarded memory is mapped");
  }

  // Place 0 touches the first guard, and place 1 the second. The others lie that far from the first.
  // Until the next call, AddressSanitizer forbids the bytes on either side that no guard covers.
  uint8_t* at(size_t place, size_t length) {
    for (const Fence& fence : fences_) ASAN_UNPOISON_MEMORY_REGION(start_ + fence.offset, fence.length);
    const size_t offset = place == 1 ? kSize - length : place, end = offset + length;
    fences_[0] = {offset - least(offset, kFence), least(offset, kFence)};
    fences_[1] = {end, least(kSize - end, kFence)};
    for (const Fence& fence : fences_) ASAN_POISON_MEMORY_REGION(start_ + fence.offset, fence.length);
    return start_ + offset;
  }

 private:
  static constexpr size_t kFence = 4 * kMaxVector;

  struct Fence {
    size_t offset, length;
  };

  uint8_t* start_;
  Fence fences_[2] = {};
};

inline Guarded inputMemory, outputMemory;

inline std::vector<Backend> allBackends() {
  Backend found[kMaxBackends];
  return {found, found + findBackends(found)};
}

// As in lib/base/coder.ts.
constexpr size_t kMaxUnread = 1026, kMinRoom = 4096;

struct Outcome {
  Status status = Status::kDone;
  uint64_t offset = 0;
  Data output;

  bool operator==(const Outcome& other) const {
    return status == other.status && offset == other.offset && (status != Status::kDone || output == other.output);
  }
};

struct Manner {
  size_t chunk, room, inputPlace, outputPlace;
};

inline Outcome run(const Kernels& kernels, const CompiledPlan& plan, const Data& input, Manner manner) {
  Outcome outcome;
  uint8_t state[kStateSize];
  for (size_t end = least(manner.chunk, input.size()), calls = 0;; calls++) {
    const size_t length = end - outcome.offset, room = manner.room;
    uint8_t *in = inputMemory.at(manner.inputPlace, length), *out = outputMemory.at(manner.outputPlace, room);
    if (length > 0) std::memcpy(in, input.data() + outcome.offset, length);
    Cursor cursor{in, in + length, out, out + room};
    check(plan.advance(kernels, state, cursor, calls == 0, end == input.size(), outcome.status),
          "the state stays valid");
    check(cursor.in >= in && cursor.in <= in + length && cursor.out >= out && cursor.out <= out + room,
          "the cursor stays inside");
    outcome.output.insert(outcome.output.end(), out, cursor.out);
    outcome.offset += cursor.in - in - cursor.back;
    if (outcome.status == Status::kNeedRoom) {
      check(room < kMinRoom || cursor.in > in || cursor.out > out, "a coder with room makes progress");
      manner.room = room < kMinRoom ? kMinRoom : room;
    } else if (outcome.status != Status::kDone || end == input.size()) {
      return outcome;
    } else {
      check(cursor.available() <= kMaxUnread, "a coder leaves little unread");
      end = least(end + manner.chunk, input.size());
    }
  }
}

// The calls for a whole input, with both ends against a guard.
inline void checkWhole(const Kernels& kernels, const CompiledPlan& plan, const Data& input, const Outcome& expected,
                       size_t room) {
  uint8_t *in = inputMemory.at(1, input.size()), *out = outputMemory.at(1, room);
  std::copy(input.begin(), input.end(), in);
  Cursor cursor{in, in + input.size(), out, out + room};
  const Status status = plan.convert(kernels, cursor);
  const uint64_t offset = cursor.in - in - cursor.back;
  check(status == Status::kNeedRoom || Outcome{status, offset, {out, cursor.out}} == expected, "a whole input agrees");
  out = outputMemory.at(1, kMinRoom);
  check(plan.accepts(kernels, {in, in + input.size(), out, out + kMinRoom}) == (expected.status == Status::kDone),
        "a plan accepts what it converts");
}

// Whole against each guard with just enough room, at `place`, and in chunks with little room. Returns the scalar
// output.
inline Data compare(const CompiledPlan& plan, const Data& input, Dice& dice, size_t place) {
  static const std::vector<Backend> backends = allBackends();
  const Outcome expected = run(*backends.back().kernels, plan, input, {SIZE_MAX / 2, Guarded::kSize, 0, 0});
  const size_t tight = least(expected.output.size(), Guarded::kSize / 2);
  const Manner manners[] = {{SIZE_MAX / 2, tight, 0, 0},
                            {SIZE_MAX / 2, tight, 1, 1},
                            {SIZE_MAX / 2, dice.of({tight, Guarded::kSize / 2}), place, 64 + dice.below(64)},
                            {1 + input.size() / 16 + dice.below(input.size() + 1), dice.below(2 * kMinRoom), 1, 1}};
  for (const Backend& backend : backends) {
    for (const Manner& manner : manners) check(run(*backend.kernels, plan, input, manner) == expected, backend.name);
    checkWhole(*backend.kernels, plan, input, expected, tight + dice.of<size_t>({0, kMinRoom}));
  }
  return expected.output;
}

// Both directions on the data, and the decoder on the data's encoding, clean and with one byte changed.
inline void comparePair(const Pair& pair, const Data& data, Dice& dice, size_t place) {
  const auto encoder = pair.encoder.compile(), decoder = pair.decoder.compile();
  check(encoder && decoder, "the plans compile");
  Data text = compare(*encoder, data, dice, place);
  compare(*decoder, data, dice, place);
  compare(*decoder, text, dice, place);
  if (text.empty()) return;
  text[dice.below(text.size())] = dice.of<uint8_t>({'=', ' ', '\n', '\r', 0x90, static_cast<uint8_t>(dice.below(256))});
  compare(*decoder, text, dice, place);
}

// Data seldom has groups that fold, and its text seldom has a group at the edge of overflow, so this adds them.
inline void compareBase85(const Pair& pair, Data data, Dice& dice, size_t place) {
  const size_t sparseness = dice.of({1, 2, 9, 200});
  for (size_t at = 0; at + 4 <= data.size(); at += 4) {
    if (dice.below(sparseness) == 0) std::memset(&data[at], dice.of({0, 0, 0x20, 0xff}), 4);
  }
  comparePair(pair, data, dice, place);
  Data text = compare(*pair.encoder.compile(), data, dice, place);
  // In each alphabet: the largest group and the next. Then zeros and spaces, spelled out and as letters.
  const Data odd = dataOf(dice.of({"s8W-!", "s8W-\"", "|NsC0", "|NsC1", "!!!!!", "+<VdL", "z", "y", "uuuuu"}));
  text.insert(text.begin() + dice.below(text.size() + 1), odd.begin(), odd.end());
  compare(*pair.decoder.compile(), text, dice, place);
}

inline void compareCrc(const CrcModel& model, const Data& data, Dice& dice, size_t place) {
  static const std::vector<Backend> backends = allBackends();
  const uint64_t start = dice.state >> dice.of({0, 32});
  const uint64_t expected = updateCrc(*backends.back().kernels, model, start, data.data(), data.size());
  for (const size_t where : {size_t{0}, size_t{1}, place}) {
    uint8_t* in = inputMemory.at(where, data.size());
    if (!data.empty()) std::memcpy(in, data.data(), data.size());
    for (const Backend& backend : backends) {
      check(updateCrc(*backend.kernels, model, start, in, data.size()) == expected, "the CRCs agree");
    }
  }
}

// Turns units into UTF-8 against each guard, and returns that.
template <class Unit>
Data compareUtf8(uint8_t* (*toUtf8)(const Kernels&, const Unit*, size_t, uint8_t*), const std::vector<Unit>& units) {
  static const std::vector<Backend> backends = allBackends();
  Data expected(utf8Room(units.size()));
  expected.resize(toUtf8(*backends.back().kernels, units.data(), units.size(), expected.data()) - expected.data());
  for (const size_t place : {0, 1}) {
    auto* in = reinterpret_cast<Unit*>(inputMemory.at(place, units.size() * sizeof(Unit)));
    uint8_t* out = outputMemory.at(place, utf8Room(units.size()));
    std::copy(units.begin(), units.end(), in);
    for (const Backend& backend : backends) {
      check(Data(out, toUtf8(*backend.kernels, in, units.size(), out)) == expected, "the UTF-8 agrees");
    }
  }
  return expected;
}

// Reads bytes as UTF-8 against each guard. A kernel must take all that the scalar code takes.
template <class Unit>
void compareUnits(Unit* (*fromUtf8)(const Kernels&, const uint8_t*, size_t, Unit*), const Data& bytes) {
  static const std::vector<Backend> backends = allBackends();
  std::vector<Unit> expected(bytes.size() + 1);
  const Unit* const expectedEnd = fromUtf8(*backends.back().kernels, bytes.data(), bytes.size(), expected.data());
  for (const size_t place : {0, 1}) {
    uint8_t *in = inputMemory.at(place, bytes.size()),
            *out = outputMemory.at(place, unitRoom(bytes.size()) * sizeof(Unit));
    std::copy(bytes.begin(), bytes.end(), in);
    for (const Backend& backend : backends) {
      const auto kernel = sizeof(Unit) == 1 ? backend.kernels->decodeToLatin1 : backend.kernels->decodeToUtf16;
      if (!kernel) continue;
      uint8_t* const end = kernel(in, bytes.size(), out);
      check(!end == !expectedEnd, "the same bytes are UTF-8");
      const auto* const units = reinterpret_cast<const uint8_t*>(expected.data());
      check(!end || std::equal(out, end, units, reinterpret_cast<const uint8_t*>(expectedEnd)), "the units agree");
    }
  }
}

inline void compareReading(const Data& bytes) {
  compareUnits(utf8ToLatin1, bytes);
  compareUnits(utf8ToUtf16, bytes);
}

// UTF-8 as it is, cut, and with one byte changed.
inline void compareDamaged(Data bytes, Dice& dice) {
  compareReading(bytes);
  if (bytes.empty()) return;
  compareReading({bytes.begin(), bytes.begin() + dice.below(bytes.size())});
  bytes[dice.below(bytes.size())] = static_cast<uint8_t>(dice.below(8) ? 0x80 + dice.below(0x80) : 'a');
  compareReading(bytes);
}

// The data in a charset that is Latin-1 but for some characters, or none.
inline void compareCharset(const Data& data, Dice& dice) {
  UpperHalf half{};
  for (size_t i = 0; i < 128; i++) half.low[i] = static_cast<uint8_t>(128 + i);
  for (size_t changes = dice.of({0, 9, 300}); changes > 0; changes--) {
    (dice.below(2) ? half.low : half.high)[dice.below(128)] = static_cast<uint8_t>(dice.below(256));
  }
  std::vector<char16_t> expected;
  for (const uint8_t byte : data)
    expected.push_back(byte < 128 ? byte : half.high[byte - 128] << 8 | half.low[byte - 128]);
  const bool isLatin1 = std::equal(data.begin(), data.end(), expected.begin());
  for (const size_t place : {0, 1}) {
    uint8_t* in = inputMemory.at(place, data.size());
    auto* out = reinterpret_cast<char16_t*>(outputMemory.at(place, 2 * unitRoom(data.size())));
    std::copy(data.begin(), data.end(), in);
    for (const Backend& backend : allBackends()) {
      std::fill_n(out, data.size(), u'?');
      check(charsetToUtf16(*backend.kernels, half, in, data.size(), out) == isLatin1, "the same bytes are Latin-1");
      check(std::equal(expected.begin(), expected.end(), out), "the charset's units agree");
    }
  }
}

// The data as UTF-8, in a charset, as a string of one byte to a unit, and as one in which its high bytes have become
// wider characters.
inline void compareText(const Data& data, Dice& dice) {
  const size_t ascii = std::find_if(data.begin(), data.end(), [](uint8_t byte) { return byte >= 0x80; }) - data.begin();
  uint8_t* in = inputMemory.at(1, data.size());
  std::copy(data.begin(), data.end(), in);
  for (const Backend& backend : allBackends()) {
    check(asciiLength(*backend.kernels, in, data.size()) == ascii, "the ASCII ends in the same place");
  }
  compareReading(data);
  compareCharset(data, dice);
  compareDamaged(compareUtf8(latin1ToUtf8, data), dice);

  std::vector<char16_t> units;
  // The kernel takes one way for each length of sequence, so some strings keep to the first few rows.
  constexpr int kRows[] = {0, 0x01, 0x07, 0x08, 0x30, 0xd7, 0xe0, 0xff, 0xd8, 0xdb, 0xdc};
  const size_t rows = dice.of({3, 8, 11});
  for (const uint8_t byte : data) {
    const int row = byte < 0x80 ? 0 : kRows[dice.below(rows)];
    units.push_back(static_cast<char16_t>(row << 8 | (row > 0 && dice.below(2) ? byte - 0x80 : byte)));
    if (row >> 2 == 0xd8 >> 2 && dice.below(4) > 0) units.push_back(static_cast<char16_t>(0xdc00 + dice.below(0x400)));
  }
  compareDamaged(compareUtf8(utf16ToUtf8, units), dice);
}

}  // namespace sevenbit::test

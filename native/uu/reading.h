// What can be seen in one line of uuencode by itself. lib/fallback/uu/reading.ts mirrors it.
#pragma once

#include "uu.h"

namespace sevenbit::uu {

// The digits that hold bits of these bytes. The rest of the last group is filler.
constexpr size_t fewestDigitsFor(size_t bytes) { return (bytes * 4 + 2) / 3; }

// What rules are drawn with. Both escapes start with one of them too.
constexpr bool isRuleCharacter(uint8_t byte) {
  return byte == '*' || byte == '+' || byte == '-' || byte == '.' || byte == '=' || byte == '_';
}

// A line is judged by this many bytes: three times the longest that an encoder can write.
constexpr size_t kWindow = 256;

// The characters of a line that are digits, the length among them.
struct Line {
  uint8_t text[kWindow];
  size_t size = 0;
  // Whether a check character that is no digit followed them.
  bool hasLetter = false;
  bool hasBacktick = false;
};

// A line, read from after its first `skipped` characters.
struct Reading {
  const Line* line;
  size_t skipped, length, whole, fewest;
  // The digits that are there, with and without the spaces at the end.
  size_t written, used;
  // The digits that are used, past those that the length calls for.
  size_t surplus;

  Reading(const Line& from, size_t skip)
      : line(&from),
        skipped(skip),
        length((from.text[skip] - ' ') & 63),
        whole(uuDigitsFor(length)),
        fewest(fewestDigitsFor(length)),
        written(from.size - skip - 1),
        used(written) {
    while (used > 0 && from.text[skip + used] == ' ') used--;
    surplus = used - least(used, whole);
  }

  // A digit that is missing was a space.
  uint8_t character(size_t index) const { return index < written ? line->text[skipped + 1 + index] : uint8_t{' '}; }

  // How many characters from `start` to `end` lie between `lowest` and `highest`.
  size_t count(size_t start, size_t end, uint8_t lowest, uint8_t highest) const {
    size_t found = 0;
    for (size_t index = start; index < end; index++) found += character(index) >= lowest && character(index) <= highest;
    return found;
  }

  unsigned digit(size_t index) const { return (character(index) - ' ') & 63; }

  uint8_t byte(size_t index) const {
    const size_t place = index % 3, first = index / 3 * 4 + place;
    return static_cast<uint8_t>((digit(first) << 6 | digit(first + 1)) >> (4 - 2 * place));
  }

  // Whether the filler after so many bytes is zero.
  bool endsCleanly(size_t bytes) const {
    for (size_t index = bytes; index % 3 != 0; index++) {
      if (byte(index) != 0) return false;
    }
    return true;
  }

  bool hasZeroFiller() const { return endsCleanly(length); }

  bool isExact() const { return written == whole && hasZeroFiller(); }

  // Whether it has one digit too many, and its zero filler lies one place too far right.
  bool isShifted() const { return surplus == 1 && !hasZeroFiller() && Reading(*line, skipped + 1).endsCleanly(length); }

  // Whether the digit after the data is one of the two sums in use: of the digits, or of the bytes.
  bool sumHolds() const {
    unsigned digits = 0, bytes = 0;
    for (size_t index = 0; index < whole; index++) digits += digit(index);
    for (size_t index = 0; index < length; index++) bytes += byte(index);
    return digits % 64 == digit(whole) || bytes % 64 == digit(whole);
  }

  bool endsInZeros() const {
    for (size_t index = whole; index < used; index++) {
      if (digit(index) != 0) return false;
    }
    return true;
  }

  // Whether it is short, and yet ends where a full line would, with the digits of these three bytes.
  bool endsInGroup(uint64_t group) const {
    uint64_t last = 0;
    for (size_t index = kUuLineBytes - 3; index < kUuLineBytes; index++) last = last << 8 | byte(index);
    return used <= kUuLineDigits && last == group;
  }

  // The surplus without its blanks.
  size_t markLength() const { return surplus - count(whole, used, ' ', ' '); }

  // Whether the surplus is blanks and a decimal number of several digits, the first of them 1.
  bool endsInRoundNumber() const {
    const size_t digits = markLength(), start = used - digits;
    return digits > 1 && character(start) == '1' && count(start, used, '0', '9') == digits;
  }

  // Whether two thirds of it are capitals. In data, two fifths are.
  bool isShouted() const { return 3 * count(0, used, 'A', 'Z') > 2 * used; }

  // As `----`, `-=-=` and `> > ` do.
  bool startsLikeRule() const { return length == digit(1) && character(0) == character(2) && length != kUuLineBytes; }

  bool isRule() const {
    const uint8_t first = line->text[skipped];
    if (!isRuleCharacter(first) || isExact()) return false;
    if (count(0, used, first, first) < used) return surplus > 0 && count(0, 3, first, first) == 3;
    // The mark before a signature is two dashes and a space.
    return used >= 2 || (used == 1 && written == 2 && first == '-');
  }
};

}  // namespace sevenbit::uu

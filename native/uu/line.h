// Decides what one line of uuencode means outside strict mode. lib/fallback/uu-line.ts mirrors it, and
// docs/uuencode-and-binhex.md gives the rules.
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

// This much evidence settles whether an encoder writes check characters.
constexpr uint64_t kSettled = 2;

constexpr bool isSettled(const UuHabits& habits) { return habits.plain >= kSettled || habits.checked >= kSettled; }

// What follows the digits that a line's length calls for, apart from blanks.
enum class Surplus { kNone, kCheck, kZeros, kUnexplained };

// A line, read from after its first `skipped` characters.
struct Reading {
  const Line* line;
  size_t skipped, length, whole, fewest;
  // The digits that are there, with and without the spaces at the end.
  size_t written, used;

  Reading(const Line& from, size_t skip)
      : line(&from),
        skipped(skip),
        length((from.text[skip] - ' ') & 63),
        whole(uuDigitsFor(length)),
        fewest(fewestDigitsFor(length)),
        written(from.size - skip - 1),
        used(written) {
    while (used > 0 && from.text[skip + used] == ' ') used--;
  }

  // A digit that is missing was a space.
  unsigned digit(size_t index) const { return index < written ? (line->text[skipped + 1 + index] - ' ') & 63 : 0; }

  uint8_t byte(size_t index) const {
    const size_t place = index % 3, first = index / 3 * 4 + place;
    return static_cast<uint8_t>((digit(first) << 6 | digit(first + 1)) >> (4 - 2 * place));
  }

  bool hasZeroFiller() const {
    for (size_t index = length; index % 3 != 0; index++) {
      if (byte(index) != 0) return false;
    }
    return true;
  }

  bool isExact() const { return written == whole && hasZeroFiller(); }

  // Whether the digit after the data is one of the two sums in use: of the digits, or of the bytes.
  bool sumHolds() const {
    unsigned digits = 0, bytes = 0;
    for (size_t index = 0; index < whole; index++) digits += digit(index);
    for (size_t index = 0; index < length; index++) bytes += byte(index);
    return digits % 64 == digit(whole) || bytes % 64 == digit(whole);
  }

  bool isRule() const {
    const uint8_t* text = line->text + skipped;
    if (!isRuleCharacter(text[0]) || isExact()) return false;
    for (size_t index = 1; index <= used; index++) {
      if (text[index] != text[0]) return false;
    }
    // The mark before a signature is two dashes and a space.
    return used >= 2 || (used == 1 && written == 2 && text[0] == '-');
  }

  bool takesCheck(const UuHabits& habits) const {
    return !line->hasLetter && (habits.checked > 0 || habits.plain == 0 || (habits.plain < kSettled && sumHolds()));
  }

  Surplus surplus(const UuHabits& habits) const {
    if (used <= whole) return Surplus::kNone;
    const size_t count = used - whole;
    if (count == 1 && (length == 0 || takesCheck(habits))) return Surplus::kCheck;
    for (size_t index = whole; index < used; index++) {
      if (digit(index) != 0) return Surplus::kUnexplained;
    }
    // Most last lines end in a zero anyway, so one more may be a character that was put in further left.
    const bool isFirst = habits.plain + habits.checked == 0 && !line->hasLetter;
    const bool isFiller = length == 0 || count % 4 == 0 || isFirst;
    return isFiller ? Surplus::kZeros : Surplus::kUnexplained;
  }
};

enum class Escape { kNo, kYes, kPerhaps };

// Whether a line lost its meaning to an escape: `honest` reads it as it stands, and `mended` without the escape.
inline Escape judgeEscape(const Line& line, const Reading& honest, const Reading& mended, const UuHabits& habits) {
  if (honest.isExact() || mended.surplus(habits) > Surplus::kCheck) return Escape::kNo;
  const bool isDash = mended.skipped == 2, backticks = habits.backticks || line.hasBacktick;
  if (honest.surplus(habits) > Surplus::kCheck || (isDash && backticks)) return Escape::kYes;

  // Both readings fit. Where zero is a space, the digits that an escape pushed out may look like added blanks.
  const bool isPushedOut = !backticks && !habits.padded && mended.written >= mended.whole;
  if (habits.checked > 0) return isPushedOut && mended.written == mended.whole + 1 ? Escape::kYes : Escape::kNo;
  const bool fillerSaysMended = mended.hasZeroFiller() && !honest.hasZeroFiller();
  if (honest.used > honest.whole || (isPushedOut && honest.written == honest.whole + 1 && honest.takesCheck(habits))) {
    // One character too many, before the block has shown whether it has check characters.
    if (fillerSaysMended) return Escape::kYes;
    const bool fillerSaysHonest = honest.hasZeroFiller() && !mended.hasZeroFiller();
    if (fillerSaysHonest != honest.sumHolds()) return Escape::kPerhaps;
    return fillerSaysHonest ? Escape::kNo : Escape::kYes;
  }
  if (isPushedOut && mended.written == mended.whole) return Escape::kYes;
  if (backticks || !fillerSaysMended) return Escape::kNo;
  // Stripped spaces made up for the escape, or else the encoder leaves stale bytes in its filler.
  return isDash || honest.written > honest.whole ? Escape::kYes : Escape::kPerhaps;
}

struct Verdict {
  Reading reading;
  // With a fault, the line is not data.
  Status status;
  // Where in the line a kLongLine lies.
  size_t index;
  bool isChecked;
};

// `guesses` takes the likelier reading where neither is sure.
inline Verdict judgeLine(const Line& line, const UuHabits& habits, bool guesses) {
  const uint8_t* text = line.text;
  Reading reading(line, 0);
  const bool isDot = line.size > 1 && text[0] == '.' && text[1] == '.';
  if (isDot || (line.size > 2 && text[0] == '-' && text[1] == ' ' && text[2] == '-')) {
    const Reading mended(line, isDot ? 1 : 2);
    const Escape escaped = judgeEscape(line, reading, mended, habits);
    if (escaped == Escape::kPerhaps && !guesses) return {reading, Status::kLongLine, line.size - 1, false};
    if (escaped != Escape::kNo) reading = mended;
  }
  const Surplus surplus = reading.surplus(habits);
  Status status = surplus == Surplus::kUnexplained ? Status::kLongLine : Status::kDone;
  if (reading.isRule()) status = reading.used < reading.fewest ? Status::kShortLine : Status::kLongLine;
  const size_t index = status == Status::kLongLine
                           ? reading.skipped + least(reading.used, reading.whole + (reading.takesCheck(habits) ? 2 : 1))
                           : 0;
  return {reading, status, index, surplus == Surplus::kCheck};
}

// Takes note of a line of data. Returns false if it shows that the one check character so far was none.
inline bool learn(UuHabits& habits, const Line& line, const Verdict& verdict) {
  const Reading& reading = verdict.reading;
  if (reading.length == 0) return true;
  habits.padded |= reading.written > reading.used && reading.written > reading.whole + (habits.checked > 0);
  if (isSettled(habits) || line.hasLetter) return true;
  habits.backticks |= line.hasBacktick;
  if (verdict.isChecked) {
    // After a line that seemed to have none, a check character is only taken if its sum holds.
    habits.checked += habits.plain > 0 ? kSettled : 1;
  } else if (reading.written >= reading.fewest && reading.used <= reading.whole) {
    // A check character that is a space may have been stripped, or look like an added blank.
    const bool mayHideCheck = !habits.backticks && (reading.written == reading.whole + 1 || reading.sumHolds());
    habits.plain += mayHideCheck ? 1 : kSettled;
  }
  if (habits.plain < kSettled || habits.checked == 0) return true;
  habits.checked = 0;
  return false;
}

}  // namespace sevenbit::uu

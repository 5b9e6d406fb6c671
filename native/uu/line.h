// Decides what one line of uuencode means outside strict mode. lib/fallback/uu/line.ts mirrors it, and
// docs/uuencode-and-binhex.md gives the rules.
#pragma once

#include "reading.h"

namespace sevenbit::uu {

// This much evidence settles what surplus an encoder writes.
constexpr uint64_t kSettled = 2;
// The most characters, apart from blanks, that an encoder adds to a line: a check or two, and a number.
constexpr size_t kLongestMark = 24;

constexpr bool isSettled(const UuHabits& habits) { return habits.shown >= kSettled; }

// No blank can be hiding a surplus.
constexpr bool showsAll(const UuHabits& habits) { return habits.backticks && !habits.padded; }

// One line is longer than the sound ones around it. That is damage, unless it is the last.
constexpr bool hasLoneSurplus(const UuHabits& habits) { return habits.shown == 1 && habits.lacked >= kSettled; }

// Whether a line has no surplus, or one that the lines before it had too.
inline bool isUsual(const Reading& reading, const UuHabits& habits) {
  return reading.surplus <= habits.surplus || (habits.surplus > 0 && reading.used == habits.column);
}

// Whether it is too early to tell one more digit from a check character.
inline bool mayStartChecks(const Line& line, const UuHabits& habits) {
  return !line.hasLetter && (habits.shown == 0 || (habits.shown < kSettled && habits.padded));
}

inline bool fits(const Reading& reading, const UuHabits& habits) {
  return isUsual(reading, habits) || (reading.surplus == 1 && mayStartChecks(*reading.line, habits));
}

enum class Escape { kNo, kYes, kPerhaps };

// Whether a line lost its meaning to an escape: `honest` reads it as it stands, and `mended` without the escape.
inline Escape judgeEscape(const Reading& honest, const Reading& mended, const UuHabits& habits) {
  if (honest.isExact()) return Escape::kNo;
  const bool fillerSaysMended = mended.hasZeroFiller() && !honest.hasZeroFiller();
  if (!fits(mended, habits)) return fillerSaysMended ? Escape::kYes : Escape::kNo;
  const bool isDash = mended.skipped == 2, backticks = habits.backticks || honest.line->hasBacktick;
  if (!fits(honest, habits) || (isDash && backticks)) return Escape::kYes;

  // Both readings fit. Where zero is a space, the digits that an escape pushed out may look like added blanks.
  const bool isPushedOut = !backticks && !habits.padded && mended.written >= mended.whole;
  if (habits.surplus > 0) {
    const bool isYes = isPushedOut && mended.written == mended.whole + habits.surplus;
    return isYes || (fillerSaysMended && mended.written == mended.whole) ? Escape::kYes : Escape::kNo;
  }
  if (honest.surplus > 0 ||
      (isPushedOut && honest.written == honest.whole + 1 && mayStartChecks(*honest.line, habits))) {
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

// What the digits past a line's stated length are.
enum class Surplus {
  kUsual,
  // Filler, or the rest of the line before. It says nothing of the other lines.
  kLeftover,
  // Wider than before, but no stranger: a line number that has gained a digit, or a check that was a blank.
  kGrown,
  // More than any line before had. The lines that follow must bear it out.
  kNew,
  kUnexplained,
};

inline Surplus judgeSurplus(const Reading& reading, const UuHabits& habits) {
  const size_t length = reading.length, surplus = reading.surplus;
  const bool isFirst = habits.shown == 0;
  if (isUsual(reading, habits)) return Surplus::kUsual;
  // Most last lines end in a zero anyway, so one more may be a character that was put in further left.
  if (reading.endsInZeros() && (length == 0 || surplus % 4 == 0 || (isFirst && surplus > 1))) return Surplus::kLeftover;
  if (length == 0) return surplus == 1 ? Surplus::kLeftover : Surplus::kUnexplained;
  if (reading.startsLikeRule()) return Surplus::kUnexplained;
  // Some encoders do not clear their buffer before the short last line.
  const bool isAsWide = reading.written >= kUuLineDigits || !habits.backticks;
  if (!isFirst && isAsWide && reading.endsInGroup(habits.lastGroup)) return Surplus::kLeftover;
  if (isFirst) {
    const size_t mark = reading.markLength();
    const bool isJoinedLine = mark > 1 && uuDigitsFor(reading.digit(reading.used - mark)) == mark - 1;
    return mark <= kLongestMark && !isJoinedLine && !reading.isShifted() ? Surplus::kNew : Surplus::kUnexplained;
  }
  if (surplus != habits.surplus + 1) return Surplus::kUnexplained;
  const bool fillsRoom = !isSettled(habits) && surplus == habits.room && reading.written == reading.used;
  if (fillsRoom || reading.endsInRoundNumber()) return Surplus::kGrown;
  const bool hasFixedChecks = habits.surplus > 0 && (isSettled(habits) || showsAll(habits));
  return hasFixedChecks || reading.isShifted() ? Surplus::kUnexplained : Surplus::kNew;
}

struct Verdict {
  Reading reading;
  Surplus surplus;
  // With a fault, the line is not data.
  Status status;
  // Where in the line a kLongLine lies.
  size_t index;
};

// `guesses` takes the likelier reading where neither is sure, and keeps a full line whatever follows it.
inline Verdict judgeLine(const Line& line, const UuHabits& habits, bool guesses) {
  const uint8_t* text = line.text;
  Reading reading(line, 0);
  const bool isDot = line.size > 1 && text[0] == '.' && text[1] == '.';
  if (isDot || (line.size > 2 && text[0] == '-' && text[1] == ' ' && text[2] == '-')) {
    const Reading mended(line, isDot ? 1 : 2);
    const Escape escaped = judgeEscape(reading, mended, habits);
    if (escaped == Escape::kPerhaps && !guesses)
      return {reading, Surplus::kUnexplained, Status::kLongLine, line.size - 1};
    if (escaped != Escape::kNo) reading = mended;
  }
  const Surplus surplus = judgeSurplus(reading, habits);
  const bool isKept =
      surplus != Surplus::kUnexplained || (guesses && reading.length == kUuLineBytes && !reading.isShouted());
  Status status = isKept ? Status::kDone : Status::kLongLine;
  if (reading.isRule()) status = reading.used < reading.fewest ? Status::kShortLine : Status::kLongLine;
  const size_t allowed = habits.surplus > 0 ? static_cast<size_t>(habits.surplus) : mayStartChecks(line, habits);
  const size_t index = reading.skipped + least(reading.used, reading.whole + allowed + 1);
  return {reading, surplus, status, index};
}

// Takes note of a line of data. Returns false if an earlier line now proves to have a lone surplus, and forgets that.
inline bool learn(UuHabits& habits, const Verdict& verdict) {
  const Reading& reading = verdict.reading;
  const Surplus surplus = verdict.surplus;
  const size_t whole = reading.whole, written = reading.written;
  if (reading.length == 0) return true;
  const bool wasLone = hasLoneSurplus(habits);
  habits.padded |= written > reading.used && written > whole + habits.surplus;
  if (!isSettled(habits)) habits.backticks |= reading.line->hasBacktick;
  if (habits.shown == 0) habits.room = written - least(written, whole);
  const uint64_t weight = showsAll(habits) && reading.length == kUuLineBytes ? 2 : 1;

  if (surplus == Surplus::kNew) {
    habits.lacked += habits.shown * weight;
    habits.shown = 1;
    habits.isSum = reading.surplus == 1 && reading.sumHolds();
  }
  if (surplus == Surplus::kNew || surplus == Surplus::kGrown) {
    habits.surplus = reading.surplus;
    habits.column = reading.used;
  }
  const bool votes = surplus == Surplus::kUsual || surplus == Surplus::kGrown;
  if (votes && !isSettled(habits) && written >= reading.fewest) {
    // A check character may be a space, which may have been stripped.
    const bool hasBlank = (written == whole + habits.surplus && !habits.padded) || (habits.isSum && reading.sumHolds());
    if (reading.surplus >= habits.surplus || hasBlank) {
      habits.shown++;
    } else {
      habits.lacked += weight;
    }
  }
  if (!wasLone && (!hasLoneSurplus(habits) || surplus == Surplus::kNew)) return true;
  habits.surplus = habits.shown = habits.lacked = 0;
  return false;
}

}  // namespace sevenbit::uu

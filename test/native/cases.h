// Plans for every format, with options picked by a number.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "../../native/core/kernels.h"
#include "fields.h"

namespace sevenbit::test {

inline void check(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "failed: %s\n", what);
  std::abort();
}

// A seeded source of choices.
struct Dice {
  uint64_t state;

  size_t below(size_t bound) {
    state = state * 6364136223846793005 + 1442695040888963407;
    return (state >> 33) % bound;
  }
  template <class T>
  T of(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }
};

enum Family { kRadix, kBase85, kQp, kUu, kRunLength, kMail, kFamilies };

struct Pair {
  Fields encoder, decoder;
};

inline Data valuesOf(Mode mode, const Data& digits) {
  Data values(256, mode == Mode::kLenient ? kSkip : kInvalid);
  for (uint8_t blank : {' ', '\r', '\n'}) values[blank] = mode == Mode::kStrict ? kInvalid : kSkip;
  for (size_t i = 0; i < digits.size(); i++) values[digits[i]] = static_cast<uint8_t>(i);
  return values;
}

inline Data rangeFrom(uint8_t first, size_t count) {
  Data range(count);
  for (uint8_t& byte : range) byte = first++;
  return range;
}

inline Pair radixPair(Dice& dice, Mode mode, const Lines& lines, bool isBinhex) {
  const std::string binhex = "!\"#$%&'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr";
  const std::string alphabet =
      isBinhex ? binhex
               : dice.of<std::string>({"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", binhex,
                                       "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", "0123456789abcdef"});
  const uint64_t bits = alphabet.size() == 64 ? 6 : alphabet.size() == 32 ? 5 : 4, padding = dice.below(2);
  const bool isSpaced = mode == Mode::kNormal && dice.below(2);
  const Lines groups = bits == 4 && dice.below(2) ? Lines{2 + 2 * dice.below(3), isSpaced ? " " : ":"} : Lines{};
  Data digits(64), values = valuesOf(mode, dataOf(alphabet));
  for (size_t i = 0; i < 64; i++) digits[i] = alphabet[i % alphabet.size()];
  values['='] = kPadding;
  if (groups.width > 0 && mode != Mode::kLenient) values[':'] = kSeparator;
  if (groups.width > 0 && isSpaced) {
    values[' '] = kBlank;
    values['\r'] = values['\n'] = kLineEnd;
  }

  Pair pair{Fields("radixEncoder"), Fields("radixDecoder")};
  for (Fields* plan : {&pair.encoder, &pair.decoder})
    plan->with("bits", bits).with("padding", padding).with("groups", groups);
  pair.encoder.with("digits", digits).with("lines", lines).with("indent", isBinhex && lines.width > 0);
  pair.encoder.with("finalNewline", dice.below(2));
  pair.decoder.with("values", values).with("mode", mode);
  return pair;
}

inline Pair base85Pair(Dice& dice, Mode mode, const Lines& lines) {
  const bool isAscii85 = dice.below(3) > 0;
  const Data digits =
      isAscii85 ? rangeFrom('!', 85)
                : dataOf("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~");
  const bool adobe = isAscii85 && dice.below(2), foldSpaces = isAscii85 && dice.below(2);
  Data values = valuesOf(mode, digits);
  if (foldSpaces) values['y'] = kFourSpaces;
  if (isAscii85) values['z'] = kFourZeros;
  if (isAscii85) values['~'] = kFrame;

  Pair pair{Fields("base85Encoder"), Fields("base85Decoder")};
  pair.encoder.with("digits", digits).with("foldZeros", isAscii85).with("foldSpaces", foldSpaces).with("adobe", adobe);
  pair.encoder.with("lines", lines).with("finalNewline", dice.below(2));
  pair.decoder.with("values", values).with("mode", mode).with("adobe", adobe);
  return pair;
}

inline Pair qpPair(Dice& dice, Mode mode, const Lines& lines, const std::string& plainNewline) {
  Data literals(256);
  for (int i = '!'; i <= '~'; i++) literals[i] = static_cast<uint8_t>(i == '=' ? 0 : i);
  literals[' '] = dice.of<uint8_t>({' ', ' ', '_', 0});
  literals['\t'] = dice.of<uint8_t>({'\t', 0});

  const bool isPython = dice.below(3) == 0;
  Pair pair{Fields(isPython ? "pythonQpEncoder" : "qpEncoder"), Fields("qpDecoder")};
  if (isPython) {
    const bool isText = dice.below(2);
    literals['\r'] = isText ? '\r' : 0;
    pair.encoder.with("isText", isText).with("isCrlf", dice.below(2));
  } else {
    pair.encoder.with("lines", lines).with("binary", dice.below(2)).with("escapeLeadingDot", dice.below(2));
  }
  pair.encoder.with("literals", literals);
  pair.decoder.with("mode", mode).with("header", dice.below(2)).with("lines", Lines{lines.width, plainNewline});
  pair.decoder.with("keepsBlanks", mode != Mode::kStrict && dice.below(4) == 0);
  return pair;
}

// These have no inverse. The second of each pair is one that reads what the first writes.
inline Pair mailPair(Dice& dice, const Lines& lines) {
  const Fields wrappers[] = {
      Fields("libqpWrapper").with("width", dice.of<uint64_t>({76, 76, 75, 4, 5, 6, 20, 77, 1000})),
      Fields("lineWrapper").with("lines", lines)};
  if (dice.below(2)) return {Fields("libqpEncoder"), wrappers[dice.below(4) == 0]};
  return {Fields("textLinesEncoder").with("isAscii", dice.below(2)), Fields("bodySurvey")};
}

inline Pair uuPair(Dice& dice, Mode mode, const std::string& newline, const std::string& plainNewline) {
  Data digits = rangeFrom(' ', 64);
  digits[0] = dice.of<uint8_t>({' ', '`'});
  return {
      Fields("uuEncoder").with("digits", digits).with("newline", dataOf(newline)),
      Fields("uuDecoder").with("mode", mode).with("backtick", digits[0] == '`').with("newline", dataOf(plainNewline))};
}

inline Pair pairOf(Family family, Dice& dice, bool isBinhex = false) {
  const Mode mode = dice.of({Mode::kStrict, Mode::kNormal, Mode::kLenient});
  const std::string plain = dice.of({"\n", "\r\n"}), newline = dice.below(8) ? plain : "\r\n              ";
  const uint64_t width = dice.of<uint64_t>({0, 0, 76, 76, 64, 4, 5, 33, 200, 5000});
  if (family == kRadix) return radixPair(dice, mode, {dice.below(16) ? width : 1, newline}, isBinhex);
  if (family == kBase85) return base85Pair(dice, mode, {width, newline});
  if (family == kQp) return qpPair(dice, mode, {width, newline}, plain);
  if (family == kMail) return mailPair(dice, {width, newline});
  if (family == kUu) return uuPair(dice, mode, newline, plain);
  return {Fields("runLengthEncoder"), Fields("runLengthDecoder")};
}

}  // namespace sevenbit::test

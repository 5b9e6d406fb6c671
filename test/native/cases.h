// Jobs for every format, with options picked by a number, and input that suits each.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "../../native/base85/base85.h"
#include "../../native/core/job.h"
#include "../../native/core/kernels.h"
#include "../../native/qp/python.h"

namespace sevenbit::test {

using Data = std::vector<uint8_t>;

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

// `compile` takes a job type's place in native/core/job.cc.
enum Family { kRadix, kBase85, kQp, kUu, kRunLength, kFamilies };

struct Job {
  const JobType* type;
  Data memory;
};

template <class Plan>
Job compile(int format, const Plan& plan, size_t length = sizeof(Plan)) {
  Job job{jobType(format), Data(jobType(format)->size)};
  check(job.type->compile(reinterpret_cast<const uint8_t*>(&plan), length, job.memory.data()), "the plan compiles");
  return job;
}

inline Mark markOf(const char* text) {
  Mark mark{std::strlen(text), {}};
  std::memcpy(mark.text, text, mark.length);
  return mark;
}

inline void fillValues(uint8_t* values, Mode mode, const std::string& digits) {
  std::memset(values, mode == Mode::kLenient ? kSkip : kInvalid, 256);
  for (uint8_t blank : {' ', '\r', '\n'}) values[blank] = mode == Mode::kStrict ? kInvalid : kSkip;
  for (size_t i = 0; i < digits.size(); i++) values[static_cast<uint8_t>(digits[i])] = static_cast<uint8_t>(i);
}

struct Pair {
  Job encoder, decoder;
};

inline Pair radixPair(Dice& dice, Mode mode, Wrap lines, bool isBinhex) {
  const std::string binhex = "!\"#$%&'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr";
  const std::string digits =
      isBinhex ? binhex
               : dice.of<std::string>({"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", binhex,
                                       "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", "0123456789abcdef"});
  const uint64_t bits = digits.size() == 64 ? 6 : digits.size() == 32 ? 5 : 4, padding = dice.below(2);
  const Wrap groups = bits == 4 && dice.below(2) ? Wrap{2 + 2 * dice.below(3), markOf(":")} : Wrap{};
  RadixEncoder::Plan encoder{bits, {}, padding, groups, lines, isBinhex && lines.width > 0, dice.below(2), 0};
  for (size_t i = 0; i < 64; i++) encoder.digits[i] = digits[i % digits.size()];
  RadixDecoder::Plan decoder{bits, {}, mode, padding, groups, {}, {}, {}};
  fillValues(decoder.values, mode, digits);
  decoder.values[uint8_t{'='}] = kPadding;
  if (groups.width > 0 && mode != Mode::kLenient) decoder.values[uint8_t{':'}] = kSeparator;
  return {compile(0, encoder), compile(1, decoder)};
}

inline Pair pairOf(Family family, Dice& dice, bool isBinhex = false) {
  const Mode mode = dice.of({Mode::kStrict, Mode::kNormal, Mode::kLenient});
  const Mark plain = markOf(dice.of({"\n", "\r\n"})), newline = dice.below(8) ? plain : markOf("\r\n              ");
  const uint64_t width = dice.of<uint64_t>({0, 0, 76, 76, 64, 4, 5, 33, 200, 5000});
  if (family == kRadix) return radixPair(dice, mode, {dice.below(16) ? width : 1, newline}, isBinhex);
  if (family == kBase85) {
    Base85Encoder::Plan encoder{{}, 1, dice.below(2), dice.below(2), {width, newline}, dice.below(2)};
    Base85Decoder::Plan decoder{{}, mode, encoder.adobe};
    for (int i = 0; i < 85; i++) encoder.digits[i] = static_cast<uint8_t>('!' + i);
    fillValues(decoder.values, mode, std::string(encoder.digits, encoder.digits + 85));
    decoder.values[uint8_t{'y'}] = kFourSpaces;
    decoder.values[uint8_t{'z'}] = kFourZeros;
    decoder.values[uint8_t{'~'}] = kFrame;
    return {compile(2, encoder), compile(3, decoder)};
  }
  if (family == kQp) {
    QpEncoder::Plan encoder{{}, {width, newline}, dice.below(2), dice.below(2), {}};
    for (int i = '!'; i <= '~'; i++) encoder.literals[i] = static_cast<uint8_t>(i == '=' ? 0 : i);
    encoder.literals[uint8_t{' '}] = dice.of<uint8_t>({' ', ' ', '_', 0});
    encoder.literals[uint8_t{'\t'}] = dice.of<uint8_t>({'\t', 0});
    PythonQpEncoder::Plan python{{}, dice.below(2), dice.below(2)};
    std::memcpy(python.literals, encoder.literals, sizeof python.literals);
    return {dice.below(8) ? compile(4, encoder) : compile(10, python),
            compile(5, QpDecoder::Plan{mode, dice.below(2), {width, plain}})};
  }
  if (family == kUu) {
    UuEncoder::Plan encoder{{}, newline};
    for (int i = 0; i < 64; i++) encoder.digits[i] = static_cast<uint8_t>(' ' + i);
    encoder.digits[0] = dice.of<uint8_t>({' ', '`'});
    return {compile(6, encoder), compile(7, UuDecoder::Plan{mode, encoder.digits[0] == '`', plain, {}})};
  }
  return {compile(8, 0, 0), compile(9, 0, 0)};
}

}  // namespace sevenbit::test

// What a vector back end gives the scalar code. The scalar routine of each format owns its meaning: a kernel takes the
// blocks that it is sure of, moves the cursor past them, and leaves the rest. It never reports a fault.
#pragma once

#include "../base85/base85.h"
#include "../crc/crc.h"
#include "../lines/lines.h"
#include "../mail/mail.h"
#include "../qp/libqp.h"
#include "../qp/python.h"
#include "../qp/qp.h"
#include "../radix/radix.h"
#include "../text/text.h"
#include "../uu/uu.h"
#include "coder.h"

namespace sevenbit {

// The scalar back end has none of these.
struct Kernels {
  // Copies up to `count` whole lines, each after a mark. `kMaxVector` bytes past the text must be readable.
  void (*copyLines)(const Wrap&, size_t count, Cursor&);
  // Takes all the input, and leaves only the padding to write.
  void (*encodeRadix)(const RadixEncoder::Plan&, Cursor&);
  // Writes whole lines, each after a mark. A line must hold whole groups.
  void (*encodeRadixLines)(const RadixEncoder::Plan&, Cursor&);
  // Starts at a group, and may end inside one. The output must have room for all of the input.
  void (*decodeRadix)(const RadixDecoder::Plan&, RadixDecoder::State&, Cursor&);
  // Takes all the whole vectors. The output must have room for them unfolded, and for one more.
  void (*encodeBase85)(const Base85Encoder::Plan&, Cursor&);
  // Starts and ends at a group, inside the frame, and takes up to `kBase85Reach` characters.
  void (*decodeBase85)(const Base85Decoder::Plan&, Cursor&);
  void (*encodeQp)(const QpEncoder::Plan&, QpEncoder::State&, Cursor&);
  // The output must have room for all of the input.
  void (*decodeQp)(const QpDecoder::Plan&, Cursor&);
  // Returns the length of a start of the text in which strict mode finds no fault, and moves the column over it.
  size_t (*checkStrictQp)(const Wrap&, uint64_t& column, const uint8_t* text, size_t length);
  // Takes and returns a column up to the last. Only text may start at column 0.
  uint64_t (*encodePythonQp)(const PythonQpEncoder::Plan&, uint64_t column, Cursor&);
  // The byte before the input must be readable.
  void (*encodeLibqp)(Cursor&);
  // Starts at a line.
  void (*wrapLibqp)(size_t width, LibqpWrapper::State&, Cursor&);
  void (*copyTextLines)(const TextLinesEncoder::Plan&, TextLinesEncoder::State&, Cursor&);
  void (*surveyBody)(const BodySurvey::Plan&, BodySurvey::State&, Cursor&);
  void (*encodeUu)(const UuEncoder::Plan&, Cursor&);
  // Starts at a line.
  void (*decodeUu)(const UuDecoder::Plan&, Cursor&);
  void (*copyUntilRun)(Cursor&);
  void (*decodeUntilRun)(Cursor&);
  // Reduces the register and at least `kCrcBlock` bytes to one block with the same remainder. Returns the bytes taken.
  size_t (*foldCrc)(const CrcModel&, uint64_t crc, const uint8_t* data, size_t length, uint8_t* block);
  // Returns the length of a start of the data that is all ASCII.
  size_t (*skipAscii)(const uint8_t* data, size_t length);
  // These two write UTF-8, and need `utf8Room`. The second stops shortly before a surrogate.
  void (*encodeLatin1)(Cursor&);
  void (*encodeUtf16)(Cursor&);
  // These two read UTF-8, and need `unitRoom`. They take all of it and return the end of their output, or return null.
  uint8_t* (*decodeToLatin1)(const uint8_t* in, size_t count, uint8_t* out);
  uint8_t* (*decodeToUtf16)(const uint8_t* in, size_t count, uint8_t* out);
  // Does all of `charsetToUtf16`.
  bool (*decodeCharset)(const UpperHalf&, const uint8_t* in, size_t count, uint8_t* out);
  // Where it beats folding alone: moves a CRC-32C register over a start of the data, and returns the bytes taken.
  size_t (*sumCastagnoli)(const CrcModel&, uint64_t& crc, const uint8_t* data, size_t length) = nullptr;
};

struct Backend {
  const char* name;
  const Kernels* kernels;
};

constexpr size_t kMaxBackends = 3;

// Lists the back ends that this CPU and system can run, best first, and returns their count.
size_t findBackends(Backend (&backends)[kMaxBackends]);

}  // namespace sevenbit

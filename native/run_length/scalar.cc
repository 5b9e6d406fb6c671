#include "../core/kernels.h"
#include "run_length.h"

namespace sevenbit {
namespace {

// Calls a kernel that copies plain bytes. Where it gets nowhere, the scalar code takes the next stretch alone.
class PlainCopier {
 public:
  PlainCopier(void (*kernel)(Cursor&), const Cursor& cursor)
      : kernel_(kernel), inEnd_(cursor.inEnd), outEnd_(cursor.outEnd), resumes_(kernel ? cursor.in : cursor.inEnd) {}

  void copy(const uint8_t*& in, uint8_t*& out) {
    if (in < resumes_) return;
    Cursor cursor{in, inEnd_, out, outEnd_};
    kernel_(cursor);
    if (cursor.in - in < 4) resumes_ = cursor.in + least(32, cursor.available());
    in = cursor.in;
    out = cursor.out;
  }

 private:
  void (*const kernel_)(Cursor&);
  const uint8_t* const inEnd_;
  uint8_t* const outEnd_;
  const uint8_t* resumes_;
};

}  // namespace

Status RunLengthEncoder::advance(const Kernels& kernels, const Plan&, State&, Cursor& cursor, bool last) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t* out = cursor.out;
  for (PlainCopier plain(kernels.copyUntilRun, cursor); in < inEnd;) {
    plain.copy(in, out);
    if (outEnd - out < 3) return cursor.stop(in, out, Status::kNeedRoom);
    const uint8_t byte = *in;
    // Decoders disagree on a run of markers, so each is written by itself.
    if (byte == kRunMarker) {
      *out++ = kRunMarker;
      *out++ = 0;
      in++;
      continue;
    }
    const size_t most = least(kLongestRun, static_cast<size_t>(inEnd - in));
    size_t count = 1;
    while (count < most && in[count] == byte) count++;
    if (in + count == inEnd && !last) break;
    *out++ = byte;
    if (count < kShortestRun) {
      count = 1;
    } else {
      *out++ = kRunMarker;
      *out++ = static_cast<uint8_t>(count);
    }
    in += count;
  }
  return cursor.stop(in, out);
}

Status RunLengthDecoder::advance(const Kernels& kernels, const Plan&, State& state, Cursor& cursor, bool last) {
  const uint8_t *in = cursor.in, *const inEnd = cursor.inEnd, *const outEnd = cursor.outEnd;
  uint8_t *out = cursor.out, *const outStart = out;
  Status status = Status::kDone;
  for (PlainCopier plain(kernels.decodeUntilRun, cursor); in < inEnd;) {
    plain.copy(in, out);
    const uint8_t byte = *in;
    if (byte == kRunMarker && in + 1 == inEnd) {
      if (last) return cursor.stop(inEnd, out, Status::kCutRun);
      break;
    }
    const size_t count = byte == kRunMarker ? in[1] : 0;
    if (count > 0 && out == outStart && !state.started) return cursor.stop(in, out, Status::kOrphanRun);
    if (static_cast<size_t>(outEnd - out) < (count > 0 ? count - 1 : 1)) {
      status = Status::kNeedRoom;
      break;
    }
    if (count > 1) {
      std::memset(out, out > outStart ? out[-1] : static_cast<uint8_t>(state.previous), count - 1);
      out += count - 1;
    } else if (count == 0) {
      *out++ = byte;
    }
    in += byte == kRunMarker ? 2 : 1;
  }
  if (out > outStart) state = {true, out[-1]};
  return cursor.stop(in, out, status);
}

}  // namespace sevenbit

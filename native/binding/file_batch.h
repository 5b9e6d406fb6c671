#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "../core/kernels.h"
#include "file_reader.h"

namespace sevenbit {

// Sums a list of files, a turn of a few milliseconds at a time. Node's exit, a worker's end and other work on the
// thread pool all wait for a turn that has begun. It holds copies, because JavaScript could detach a buffer under it.
class FileBatch {
 public:
  // What came of a turn. lib/engine/file-sums.ts documents the fields.
  struct Turn {
    std::vector<uint64_t> registers;
    bool hasRead = false, isDry = false, hasFailed = false, isStream = false;
  };

  FileBatch(const Kernels& kernels, uint64_t polynomial, bool reflected, uint64_t start, std::vector<std::string> paths)
      : kernels_(kernels),
        polynomial_(polynomial),
        reflected_(reflected),
        start_(start),
        crc_(start),
        paths_(std::move(paths)) {}

  Turn takeTurn() {
    Turn turn;
    const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(kTurnMilliseconds);
    const std::unique_ptr<uint8_t[]> buffer(new (std::nothrow) uint8_t[kReadLength]);
    if (!hasModel_) buildCrcModel(polynomial_, reflected_, model_);
    hasModel_ = true;

    turn.hasFailed = !buffer;
    while (next_ < paths_.size() && !turn.isDry && !turn.hasFailed && !isCancelled_) {
      step(buffer.get(), turn);
      if (std::chrono::steady_clock::now() >= end) break;
    }
    turn.isStream = file_ && file_->isStream();
    return turn;
  }

  // The only call that may be made during a turn.
  void cancel() { isCancelled_ = true; }

 private:
  // Some hundred times what a hand-over to the pool costs, and a tenth of a delay that people notice.
  static constexpr int kTurnMilliseconds = 5;
  // Fits the second-level cache, so that the bytes are still there when they are summed.
  static constexpr size_t kReadLength = 256 * 1024;

  void step(uint8_t* buffer, Turn& turn) {
    // The system would read a path only as far as a NUL, and open another file.
    if (!file_ && paths_[next_].find('\0') == std::string::npos) file_ = std::make_unique<FileReader>(paths_[next_]);
    const ptrdiff_t count = file_ ? file_->read(buffer, kReadLength) : FileReader::kFailed;
    if (count > 0) {
      crc_ = updateCrc(kernels_, model_, crc_, buffer, static_cast<size_t>(count));
      turn.hasRead = true;
    } else if (count == FileReader::kEnd) {
      turn.registers.push_back(std::exchange(crc_, start_));
      file_.reset();
      next_++;
    } else if (count == FileReader::kDry) {
      turn.isDry = !turn.hasRead || !file_->awaitRefill();
    } else {
      turn.hasFailed = true;
    }
  }

  const Kernels& kernels_;
  const uint64_t polynomial_;
  const bool reflected_;
  const uint64_t start_;
  uint64_t crc_;
  const std::vector<std::string> paths_;
  size_t next_ = 0;
  std::unique_ptr<FileReader> file_;
  CrcModel model_;
  bool hasModel_ = false;
  std::atomic<bool> isCancelled_{false};
};

}  // namespace sevenbit

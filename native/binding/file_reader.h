#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#endif

namespace sevenbit {

// Reads one file from start to end, and never waits for another program to write. It does not say why it fails: the
// caller asks Node, whose errors users know.
class FileReader {
 public:
  // What `read` gives in place of a count. A pipe or a terminal is dry when it has nothing yet.
  static constexpr ptrdiff_t kEnd = 0, kFailed = -1, kDry = -2;

  explicit FileReader(const std::string& path);
  ~FileReader();
  FileReader(const FileReader&) = delete;
  FileReader& operator=(const FileReader&) = delete;

  ptrdiff_t read(uint8_t* to, size_t size);

  // Gives a dry file a millisecond, which a writer that is at work needs to refill it. Tells whether to read again.
  bool awaitRefill();

  // Whether it is a pipe or a device, which may never end and cannot be read a second time.
  bool isStream() const;

 private:
#ifdef _WIN32
  HANDLE file_ = INVALID_HANDLE_VALUE;
  DWORD type_ = FILE_TYPE_DISK;
#else
  bool isReady(int milliseconds) const;

  int file_;
  bool hasMetWriter_ = false;
  bool hasRead_ = false;
#endif
};

#ifdef _WIN32

inline FileReader::FileReader(const std::string& path) {
  std::wstring wide(path.size() + 1, L'\0');
  if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path.c_str(), -1, &wide[0], static_cast<int>(wide.size()))) {
    return;
  }
  file_ = CreateFileW(wide.c_str(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                      OPEN_EXISTING, FILE_FLAG_SEQUENTIAL_SCAN, nullptr);
  if (file_ != INVALID_HANDLE_VALUE) type_ = GetFileType(file_);
}

inline FileReader::~FileReader() {
  if (file_ != INVALID_HANDLE_VALUE) CloseHandle(file_);
}

inline ptrdiff_t FileReader::read(uint8_t* to, size_t size) {
  if (file_ == INVALID_HANDLE_VALUE) return kFailed;
  DWORD count;
  // If the look fails, the read fails too, at once.
  if (type_ == FILE_TYPE_PIPE && PeekNamedPipe(file_, nullptr, 0, nullptr, &count, nullptr) && count == 0) return kDry;
  if (ReadFile(file_, to, static_cast<DWORD>(size), &count, nullptr)) return static_cast<ptrdiff_t>(count);
  // Windows reports the end of a pipe as an error.
  const DWORD error = GetLastError();
  return error == ERROR_BROKEN_PIPE || error == ERROR_HANDLE_EOF ? kEnd : kFailed;
}

// It spins, because the shortest sleep on Windows is some 15 ms.
inline bool FileReader::awaitRefill() {
  const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
  for (DWORD count; PeekNamedPipe(file_, nullptr, 0, nullptr, &count, nullptr) && count == 0; SwitchToThread()) {
    if (std::chrono::steady_clock::now() >= end) return false;
  }
  return true;
}

inline bool FileReader::isStream() const { return type_ != FILE_TYPE_DISK; }

#else

inline FileReader::FileReader(const std::string& path)
    : file_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY)) {}

inline FileReader::~FileReader() {
  if (file_ >= 0) ::close(file_);
}

inline ptrdiff_t FileReader::read(uint8_t* to, size_t size) {
  if (file_ < 0) return kFailed;
#ifdef __APPLE__
  // There, opening /dev/stdin or /dev/fd/N copies a descriptor, which may well block.
  if (!(::fcntl(file_, F_GETFL) & O_NONBLOCK) && !isReady(0)) return kDry;
#endif
  for (;;) {
    const ptrdiff_t count = ::read(file_, to, size);
    if (count < 0 && errno == EINTR) continue;
    if (count < 0 && errno != EAGAIN) return kFailed;
    if (count != 0) {
      hasMetWriter_ = true;
      hasRead_ = hasRead_ || count > 0;
      return count > 0 ? count : kDry;
    }
    // A FIFO also reads as ended before its first writer has come. Only `poll` tells that from one who came and went.
    if (hasMetWriter_ || ::lseek(file_, 0, SEEK_CUR) >= 0 || ::isatty(file_)) return kEnd;
    if (!isReady(0)) return kDry;
    hasMetWriter_ = true;
  }
}

inline bool FileReader::awaitRefill() { return isReady(1); }

// `fstat` would tie the addon to glibc 2.33. A pipe has no position, and that of a device such as /dev/zero stays 0.
inline bool FileReader::isStream() const { return file_ >= 0 && ::lseek(file_, 0, SEEK_CUR) < (hasRead_ ? 1 : 0); }

inline bool FileReader::isReady(int milliseconds) const {
  pollfd wanted{file_, POLLIN, 0};
  return ::poll(&wanted, 1, milliseconds) > 0;
}

#endif

}  // namespace sevenbit

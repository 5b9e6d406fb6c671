#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#endif

namespace sevenbit {

// Reads one file from start to end. It does not say why it fails: the caller asks Node, whose errors users know.
class FileReader {
 public:
  FileReader(const FileReader&) = delete;
  FileReader& operator=(const FileReader&) = delete;

#ifdef _WIN32
  explicit FileReader(const std::string& path) {
    std::wstring wide(path.size() + 1, L'\0');
    if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path.c_str(), -1, &wide[0], static_cast<int>(wide.size())) >
        0) {
      file_ = CreateFileW(wide.c_str(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                          OPEN_EXISTING, FILE_FLAG_SEQUENTIAL_SCAN, nullptr);
    }
  }

  ~FileReader() {
    if (file_ != INVALID_HANDLE_VALUE) CloseHandle(file_);
  }

  // The count of bytes read: 0 at the end, and negative on failure.
  ptrdiff_t read(uint8_t* to, size_t size) {
    DWORD count;
    if (file_ == INVALID_HANDLE_VALUE || !ReadFile(file_, to, static_cast<DWORD>(size), &count, nullptr)) return -1;
    return count;
  }

 private:
  HANDLE file_ = INVALID_HANDLE_VALUE;
#else
  explicit FileReader(const std::string& path) : file_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {}

  ~FileReader() {
    if (file_ >= 0) ::close(file_);
  }

  // The count of bytes read: 0 at the end, and negative on failure.
  ptrdiff_t read(uint8_t* to, size_t size) {
    if (file_ < 0) return -1;
    for (;;) {
      const ptrdiff_t count = ::read(file_, to, size);
      if (count >= 0 || errno != EINTR) return count;
    }
  }

 private:
  int file_;
#endif
};

}  // namespace sevenbit

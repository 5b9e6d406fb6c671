#pragma once

#include <cstddef>
#include <cstdint>

namespace sevenbit {

// Gives the fields of a plan by name. `member` names a field of that field. What is missing, or of the wrong type or
// size, fails the whole plan.
class PlanReader {
 public:
  // A whole number below 2^53, or a flag as 0 or 1.
  virtual uint64_t number(const char* name, const char* member = nullptr) = 0;
  // Copies from `fewest` to `most` bytes, and returns their count.
  virtual size_t bytes(const char* name, const char* member, uint8_t* to, size_t fewest, size_t most) = 0;
  virtual bool ok() const = 0;

  template <size_t Size>
  void table(const char* name, uint8_t (&to)[Size]) {
    bytes(name, nullptr, to, Size, Size);
  }

 protected:
  ~PlanReader() = default;
};

}  // namespace sevenbit

// A plan as named fields, which is how JavaScript gives one.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "../../native/core/compiled.h"

namespace sevenbit::test {

using Data = std::vector<uint8_t>;

inline Data dataOf(const std::string& text) { return {text.begin(), text.end()}; }

struct Lines {
  uint64_t width;
  std::string mark;
};

class Fields final : public PlanReader {
 public:
  explicit Fields(const char* kind) : kind_(kind) {}

  Fields& with(const std::string& name, uint64_t number) { return numbers[name] = number, *this; }
  Fields& with(const std::string& name, Mode mode) { return with(name, static_cast<uint64_t>(mode)); }
  Fields& with(const std::string& name, const Data& table) { return tables[name] = table, *this; }
  Fields& with(const std::string& name, const Lines& lines) {
    return with(name + ".width", lines.width).with(name + ".mark", dataOf(lines.mark));
  }

  std::unique_ptr<CompiledPlan> compile() const {
    Fields reader = *this;
    return compilePlan(kind_, reader);
  }

  uint64_t number(const char* name, const char* member) override {
    const uint64_t number = numbers.at(keyOf(name, member));
    ok_ = ok_ && number >> 53 == 0;
    return ok_ ? number : 0;
  }

  size_t bytes(const char* name, const char* member, uint8_t* to, size_t fewest, size_t most) override {
    const Data& table = tables.at(keyOf(name, member));
    ok_ = ok_ && table.size() >= fewest && table.size() <= most;
    return ok_ ? static_cast<size_t>(std::copy(table.begin(), table.end(), to) - to) : 0;
  }

  bool ok() const override { return ok_; }

  std::map<std::string, uint64_t> numbers;
  std::map<std::string, Data> tables;

 private:
  static std::string keyOf(const std::string& name, const char* member) { return member ? name + "." + member : name; }

  const char* kind_;
  bool ok_ = true;
};

}  // namespace sevenbit::test

#pragma once

#include "call.h"

namespace sevenbit {

// Reads a plan from a JavaScript object. Napi::Object would abort the process when a read fails in a worker that is
// being terminated.
class PlanObject final : public PlanReader {
 public:
  PlanObject(napi_env env, napi_value plan) : env_(env), plan_(plan) {}

  uint64_t number(const char* name, const char* member) override {
    const napi_value value = field(name, member);
    bool flag;
    if (ok_ && napi_get_value_bool(env_, value, &flag) == napi_ok) return flag;
    int64_t number = 0;
    ok_ = ok_ && napi_get_value_int64(env_, value, &number) == napi_ok && number >> 53 == 0;
    return ok_ ? static_cast<uint64_t>(number) : 0;
  }

  size_t bytes(const char* name, const char* member, uint8_t* to, size_t fewest, size_t most) override {
    const napi_value value = field(name, member);
    Memory from{};
    ok_ = ok_ && readBytes(env_, value, from) && from.length >= fewest && from.length <= most;
    if (!ok_) return 0;
    std::memcpy(to, from.data, from.length);
    return from.length;
  }

  bool ok() const override { return ok_; }

  template <size_t Size>
  void text(const char* name, char (&to)[Size]) {
    const napi_value value = field(name, nullptr);
    ok_ = ok_ && napi_get_value_string_utf8(env_, value, to, Size, nullptr) == napi_ok;
  }

 private:
  napi_value field(const char* name, const char* member) {
    napi_value value = plan_;
    for (const char* key : {name, member}) {
      napi_valuetype type;
      if (!key) break;
      ok_ = ok_ && napi_typeof(env_, value, &type) == napi_ok && type == napi_object &&
            napi_get_named_property(env_, value, key, &value) == napi_ok;
    }
    return value;
  }

  napi_env env_;
  napi_value plan_;
  bool ok_ = true;
};

}  // namespace sevenbit

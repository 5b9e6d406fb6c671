// Reads and checks the arguments of one call. It runs no JavaScript, so no buffer can be detached or resized between
// the check and the use.
#pragma once

#include <napi.h>

#include "workspace.h"

namespace sevenbit {

struct Memory {
  uint8_t* data;
  size_t length;
};

// Any typed array has at least as many bytes as elements, so its type need not be asked, which would cost a tenth of a
// short call.
inline bool readBytes(napi_env env, napi_value value, Memory& memory, napi_typedarray_type* type = nullptr) {
  static uint8_t nothing[1];
  size_t length = 0;
  void* data = nullptr;
  const bool ok = napi_get_typedarray_info(env, value, type, &length, &data, nullptr, nullptr) == napi_ok;
  // An empty or detached view may have no address, and C++ allows no copy from there, even of no bytes.
  memory = !ok || length == 0 || data == nullptr ? Memory{nothing, 0} : Memory{static_cast<uint8_t*>(data), length};
  return ok;
}

// The hot functions take their arguments through this and not through Napi::CallbackInfo, whose checked accessors each
// cost several calls into the runtime.
template <size_t Count>
class Call {
 public:
  Call(napi_env env, napi_callback_info info) : env_(env) {
    size_t count = Count;
    ok_ = napi_get_cb_info(env, info, &count, arguments_, nullptr, &data_) == napi_ok;
  }

  // Whether every argument read so far was right.
  bool ok() const { return ok_; }
  void require(bool holds) { ok_ = ok_ && holds; }
  napi_env env() const { return env_; }
  const Kernels& kernels() const { return *static_cast<Binding*>(data_)->backend.kernels; }
  Workspace& workspace() const { return *static_cast<Binding*>(data_)->workspace; }
  napi_value operator[](size_t index) const { return arguments_[index]; }

  Memory bytes(size_t index) { return bytesOf(arguments_[index]); }

  Memory bytesOf(napi_value value) {
    Memory memory;
    require(readBytes(env_, value, memory));
    return memory;
  }

  // A whole ArrayBuffer, which is not empty or detached.
  Memory buffer(size_t index) {
    void* data = nullptr;
    size_t length = 0;
    require(napi_get_arraybuffer_info(env_, arguments_[index], &data, &length) == napi_ok && data != nullptr);
    return {static_cast<uint8_t*>(data), length};
  }

  // A Float64Array, which is aligned for any struct of words.
  Memory words(size_t index) {
    Memory memory;
    napi_typedarray_type type;
    require(readBytes(env_, arguments_[index], memory, &type) && type == napi_float64_array);
    return {memory.data, memory.length * 8};
  }

  int64_t integer(size_t index) {
    int64_t value = 0;
    require(napi_get_value_int64(env_, arguments_[index], &value) == napi_ok);
    return value;
  }

  // A number from `lowest` to `highest`.
  size_t count(size_t index, size_t lowest, size_t highest) {
    const int64_t value = integer(index);
    require(value >= 0 && static_cast<uint64_t>(value) >= lowest && static_cast<uint64_t>(value) <= highest);
    return ok_ ? static_cast<size_t>(value) : 0;
  }

  uint32_t word32(size_t index) {
    uint32_t value = 0;
    ok_ = ok_ && napi_get_value_uint32(env_, arguments_[index], &value) == napi_ok;
    return value;
  }

  uint64_t word64(size_t index) {
    uint64_t value = 0;
    bool lossless = false;
    ok_ = ok_ && napi_get_value_bigint_uint64(env_, arguments_[index], &value, &lossless) == napi_ok && lossless;
    return value;
  }

  bool flag(size_t index) {
    bool value = false;
    ok_ = ok_ && napi_get_value_bool(env_, arguments_[index], &value) == napi_ok;
    return value;
  }

  napi_value give(int64_t number) const {
    napi_value result = nullptr;
    // The 32-bit form is the faster.
    number <= INT32_MAX ? napi_create_int32(env_, static_cast<int32_t>(number), &result)
                        : napi_create_int64(env_, number, &result);
    return result;
  }

  // Throws. If the thread is being terminated this fails, and rightly does nothing.
  napi_value refuse() const {
    napi_throw_type_error(env_, "ERR_INVALID_ARG_VALUE", "sevenbit: wrong arguments to the addon");
    return nullptr;
  }

 private:
  napi_env env_;
  napi_value arguments_[Count];
  void* data_ = nullptr;
  bool ok_;
};

}  // namespace sevenbit

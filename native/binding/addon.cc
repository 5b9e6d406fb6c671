// The addon's functions. lib/engine/addon.ts documents them. They keep no state, so any thread may call them.
#ifdef __linux__
#include <fcntl.h>
#endif

#include "../core/job.h"
#include "call.h"
#include "file_sums.h"

namespace sevenbit {
namespace {

// Raise it together with INTERFACE_VERSION in lib/engine/addon.ts.
constexpr int kInterfaceVersion = 2;

constexpr uint32_t kFirst = 1, kLast = 2;

// Returns null, with an exception pending, if there is no memory.
napi_value newWords(napi_env env, size_t size, uint8_t*& data) {
  napi_value buffer, words;
  void* memory;
  if (napi_create_arraybuffer(env, size, &memory, &buffer) != napi_ok) return nullptr;
  data = static_cast<uint8_t*>(memory);
  return napi_create_typedarray(env, napi_float64_array, size / 8, buffer, 0, &words) == napi_ok ? words : nullptr;
}

template <size_t Count, size_t Size>
bool readName(napi_env env, const Call<Count>& call, char (&name)[Size]) {
  return call.ok() && napi_get_value_string_utf8(env, call[0], name, Size, nullptr) == napi_ok;
}

napi_value compile(napi_env env, napi_callback_info info) {
  Call<2> call(env, info);
  char kind[32];
  if (!readName(env, call, kind)) return call.refuse();
  JobHeader header{};
  while (jobType(header.format) && std::strcmp(jobType(header.format)->name, kind) != 0) header.format++;
  const JobType* type = jobType(header.format);
  if (!type) return call.refuse();

  uint8_t* job;
  napi_value result = newWords(env, type->size, job);
  if (!result) return nullptr;
  std::memcpy(job, &header, sizeof header);
  const Memory plan = call.bytes(1);
  return call.ok() && type->compile(plan.data, plan.length, job) ? result : call.refuse();
}

napi_value advance(napi_env env, napi_callback_info info) {
  Call<8> call(env, info);
  const Memory job = call.words(0), input = call.bytes(2), output = call.bytes(5);
  const uint32_t flags = call.word32(1);
  const size_t read = call.count(3, 0, input.length), inputEnd = call.count(4, read, input.length);
  const size_t written = call.count(6, 0, output.length), outputEnd = call.count(7, written, output.length);
  JobHeader header;
  if (!call.ok() || job.length < sizeof header) return call.refuse();
  std::memcpy(&header, job.data, sizeof header);
  const JobType* type = jobType(header.format);

  Cursor cursor{input.data + read, input.data + inputEnd, output.data + written, output.data + outputEnd};
  Status status;
  if (!type || job.length != type->size ||
      !type->advance(call.kernels(), job.data, cursor, flags & kFirst, flags & kLast, status)) {
    return call.refuse();
  }
  header.read = static_cast<double>(cursor.in - input.data);
  header.written = static_cast<double>(cursor.out - output.data);
  header.back = static_cast<double>(cursor.back);
  std::memcpy(job.data, &header, sizeof header);
  napi_value result = nullptr;
  napi_create_int32(env, static_cast<int32_t>(status), &result);
  return result;
}

napi_value compileCrc(napi_env env, napi_callback_info info) {
  Call<2> call(env, info);
  const uint64_t polynomial = call.word64(0);
  const bool reflected = call.flag(1);
  if (!call.ok()) return call.refuse();
  uint8_t* model;
  napi_value result = newWords(env, sizeof(CrcModel), model);
  if (result) buildCrcModel(polynomial, reflected, *reinterpret_cast<CrcModel*>(model));
  return result;
}

template <bool Wide>
napi_value sumBytes(napi_env env, napi_callback_info info) {
  Call<4> call(env, info);
  const Memory model = call.words(0), data = call.bytes(2);
  const uint64_t start = Wide ? call.word64(1) : call.word32(1);
  const size_t length = call.count(3, 0, data.length);
  if (!call.ok() || model.length != sizeof(CrcModel)) return call.refuse();
  const uint64_t crc = updateCrc(call.kernels(), *reinterpret_cast<CrcModel*>(model.data), start, data.data, length);
  napi_value result = nullptr;
  // A signed register is a small integer to V8, and needs no allocation.
  Wide ? napi_create_bigint_uint64(env, crc, &result) : napi_create_int32(env, static_cast<int32_t>(crc), &result);
  return result;
}

template <bool ChecksAscii>
napi_value writeLatin1(napi_env env, napi_callback_info info) {
  Call<2> call(env, info);
  const Memory target = call.bytes(1);
  size_t length;
  // The runtime counts the room in an int.
  if (!call.ok() || target.length == 0 || target.length > INT32_MAX ||
      napi_get_value_string_latin1(env, call[0], reinterpret_cast<char*>(target.data), target.length, &length) !=
          napi_ok) {
    return call.refuse();
  }
  napi_value result = nullptr;
  if (ChecksAscii) napi_get_boolean(env, isAscii(call.kernels(), target.data, length), &result);
  return result;
}

napi_value widenPipe(napi_env env, napi_callback_info info) {
  Call<2> call(env, info);
  [[maybe_unused]] const int descriptor = static_cast<int>(call.count(0, 0, INT32_MAX));
  [[maybe_unused]] const int capacity = static_cast<int>(call.count(1, 0, INT32_MAX));
  if (!call.ok()) return call.refuse();
#ifdef F_SETPIPE_SZ
  // It fails for anything but a pipe, and past the user's quota. The pipe then works as it did.
  if (fcntl(descriptor, F_GETPIPE_SZ) < capacity) fcntl(descriptor, F_SETPIPE_SZ, capacity);
#endif
  return nullptr;
}

napi_value openBackend(napi_env env, napi_callback_info info) {
  Call<1> call(env, info);
  char name[16];
  if (!readName(env, call, name)) return call.refuse();
  Backend backends[kMaxBackends];
  for (size_t i = 0, count = findBackends(backends); i < count; i++) {
    if (std::strcmp(backends[i].name, name) != 0) continue;
    const auto method = [&](const char* key, napi_callback function) -> napi_property_descriptor {
      return {key,     nullptr, function,        nullptr,
              nullptr, nullptr, napi_enumerable, const_cast<Kernels*>(backends[i].kernels)};
    };
    const napi_property_descriptor methods[] = {
        method("compile", compile),
        method("advance", advance),
        method("compileCrc", compileCrc),
        method("narrowCrc", sumBytes<false>),
        method("wideCrc", sumBytes<true>),
        method("writeLatin1", writeLatin1<true>),
        method("copyLatin1", writeLatin1<false>),
        method("sumFiles", sumFiles),
        method("widenPipe", widenPipe),
    };
    Napi::Object backend = Napi::Object::New(env);
    napi_define_properties(env, backend, sizeof methods / sizeof *methods, methods);
    return backend;
  }
  return call.refuse();
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  Backend backends[kMaxBackends];
  const size_t count = findBackends(backends);
  Napi::Array names = Napi::Array::New(env);
  for (uint32_t i = 0; i < count; i++) names.Set(i, backends[i].name);
  exports.Set("backends", names);
  exports.Set("interfaceVersion", kInterfaceVersion);
  napi_value function;
  if (napi_create_function(env, "open", NAPI_AUTO_LENGTH, openBackend, nullptr, &function) == napi_ok) {
    exports.Set("open", function);
  }
  return exports;
}

}  // namespace

NODE_API_MODULE(sevenbit, initialize)

}  // namespace sevenbit

// Makes the addon's exports, and holds its requests to the system. lib/engine/addon.ts documents the functions.
#ifdef __linux__
#include <fcntl.h>
#endif

#include "call.h"
#include "coders.h"
#include "file_sums.h"
#include "huge_pages.h"

namespace sevenbit {
namespace {

// Raise it together with INTERFACE_VERSION in lib/engine/addon.ts.
constexpr int kInterfaceVersion = 5;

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

napi_value preferHugePages(napi_env env, napi_callback_info info) {
  Call<1> call(env, info);
  const Memory memory = call.bytes(0);
  if (!call.ok()) return call.refuse();
  adviseHugePages(memory.data, memory.length);
  return nullptr;
}

constexpr struct {
  const char* name;
  napi_callback function;
} kFunctions[] = {
    {"compile", compile},
    {"convert", convert},
    {"convertToken", convertToken},
    {"convertToText", convertToText},
    {"decodeToString", decodeToString},
    {"accepts", accepts},
    {"advance", advance},
    {"writeText", writeText},
    {"readUtf8", readUtf8},
    {"readCharset", readCharset},
    {"compileCrc", compileCrc},
    {"narrowCrc", narrowCrc},
    {"wideCrc", wideCrc},
    {"sumFiles", sumFiles},
    {"widenPipe", widenPipe},
    {"preferHugePages", preferHugePages},
};

void define(napi_env env, napi_value object, const char* name, napi_callback function, Binding& binding) {
  const napi_property_descriptor method{name, nullptr, function, nullptr, nullptr, nullptr, napi_enumerable, &binding};
  napi_define_properties(env, object, 1, &method);
}

napi_value openBackend(napi_env env, napi_callback_info info) {
  Call<1> call(env, info);
  char name[16];
  napi_value backend;
  if (napi_get_value_string_utf8(env, call[0], name, sizeof name, nullptr) != napi_ok) return call.refuse();
  Workspace& workspace = call.workspace();
  for (size_t i = 0; i < workspace.backendCount; i++) {
    if (std::strcmp(workspace.bindings[i].backend.name, name) != 0) continue;
    if (napi_create_object(env, &backend) != napi_ok) break;
    for (const auto& entry : kFunctions) define(env, backend, entry.name, entry.function, workspace.bindings[i]);
    return backend;
  }
  return call.refuse();
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  auto* const workspace = new Workspace;
  napi_add_env_cleanup_hook(
      env, [](void* kept) { delete static_cast<Workspace*>(kept); }, workspace);
  Backend backends[kMaxBackends];
  workspace->backendCount = findBackends(backends);
  Napi::Array names = Napi::Array::New(env);
  for (uint32_t i = 0; i < workspace->backendCount; i++) {
    workspace->bindings[i] = {backends[i], workspace};
    names.Set(i, backends[i].name);
  }
  exports.Set("backends", names);
  exports.Set("interfaceVersion", kInterfaceVersion);
  define(env, exports, "open", openBackend, workspace->bindings[0]);
  return exports;
}

}  // namespace

NODE_API_MODULE(sevenbit, initialize)

}  // namespace sevenbit

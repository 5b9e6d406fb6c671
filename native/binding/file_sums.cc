#include "file_sums.h"

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "call.h"
#include "file_batch.h"

namespace sevenbit {
namespace {

// During a turn, the turn owns the batch. A shared_ptr would tie the addon to glibc 2.32.
struct Entry {
  FileBatch* batch;
  std::unique_ptr<FileBatch> whileIdle;
};

// A batch's functions find it here by number, so that they are harmless once it is closed. When a worker is terminated,
// this goes with it and closes its files.
struct Batches {
  std::map<uintptr_t, Entry> open;
  uintptr_t lastId = 0;
};

Batches& batchesOf(Napi::Env env) {
  if (!env.GetInstanceData<Batches>()) env.SetInstanceData(new Batches);
  return *env.GetInstanceData<Batches>();
}

uintptr_t idOf(napi_env env, napi_callback_info info) {
  void* id = nullptr;
  napi_get_cb_info(env, info, nullptr, nullptr, nullptr, &id);
  return reinterpret_cast<uintptr_t>(id);
}

// One turn on the thread pool.
struct Work {
  uintptr_t id;
  std::unique_ptr<FileBatch> batch;
  FileBatch::Turn turn;
  napi_deferred deferred;
  napi_async_work handle;
};

void execute(napi_env, void* data) {
  Work& work = *static_cast<Work*>(data);
  work.turn = work.batch->takeTurn();
}

bool setFlag(napi_env env, napi_value object, const char* name, bool flag) {
  napi_value value;
  return napi_get_boolean(env, flag, &value) == napi_ok && napi_set_named_property(env, object, name, value) == napi_ok;
}

// Napi::AsyncWorker would abort the process when a call fails here, as calls do in a worker that is being terminated.
void complete(napi_env env, napi_status, void* data) {
  const std::unique_ptr<Work> work(static_cast<Work*>(data));
  const FileBatch::Turn& turn = work->turn;
  napi_delete_async_work(env, work->handle);
  auto& open = batchesOf(env).open;
  if (const auto entry = open.find(work->id); entry != open.end()) entry->second.whileIdle = std::move(work->batch);
  // The program may go on inside napi_resolve_deferred, and must find a closed batch's file closed.
  work->batch.reset();

  napi_value result, registers, value;
  if (napi_create_object(env, &result) != napi_ok || napi_create_array(env, &registers) != napi_ok) return;
  for (uint32_t i = 0; i < turn.registers.size(); i++) {
    if (napi_create_bigint_uint64(env, turn.registers[i], &value) != napi_ok) return;
    if (napi_set_element(env, registers, i, value) != napi_ok) return;
  }
  if (napi_set_named_property(env, result, "registers", registers) == napi_ok &&
      setFlag(env, result, "hasRead", turn.hasRead) && setFlag(env, result, "isDry", turn.isDry) &&
      setFlag(env, result, "hasFailed", turn.hasFailed) && setFlag(env, result, "isStream", turn.isStream)) {
    napi_resolve_deferred(env, work->deferred, result);
  }
}

napi_value takeTurn(napi_env env, napi_callback_info info) {
  auto& open = batchesOf(env).open;
  const auto entry = open.find(idOf(env, info));
  if (entry == open.end() || !entry->second.whileIdle) {
    napi_throw_error(env, "ERR_INVALID_STATE", "sevenbit: the batch is closed or busy");
    return nullptr;
  }
  auto work = std::make_unique<Work>();
  work->id = entry->first;
  work->batch = std::move(entry->second.whileIdle);
  napi_value promise, name;
  if (napi_create_promise(env, &work->deferred, &promise) != napi_ok ||
      napi_create_string_utf8(env, "sevenbit.sumFiles", NAPI_AUTO_LENGTH, &name) != napi_ok ||
      napi_create_async_work(env, nullptr, name, execute, complete, work.get(), &work->handle) != napi_ok ||
      napi_queue_async_work(env, work->handle) != napi_ok) {
    open.erase(entry);
    napi_throw_error(env, "ERR_INVALID_STATE", "sevenbit: the thread pool takes no work");
    return nullptr;
  }
  work.release();
  return promise;
}

napi_value closeBatch(napi_env env, napi_callback_info info) {
  auto& open = batchesOf(env).open;
  const auto entry = open.find(idOf(env, info));
  if (entry == open.end()) return nullptr;
  entry->second.batch->cancel();
  open.erase(entry);
  return nullptr;
}

bool setMethod(napi_env env, napi_value object, const char* name, napi_callback callback, uintptr_t id) {
  napi_value method;
  return napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, reinterpret_cast<void*>(id), &method) == napi_ok &&
         napi_set_named_property(env, object, name, method) == napi_ok;
}

bool readPaths(napi_env env, Call<4>& call, std::vector<std::string>& paths) {
  uint32_t count;
  if (napi_get_array_length(env, call[3], &count) != napi_ok) return false;
  for (uint32_t i = 0; i < count; i++) {
    napi_value path;
    size_t length;
    if (napi_get_element(env, call[3], i, &path) != napi_ok) return false;
    if (napi_get_value_string_utf8(env, path, nullptr, 0, &length) == napi_ok) {
      paths.emplace_back(length, '\0');
      if (napi_get_value_string_utf8(env, path, &paths.back()[0], length + 1, nullptr) != napi_ok) return false;
    } else {
      const Memory bytes = call.bytesOf(path);
      if (!call.ok()) return false;
      paths.emplace_back(reinterpret_cast<const char*>(bytes.data), bytes.length);
    }
  }
  return true;
}

}  // namespace

napi_value sumFiles(napi_env env, napi_callback_info info) {
  Call<4> call(env, info);
  const uint64_t polynomial = call.word64(0), start = call.word64(2);
  const bool reflected = call.flag(1);
  std::vector<std::string> paths;
  if (!call.ok() || !readPaths(env, call, paths)) return call.refuse();

  Batches& batches = batchesOf(env);
  const uintptr_t id = ++batches.lastId;
  napi_value result;
  if (napi_create_object(env, &result) != napi_ok || !setMethod(env, result, "takeTurn", takeTurn, id) ||
      !setMethod(env, result, "close", closeBatch, id)) {
    return call.refuse();
  }
  auto batch = std::make_unique<FileBatch>(call.kernels(), polynomial, reflected, start, std::move(paths));
  batches.open[id] = Entry{batch.get(), std::move(batch)};
  return result;
}

}  // namespace sevenbit

#include "file_sums.h"

#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "call.h"
#include "file_reader.h"

namespace sevenbit {
namespace {

// Fits the second-level cache, so that the bytes are still there when they are summed.
constexpr size_t kReadLength = 256 * 1024;

// All that the thread touches. It holds copies, because JavaScript could detach a buffer under it.
struct Task {
  const Kernels* kernels;
  uint64_t polynomial, start;
  bool reflected;
  std::vector<std::string> paths;
  std::vector<uint64_t> registers;
  std::atomic<bool> cancelled{false};
  napi_deferred deferred;
  napi_async_work work;
};

// The cancel function finds its task here by number. A pointer would need a finalizer to keep the task alive.
struct Tasks {
  std::vector<std::pair<uintptr_t, Task*>> running;
  uintptr_t lastId = 0;
};

Tasks& tasksOf(Napi::Env env) {
  if (!env.GetInstanceData<Tasks>()) env.SetInstanceData(new Tasks);
  return *env.GetInstanceData<Tasks>();
}

bool sumFile(const Task& task, const CrcModel& model, const std::string& path, uint8_t* buffer, uint64_t& crc) {
  // The system would read such a path only as far as the NUL, and open another file.
  if (path.find('\0') != std::string::npos) return false;
  FileReader file(path);
  while (!task.cancelled) {
    const ptrdiff_t count = file.read(buffer, kReadLength);
    if (count <= 0) return count == 0;
    crc = updateCrc(*task.kernels, model, crc, buffer, static_cast<size_t>(count));
  }
  return false;
}

void execute(napi_env, void* data) {
  Task& task = *static_cast<Task*>(data);
  const std::unique_ptr<uint8_t[]> buffer(new (std::nothrow) uint8_t[kReadLength]);
  if (!buffer) return;
  CrcModel model;
  buildCrcModel(task.polynomial, task.reflected, model);
  for (const std::string& path : task.paths) {
    uint64_t crc = task.start;
    if (!sumFile(task, model, path, buffer.get(), crc)) return;
    task.registers.push_back(crc);
  }
}

// Napi::AsyncWorker would abort the process when a call fails here, as calls do in a worker that is being terminated.
void complete(napi_env env, napi_status, void* data) {
  const std::unique_ptr<Task> task(static_cast<Task*>(data));
  auto& running = tasksOf(env).running;
  for (auto entry = running.begin(); entry != running.end(); ++entry) {
    if (entry->second != task.get()) continue;
    running.erase(entry);
    break;
  }
  napi_delete_async_work(env, task->work);

  napi_value registers, value;
  if (napi_create_array(env, &registers) != napi_ok) return;
  for (uint32_t i = 0; i < task->registers.size(); i++) {
    if (napi_create_bigint_uint64(env, task->registers[i], &value) != napi_ok) return;
    if (napi_set_element(env, registers, i, value) != napi_ok) return;
  }
  napi_resolve_deferred(env, task->deferred, registers);
}

napi_value cancel(napi_env env, napi_callback_info info) {
  void* id;
  if (napi_get_cb_info(env, info, nullptr, nullptr, nullptr, &id) != napi_ok) return nullptr;
  for (const auto& entry : tasksOf(env).running) {
    if (entry.first == reinterpret_cast<uintptr_t>(id)) entry.second->cancelled = true;
  }
  return nullptr;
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
  auto task = std::make_unique<Task>();
  task->polynomial = call.word64(0);
  task->reflected = call.flag(1);
  task->start = call.word64(2);
  if (!call.ok() || !readPaths(env, call, task->paths)) return call.refuse();
  task->kernels = &call.kernels();

  Tasks& tasks = tasksOf(env);
  const uintptr_t id = ++tasks.lastId;
  napi_value result, promise, canceller, name;
  if (napi_create_object(env, &result) != napi_ok || napi_create_promise(env, &task->deferred, &promise) != napi_ok ||
      napi_create_function(env, "cancel", NAPI_AUTO_LENGTH, cancel, reinterpret_cast<void*>(id), &canceller) !=
          napi_ok ||
      napi_set_named_property(env, result, "registers", promise) != napi_ok ||
      napi_set_named_property(env, result, "cancel", canceller) != napi_ok ||
      napi_create_string_utf8(env, "sevenbit.sumFiles", NAPI_AUTO_LENGTH, &name) != napi_ok ||
      napi_create_async_work(env, nullptr, name, execute, complete, task.get(), &task->work) != napi_ok ||
      napi_queue_async_work(env, task->work) != napi_ok) {
    return call.refuse();
  }
  tasks.running.emplace_back(id, task.release());
  return result;
}

}  // namespace sevenbit

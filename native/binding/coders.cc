#include "coders.h"

#include "plan_object.h"
#include "result.h"
#include "source.h"

namespace sevenbit {
namespace {

constexpr uint32_t kFirst = 1, kLast = 2;

// What JavaScript keeps for a conversion in chunks. Nothing in it is trusted.
struct Progress {
  // The results of the last call.
  double read, written, back;
  uint8_t state[kStateSize];
};

bool overlap(const Cursor& cursor) {
  const auto address = [](const uint8_t* pointer) { return reinterpret_cast<uintptr_t>(pointer); };
  return address(cursor.in) < address(cursor.outEnd) && address(cursor.out) < address(cursor.inEnd);
}

template <size_t Count>
Cursor intoWorkMemory(Call<Count>& call, Memory input) {
  return {input.data, input.data + input.length, call.workspace().output.begin(), call.workspace().output.end()};
}

template <size_t Count>
SEVENBIT_INLINE napi_value convertInto(Call<Count>& call, Memory input, uint8_t* target, size_t start, size_t end) {
  const CompiledPlan* plan = call.workspace().plans.find(call.integer(0));
  if (!call.ok()) return call.refuse();
  Cursor cursor{input.data, input.data + input.length, target + start, target + end};
  if (!plan || overlap(cursor)) return nullptr;
  const Status status = plan->convert(call.kernels(), cursor);
  const auto written = cursor.out - (target + start);
  if (status == Status::kDone) return call.give(written);
  // The target may be memory that other results share.
  std::memset(target + start, 0, static_cast<size_t>(written));
  return nullptr;
}

// An encoder's output is ASCII. A decoder's has to be read as UTF-8.
template <bool IsUtf8>
napi_value convertToString(napi_env env, napi_callback_info info) {
  Call<3> call(env, info);
  const CompiledPlan* plan = call.workspace().plans.find(call.integer(0));
  Cursor cursor = intoWorkMemory(call, readSource(call, 1));
  if (!call.ok()) return call.refuse();
  const uint8_t* const text = cursor.out;
  if (!plan || plan->convert(call.kernels(), cursor) != Status::kDone) return nullptr;
  return IsUtf8 ? stringOfUtf8(call, text, static_cast<size_t>(cursor.out - text)) : makeString(env, text, cursor.out);
}

template <bool Wide>
napi_value sum(napi_env env, napi_callback_info info) {
  Call<4> call(env, info);
  const CrcModel* model = call.workspace().models.find(call.integer(0));
  const Memory data = readSource(call, 1);
  const uint64_t start = Wide ? call.word64(3) : call.word32(3);
  if (!call.ok()) return call.refuse();
  if (!model) return nullptr;
  const uint64_t crc = updateCrc(call.kernels(), *model, start, data.data, data.length);
  napi_value result = nullptr;
  // A signed register is a small integer to V8, and needs no allocation.
  Wide ? napi_create_bigint_uint64(env, crc, &result) : napi_create_int32(env, static_cast<int32_t>(crc), &result);
  return result;
}

}  // namespace

napi_value compile(napi_env env, napi_callback_info info) {
  Call<1> call(env, info);
  PlanObject object(env, call[0]);
  char kind[32] = "";
  object.text("kind", kind);
  std::unique_ptr<CompiledPlan> plan = compilePlan(kind, object);
  return plan ? call.give(call.workspace().plans.put(std::move(plan))) : call.refuse();
}

napi_value convert(napi_env env, napi_callback_info info) {
  Call<6> call(env, info);
  const Memory input = readSource(call, 1), target = call.bytes(3);
  const size_t start = call.count(4, 0, target.length);
  return convertInto(call, input, target.data, start, call.count(5, start, target.length));
}

// Each argument costs a call into the runtime, and an ArrayBuffer the least. For a token that is a fifth of the time.
napi_value convertToken(napi_env env, napi_callback_info info) {
  Call<4> call(env, info);
  uint8_t* const text = call.workspace().text.begin();
  const Memory input{text, readString(call, call[1], kLatin1AsItIs, text)}, target = call.buffer(2);
  return convertInto(call, input, target.data, call.count(3, 0, target.length), target.length);
}

napi_value convertToText(napi_env env, napi_callback_info info) { return convertToString<false>(env, info); }
napi_value decodeToString(napi_env env, napi_callback_info info) { return convertToString<true>(env, info); }

napi_value accepts(napi_env env, napi_callback_info info) {
  Call<3> call(env, info);
  const CompiledPlan* plan = call.workspace().plans.find(call.integer(0));
  const Cursor cursor = intoWorkMemory(call, readSource(call, 1));
  if (!call.ok()) return call.refuse();
  napi_value result = nullptr;
  if (plan) napi_get_boolean(env, plan->accepts(call.kernels(), cursor), &result);
  return result;
}

napi_value advance(napi_env env, napi_callback_info info) {
  Call<9> call(env, info);
  const CompiledPlan* plan = call.workspace().plans.find(call.integer(0));
  const Memory kept = call.words(1), input = call.bytes(3), output = call.bytes(6);
  const uint32_t flags = call.word32(2);
  const size_t read = call.count(4, 0, input.length), inputEnd = call.count(5, read, input.length);
  const size_t written = call.count(7, 0, output.length), outputEnd = call.count(8, written, output.length);
  if (!call.ok() || kept.length != sizeof(Progress)) return call.refuse();
  if (!plan) return nullptr;

  Progress& progress = *reinterpret_cast<Progress*>(kept.data);
  Cursor cursor{input.data + read, input.data + inputEnd, output.data + written, output.data + outputEnd};
  Status status;
  if (!plan->advance(call.kernels(), progress.state, cursor, flags & kFirst, flags & kLast, status)) {
    return call.refuse();
  }
  progress.read = static_cast<double>(cursor.in - input.data);
  progress.written = static_cast<double>(cursor.out - output.data);
  progress.back = static_cast<double>(cursor.back);
  return call.give(static_cast<int64_t>(status));
}

napi_value writeText(napi_env env, napi_callback_info info) {
  Call<3> call(env, info);
  const int64_t form = call.integer(1);
  const Memory target = call.bytes(2);
  call.require(target.length >= utf8Room(kMostUnits));
  const size_t length = readString(call, call[0], form, target.data);
  return call.ok() ? call.give(static_cast<int64_t>(length)) : call.refuse();
}

napi_value readUtf8(napi_env env, napi_callback_info info) {
  Call<2> call(env, info);
  const Memory bytes = call.bytes(0);
  const size_t length = call.count(1, 0, bytes.length);
  return call.ok() ? stringOfUtf8(call, bytes.data, length) : call.refuse();
}

napi_value readCharset(napi_env env, napi_callback_info info) {
  Call<3> call(env, info);
  const Memory bytes = call.bytes(0), table = call.bytes(2);
  const size_t length = call.count(1, 0, bytes.length);
  if (!call.ok() || table.length != sizeof(UpperHalf)) return call.refuse();
  return stringOfCharset(call, *reinterpret_cast<const UpperHalf*>(table.data), bytes.data, length);
}

napi_value compileCrc(napi_env env, napi_callback_info info) {
  Call<2> call(env, info);
  const uint64_t polynomial = call.word64(0);
  const bool reflected = call.flag(1);
  if (!call.ok()) return call.refuse();
  auto model = std::make_unique<CrcModel>();
  buildCrcModel(polynomial, reflected, *model);
  return call.give(call.workspace().models.put(std::move(model)));
}

napi_value narrowCrc(napi_env env, napi_callback_info info) { return sum<false>(env, info); }
napi_value wideCrc(napi_env env, napi_callback_info info) { return sum<true>(env, info); }

}  // namespace sevenbit

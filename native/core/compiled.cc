#include "compiled.h"

#include "../run_length/run_length.h"
#include "kernels.h"

namespace sevenbit {
namespace {

template <class F>
struct Compiled final : CompiledPlan {
  static_assert(sizeof(typename F::State) <= kStateSize);

  typename F::Plan plan{};
  typename F::State start{};

  Status convert(const Kernels& kernels, Cursor& cursor) const override {
    typename F::State state = start;
    return F::advance(kernels, plan, state, cursor, true);
  }

  // Works on a copy of the state, so that neither another thread nor the output can change what was checked.
  bool advance(const Kernels& kernels, uint8_t* saved, Cursor& cursor, bool first, bool last,
               Status& status) const override {
    typename F::State state = start;
    if (!first) std::memcpy(&state, saved, sizeof state);
    if (!F::resumes(plan, state)) return false;
    status = F::advance(kernels, plan, state, cursor, last);
    std::memcpy(saved, &state, sizeof state);
    return true;
  }
};

template <class F>
std::unique_ptr<CompiledPlan> compile(PlanReader& reader) {
  auto compiled = std::make_unique<Compiled<F>>();
  if (!F::read(reader, compiled->plan) || !reader.ok()) return nullptr;
  F::start(compiled->plan, compiled->start);
  return compiled;
}

constexpr struct {
  const char* kind;
  std::unique_ptr<CompiledPlan> (*compile)(PlanReader&);
} kFormats[] = {
    {"radixEncoder", compile<RadixEncoder>},
    {"radixDecoder", compile<RadixDecoder>},
    {"base85Encoder", compile<Base85Encoder>},
    {"base85Decoder", compile<Base85Decoder>},
    {"qpEncoder", compile<QpEncoder>},
    {"qpDecoder", compile<QpDecoder>},
    {"uuEncoder", compile<UuEncoder>},
    {"uuDecoder", compile<UuDecoder>},
    {"runLengthEncoder", compile<RunLengthEncoder>},
    {"runLengthDecoder", compile<RunLengthDecoder>},
    {"pythonQpEncoder", compile<PythonQpEncoder>},
    {"libqpEncoder", compile<LibqpEncoder>},
    {"libqpWrapper", compile<LibqpWrapper>},
    {"lineWrapper", compile<LineWrapper>},
    {"textLinesEncoder", compile<TextLinesEncoder>},
    {"bodySurvey", compile<BodySurvey>},
};

}  // namespace

bool CompiledPlan::accepts(const Kernels& kernels, Cursor cursor) const {
  uint8_t state[kStateSize];
  uint8_t* const out = cursor.out;
  Status status = Status::kNeedRoom;
  for (bool first = true; status == Status::kNeedRoom; first = false, cursor.out = out) {
    if (!advance(kernels, state, cursor, first, true, status)) return false;
  }
  return status == Status::kDone;
}

std::unique_ptr<CompiledPlan> compilePlan(const char* kind, PlanReader& reader) {
  for (const auto& format : kFormats) {
    if (std::strcmp(format.kind, kind) == 0) return format.compile(reader);
  }
  return nullptr;
}

}  // namespace sevenbit

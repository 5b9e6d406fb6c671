#include "job.h"

#include "../base85/base85.h"
#include "../qp/python.h"
#include "../run_length/run_length.h"
#include "kernels.h"

namespace sevenbit {
namespace {

template <class F>
struct Layout {
  static constexpr size_t kState = sizeof(JobHeader);
  static constexpr size_t kPlan = kState + sizeof(typename F::State);
  static constexpr size_t kSize = kPlan + sizeof(typename F::Plan);
  static_assert(kPlan % 8 == 0 && kSize % 8 == 0, "a job is a whole number of words");
};

template <class F>
bool compile(const uint8_t* bytes, size_t length, uint8_t* job) {
  typename F::Plan plan{};
  typename F::State state{};
  if (length > sizeof plan) return false;
  if (length > 0) std::memcpy(&plan, bytes, length);
  F::start(plan, state);
  if (!F::valid(plan, state)) return false;
  F::prepare(plan);
  std::memcpy(job + Layout<F>::kState, &state, sizeof state);
  std::memcpy(job + Layout<F>::kPlan, &plan, sizeof plan);
  return true;
}

// Works on copies, so that neither another thread nor an output that overlaps the job can change what was checked.
template <class F>
bool advance(const Kernels& kernels, uint8_t* job, Cursor& cursor, bool first, bool last, Status& status) {
  typename F::Plan plan;
  typename F::State state{};
  std::memcpy(&plan, job + Layout<F>::kPlan, sizeof plan);
  if (first) {
    F::start(plan, state);
  } else {
    std::memcpy(&state, job + Layout<F>::kState, sizeof state);
  }
  if (!F::valid(plan, state)) return false;
  status = F::advance(kernels, plan, state, cursor, last);
  std::memcpy(job + Layout<F>::kState, &state, sizeof state);
  return true;
}

template <class F>
constexpr JobType typeOf(const char* name) {
  return {name, Layout<F>::kSize, compile<F>, advance<F>};
}

constexpr JobType kTypes[] = {
    typeOf<RadixEncoder>("radixEncoder"),
    typeOf<RadixDecoder>("radixDecoder"),
    typeOf<Base85Encoder>("base85Encoder"),
    typeOf<Base85Decoder>("base85Decoder"),
    typeOf<QpEncoder>("qpEncoder"),
    typeOf<QpDecoder>("qpDecoder"),
    typeOf<UuEncoder>("uuEncoder"),
    typeOf<UuDecoder>("uuDecoder"),
    typeOf<RunLengthEncoder>("runLengthEncoder"),
    typeOf<RunLengthDecoder>("runLengthDecoder"),
    typeOf<PythonQpEncoder>("pythonQpEncoder"),
};

}  // namespace

const JobType* jobType(uint64_t format) { return format < sizeof kTypes / sizeof *kTypes ? &kTypes[format] : nullptr; }

}  // namespace sevenbit

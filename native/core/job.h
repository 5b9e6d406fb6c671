// A job is one conversion as a flat block of memory, so that JavaScript can own it. Nothing in it is trusted.
#pragma once

#include "coder.h"

namespace sevenbit {

// The state and then the plan follow this.
struct JobHeader {
  // The results of the last call, for JavaScript to read.
  double read, written, back;
  uint64_t format;
};

struct JobType {
  const char* name;
  size_t size;
  // Fills the job after its header from the bytes of a plan. Returns false if they are not one.
  bool (*compile)(const uint8_t* plan, size_t length, uint8_t* job);
  // Returns false, and does nothing, if the job is not safe to run.
  bool (*advance)(const Kernels&, uint8_t* job, Cursor&, bool first, bool last, Status&);
};

// The type whose number is `format`, or null.
const JobType* jobType(uint64_t format);

}  // namespace sevenbit

#pragma once

#include <napi.h>

namespace sevenbit {

// Makes a batch of files to be summed on the thread pool. lib/engine/file-sums.ts documents it.
napi_value sumFiles(napi_env env, napi_callback_info info);

}  // namespace sevenbit

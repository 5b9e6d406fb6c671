#pragma once

#include <napi.h>

namespace sevenbit {

// Reads and sums files on the thread pool. lib/engine/addon.ts documents it.
napi_value sumFiles(napi_env env, napi_callback_info info);

}  // namespace sevenbit

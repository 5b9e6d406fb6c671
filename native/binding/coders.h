// The addon's functions for codecs and CRCs. lib/engine/addon.ts documents them.
#pragma once

#include <napi.h>

namespace sevenbit {

napi_value compile(napi_env, napi_callback_info);
napi_value convert(napi_env, napi_callback_info);
napi_value convertToken(napi_env, napi_callback_info);
napi_value convertToText(napi_env, napi_callback_info);
napi_value decodeToString(napi_env, napi_callback_info);
napi_value accepts(napi_env, napi_callback_info);
napi_value advance(napi_env, napi_callback_info);
napi_value writeText(napi_env, napi_callback_info);
napi_value readUtf8(napi_env, napi_callback_info);
napi_value readCharset(napi_env, napi_callback_info);
napi_value compileCrc(napi_env, napi_callback_info);
napi_value narrowCrc(napi_env, napi_callback_info);
napi_value wideCrc(napi_env, napi_callback_info);

}  // namespace sevenbit

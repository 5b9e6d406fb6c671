{
  "variables": {
    # `node-gyp rebuild -- -Dwerror=true` makes warnings errors. A user's compiler may know warnings that ours does not.
    "werror%": "false",
  },
  "targets": [
    {
      "target_name": "sevenbit",
      "sources": [
        "native/backends/avx2.cc",
        "native/backends/avx2_vpclmul.cc",
        "native/backends/avx512.cc",
        "native/backends/detect.cc",
        "native/backends/neon.cc",
        "native/base85/decoder.cc",
        "native/base85/encoder.cc",
        "native/binding/addon.cc",
        "native/binding/coders.cc",
        "native/binding/file_sums.cc",
        "native/core/compiled.cc",
        "native/crc/scalar.cc",
        "native/lines/scalar.cc",
        "native/mail/scalar.cc",
        "native/qp/decoder.cc",
        "native/qp/encoder.cc",
        "native/qp/libqp.cc",
        "native/qp/python.cc",
        "native/radix/decoder.cc",
        "native/radix/encoder.cc",
        "native/run_length/scalar.cc",
        "native/text/decoder.cc",
        "native/text/scalar.cc",
        "native/uu/scalar.cc",
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_DISABLE_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS", "NOMINMAX"],
      "cflags_cc": ["-fvisibility=hidden"],
      "xcode_settings": {
        "CLANG_CXX_LANGUAGE_STANDARD": "c++17",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "10.15",
      },
      "msvs_settings": {"VCCLCompilerTool": {"AdditionalOptions": ["/constexpr:steps1000000"]}},
      "conditions": [['werror=="true"', {"cflags_cc": ["-Wall", "-Wextra", "-Werror"]}]],
    }
  ],
}

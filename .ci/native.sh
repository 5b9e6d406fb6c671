#!/usr/bin/env bash
# The kernels under the sanitizers and between guard pages, a short fuzz run, and the limits.
set -euo pipefail

.ci/apt-install clang libclang-rt-dev g++-aarch64-linux-gnu qemu-user
npm run test:native -- 16
npm run fuzz -- 4
npm run test:external -- test/external/limits.test.ts
SEVENBIT_BACKEND=ts npm run test:external -- test/external/limits.test.ts

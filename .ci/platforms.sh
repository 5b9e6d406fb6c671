#!/usr/bin/env bash
# The package as users get it, the other runtimes and CPUs, and the suite on NEON. CONTRIBUTING.md lists the slower runs.
set -euo pipefail

.ci/apt-install binutils chromium g++-aarch64-linux-gnu libatomic1 qemu-user
npm ci --prefix test/external/platforms --omit=optional --ignore-scripts
npm run test:external -- test/external/platforms
npm run test:arm64

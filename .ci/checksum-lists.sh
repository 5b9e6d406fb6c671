#!/usr/bin/env bash
# The command line's checksum lists beside cksfv and rhash.
set -euo pipefail

.ci/apt-install cksfv rhash
npm run test:external -- test/external/checksum-lists.test.ts

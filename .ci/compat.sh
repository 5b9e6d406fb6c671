#!/usr/bin/env bash
# The drop-in layers beside the real packages and Node 26.
set -euo pipefail

npm ci --prefix test/external/compat --no-bin-links
npm run test:external -- test/external/compat

#!/usr/bin/env bash
# Older versions of Deno and Bun, core-js and the `buffer` package: their own routines differ from Node's.
set -euo pipefail

npm ci --prefix test/external/runtimes --ignore-scripts --no-bin-links
npm run test:external -- test/external/runtimes

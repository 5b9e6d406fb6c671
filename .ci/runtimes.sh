#!/usr/bin/env bash
# Older versions of Deno and Bun, core-js and the `buffer` package, whose routines differ from Node's; and the types
# without @types/node.
set -euo pipefail

npm ci --prefix test/external/runtimes --ignore-scripts --no-bin-links
node scripts/build-types.js
npm run test:external -- test/external/runtimes

#!/usr/bin/env bash
# The package in Jest, the package managers, the bundlers, Next.js and workerd.
set -euo pipefail

npm ci --prefix test/external/tools --ignore-scripts
npm run build
npm run test:external -- test/external/tools

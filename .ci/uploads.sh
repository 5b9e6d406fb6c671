#!/usr/bin/env bash
# The adapters inside the real clients of S3 and Cloud Storage, against a stand-in on the loopback address.
set -euo pipefail

npm ci --prefix test/external/uploads --no-bin-links --ignore-scripts
npm run build
npm run test:external -- test/external/uploads.test.ts

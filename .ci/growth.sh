#!/usr/bin/env bash
# Large input that a stranger may choose, within a small heap and in linear time.
set -euo pipefail

npm run test:external -- test/external/growth.test.ts

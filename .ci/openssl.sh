#!/usr/bin/env bash
# PEM beside OpenSSL.
set -euo pipefail

.ci/apt-install openssl
npm run test:external -- test/external/openssl.test.ts

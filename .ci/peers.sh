#!/usr/bin/env bash
# The codecs and file formats beside other implementations.
set -euo pipefail

.ci/apt-install bsdutils libconvert-binhex-perl macutils python3 sharutils unar xxd
npm run test:external -- test/external/peers.test.ts

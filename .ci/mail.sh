#!/usr/bin/env bash
# Checks sevenbit/mail against CPython, libmime, mailparser and postal-mime, fuzzes whole messages, sends with nodemailer,
# and runs the bulk-mail example.
set -euo pipefail

command -v python3 >/dev/null || .ci/apt-install python3
(cd examples/bulk-mail && npm ci --no-audit --no-fund)
(cd test/external/mail-sending && npm ci --no-audit --no-fund --ignore-scripts)
npm run test:external -- test/external/mail
node test/native/fuzz-messages.js 5

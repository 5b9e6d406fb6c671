#!/usr/bin/env bash
# Main beside the released commits that scripts/support/releases.js lists. A shallow clone says that it skipped this.
set -euo pipefail

npm run build
# The test files run side by side, and would each build them.
node --input-type=module -e "import * as r from './scripts/support/releases.js'; if (r.hasReleases()) r.RELEASES.forEach(r.buildRelease)"
npm run test:external -- test/external/releases

# node-gyp reads this file beside binding.gyp. It is in a checkout and not in the tarball.
#
# From a git URL, Yarn 1 runs no script of ours, but it does run node-gyp. So that is where dist/ gets built for it.
{
  "variables": {
    "sevenbit_prepared": "<!(node scripts/prepare.js --from-gyp)",
  },
}

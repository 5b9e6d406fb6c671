# Builds and tests the addon on each platform, then assembles one tarball that holds all the binaries.
name: Platforms

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# The tests then load the prebuild, which is the binary that ships, and fail if it does not load.
env:
  PREBUILDS_ONLY: "1"

jobs:
  # In containers: GCC 12 passes the check for glibc 2.28, and actions cannot run inside Alpine on arm64.
  linux:
    strategy:
      fail-fast: false
      matrix:
        arch: [x64, arm64]
        libc: [glibc, musl]
        include:
          - { arch: x64, runner: ubuntu-24.04 }
          - { arch: arm64, runner: ubuntu-24.04-arm }
          - { libc: glibc, image: "node:22-bookworm", setup: "true" }
          - { libc: musl, image: "node:22-alpine", setup: "apk add --no-cache g++ make python3" }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: >
          docker run --rm --volume "$PWD:/sevenbit" --workdir /sevenbit
          --env CI --env PREBUILDS_ONLY --env npm_config_nodedir=/usr/local ${{ matrix.image }}
          sh -ec '${{ matrix.setup }}; npm ci; npm run build:prebuilds; npm test'
      - uses: actions/upload-artifact@v4
        with:
          name: prebuild-linux-${{ matrix.arch }}-${{ matrix.libc }}
          path: prebuilds
          if-no-files-found: error

  # These build with the node-gyp of package.json. The one in Node 22's npm does not know Visual Studio 2026.
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: darwin, arch: x64, runner: macos-15-intel }
          - { platform: darwin, arch: arm64, runner: macos-15 }
          - { platform: win32, arch: x64, runner: windows-2022 }
          - { platform: win32, arch: arm64, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          architecture: ${{ matrix.arch }}
      - run: npm ci
      - run: npm run build:prebuilds
      - run: npm test
      - uses: actions/upload-artifact@v4
        with:
          name: prebuild-${{ matrix.platform }}-${{ matrix.arch }}
          path: prebuilds
          if-no-files-found: error

  tarball:
    needs: [linux, desktop]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: prebuild-*
          path: prebuilds
          merge-multiple: true
      - run: npm pack
      - name: Check that the tarball holds all eight binaries and runs native
        run: |
          test "$(tar -tzf sevenbit-*.tgz | grep -c '\.node$')" = 8
          cd "$RUNNER_TEMP"
          npm init --yes
          npm install "$GITHUB_WORKSPACE"/sevenbit-*.tgz
          node -e "assert(require('sevenbit').backend().native)"
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: sevenbit-*.tgz
          if-no-files-found: error

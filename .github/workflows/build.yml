name: Test and package

on:
  push:
  pull_request:

permissions:
  contents: read

env:
  GO: 1.26.x # the latest of go.mod's release, for its security fixes

jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with: {fetch-depth: 0} # the API check needs the last release
      - uses: actions/setup-go@v5
        with: {go-version: "${{ env.GO }}", check-latest: true}
      - run: make test test-app

  linux-packages:
    runs-on: ubuntu-latest
    # The packages ask for the C library that they were built with, and this has the oldest that is supported, 2.35.
    container: ubuntu:22.04
    steps:
      - run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git make xz-utils
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-go@v5
        with: {go-version: "${{ env.GO }}", check-latest: true}
      - run: make dist-linux
      - uses: actions/upload-artifact@v4
        with: {name: linux, path: dist}

  windows:
    runs-on: windows-latest
    defaults:
      run: {shell: "msys2 {0}"}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with: {go-version: "${{ env.GO }}", check-latest: true}
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          path-type: inherit
          install: make zip mingw-w64-ucrt-x86_64-gcc mingw-w64-ucrt-x86_64-nsis mingw-w64-ucrt-x86_64-imagemagick
      - run: go test -short -timeout 30m ./... # those whose judges are not installed skip
      - run: make dist-windows
      - uses: actions/upload-artifact@v4
        with: {name: windows, path: dist}

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with: {go-version: "${{ env.GO }}", check-latest: true}
      - run: go test -short -timeout 30m ./... # those whose judges are not installed skip
      - run: make dist-macos app
      - uses: actions/upload-artifact@v4
        with: {name: macos, path: dist}

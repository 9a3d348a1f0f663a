name: Test and package

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    # The oldest runner, so that the packages ask for an old C library.
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with: {go-version-file: go.mod}
      - run: make test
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
        with: {go-version-file: go.mod}
      - uses: msys2/setup-msys2@v2
        with:
          msystem: MINGW64
          path-type: inherit
          install: make zip mingw-w64-x86_64-gcc mingw-w64-x86_64-nsis mingw-w64-x86_64-imagemagick
      - run: go test ./...
      - run: make dist-windows
      - uses: actions/upload-artifact@v4
        with: {name: windows, path: dist}

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with: {go-version-file: go.mod}
      - run: go test ./...
      - run: make dist-macos app
      - uses: actions/upload-artifact@v4
        with: {name: macos, path: dist}

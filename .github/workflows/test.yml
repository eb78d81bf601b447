name: Test

on:
  pull_request:
  push:
    # Not tags: for those the release workflow calls this one.
    branches: ["**"]
  workflow_call:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    container:
      # Debian 12, whose WebKit and picture tools the tests are known to pass with.
      image: rust:1.95-bookworm
      # Window tests leave orphans to reap, and WebKit draws into shared memory.
      options: --init --shm-size 2g
    steps:
      - uses: actions/checkout@v4
        with:
          # `make test-released-cli` reads a release's source from the history.
          fetch-depth: 0
      - name: Let git read a checkout that the container's user does not own
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: make test
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots
          path: target/debug/screenshots
          if-no-files-found: ignore

  check:
    strategy:
      fail-fast: false
      matrix:
        system: [macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      # Even a check builds libjpeg-turbo, with NASM and the runner's own CMake.
      - if: runner.os == 'macOS'
        run: brew install nasm
      - if: runner.os == 'Windows'
        run: choco install nasm --yes && echo 'C:\Program Files\NASM' >> "$GITHUB_PATH"
      # The window embeds the interface.
      - run: npm --prefix ui ci && npm --prefix ui run build
      # Only the programs: the scenario and window tests need Unix.
      - run: cargo check --workspace --locked --bins

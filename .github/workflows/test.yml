name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  linux:
    # .ci/run installs Debian's packages, of which Ubuntu has Chromium only as a snap.
    runs-on: ubuntu-24.04
    container:
      image: node:20-bookworm
      # The tests of job control need orphaned processes to be reaped.
      options: --init
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # The install test clones this checkout.
          fetch-depth: 0
      - run: chown -R root .
      - run: npm install --global npm@11
      - run: bash .ci/run

  macos:
    runs-on: macos-15
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm run build:binary
      - run: node scripts/trial/try-tspin.js release/tspin
      - run: npx vitest run

  windows:
    runs-on: windows-2022
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm run build:binary
      - run: node scripts/trial/try-tspin.js release/tspin.exe
      - name: Run the tests that need no Unix shell or terminal
        run: >-
          npx vitest run test/regex test/reports/digest/digest test/filter/line-search test/highlight test/kernel/groups
          test/records/envelopes test/records/record-reader test/records/shortcuts

#!/usr/bin/env bash
# Runs the tests of --exec, the pager, following and --wrap the way that macOS would take them, on Linux.
# tspin sees darwin and no /proc, and BusyBox's tools stand in for GNU's. It needs busybox, ps and lsof.
set -euo pipefail
cd "$(dirname "$0")/.."
tools=$(mktemp -d)
trap 'rm -rf "$tools"' EXIT
for tool in tail stty mkfifo env; do ln -s "$(command -v busybox)" "$tools/$tool"; done
MACOS_TOOLS=$tools npx vitest run test/cli/{run-logs,run-pager,run-wrap,shutdown,input-feeder,systems} \
  test/input/{open-input,open-folder,follow/} test/output/less test/viewer/following test/wrap/wrapper "$@"

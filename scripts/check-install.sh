#!/usr/bin/env bash
# Installs tspin as users do, outside the checkout, and tries the command, the library and its types.
# The git URL is this repository's HEAD, so commit first. TARBALL may name a package that is already packed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_CONFIG_HOME=$work
unset NO_COLOR TAILSPIN_THEME

expect() {
  local wanted=$1 output
  shift
  output=$("$@")
  [[ $output == *"$wanted"* ]] || { echo "check-install: $* printed no $wanted: $output" >&2; exit 1; }
}

try_command() {
  expect $'\e[31mERROR' "$1" --exec 'echo ERROR'
  expect '38;2;' "$1" --rgb --theme dusk --exec 'echo ERROR'
  expect $'\e[32mup' "$1" --profile cisco --wrap echo up </dev/null
}

try_project() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{ "type": "module" }' >package.json
  npm install --loglevel=error "$2" >/dev/null
  try_command node_modules/.bin/tspin
  cat >use.ts <<'TS'
import { createHighlighter, createHighlightStream, readRecords, TailFile } from "tspin";

const text: string = createHighlighter({ theme: "light", profiles: ["cisco"], disable: ["dates"] }).highlight("up");
// @ts-expect-error: the types know the groups
const wrong = () => createHighlighter({ enable: ["nope"] });
new TailFile("use.ts").pipe(createHighlightStream({ level: "warn" }));
console.log(text);
for await (const { level, line } of readRecords("a.tar", { level: "error" })) console.log(level, line + 0);
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 --typeRoots "$root/node_modules/@types" --types node use.ts
  printf 'INFO a\nERROR b\n' >a.log && tar -cf a.tar a.log
  expect $'\e[32mup' node use.js
  expect 'error 2' node use.js
  expect ERROR node_modules/.bin/tspin a.tar
  echo "ok: installed from $1"
}

tarball=${TARBALL:-$work/$(cd "$root" && npm pack --silent --pack-destination "$work")}
"$root/node_modules/.bin/publint" run --strict "$tarball"
try_project tarball "$tarball"
try_project git "git+file://$root"

npm install --global --prefix "$work/global" --loglevel=error "$tarball" >/dev/null
try_command "$work/global/bin/tspin"
expect TSPIN cat "$work/global/lib/node_modules/tspin/dist/tspin.1"
echo "ok: installed globally"

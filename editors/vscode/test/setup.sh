#!/usr/bin/env bash
# Installs code-server, which is VS Code's workbench and extension host behind a local web server.
# Needs chromium, ripgrep, python3, make and g++. Its packages' own install scripts would download binaries, so they
# are skipped, and the four native modules that it cannot start without are built here.
set -euo pipefail
cd "$(dirname "$0")"
cmp -s package.json node_modules/.built && exit
export JOBS=max
quietly=(--ignore-scripts --no-audit --no-fund --loglevel=error)

npm install --no-package-lock "${quietly[@]}"
npm_config_build_from_source=true npm rebuild argon2
(
  cd node_modules/code-server/lib/vscode
  for folder in . extensions; do (cd "$folder" && npm install --omit=dev "${quietly[@]}"); done
  ln -sfn node_modules node_modules.asar
  npm rebuild @vscode/spdlog native-watchdog
  # node-pty's own script would go on to fetch a second node-gyp.
  npm explore node-pty -- node-gyp rebuild --loglevel=error >/dev/null
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
)
cp package.json node_modules/.built

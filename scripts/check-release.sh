#!/usr/bin/env bash
# Makes a release of dist/ for Linux and Windows, and tries the executable out of each archive.
# Needs Linux on x64, and Wine.
# With --install it also installs the .deb on this machine, tries that, and removes it again.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/trial/hosts.sh
source "$root/scripts/trial/hosts.sh"
release=$root/release
trial=$root/scripts/trial/try-tspin.js

apt_get() {
  local as_root=()
  [[ $EUID == 0 ]] || as_root=(sudo)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -y -qq -o DPkg::Lock::Timeout=300 "$@" >/dev/null
}

try_deb() {
  trap 'apt_get purge tspin || true; clean_up' EXIT
  apt_get install --no-install-recommends --no-remove --reinstall "$release"/*.deb
  node "$trial" /usr/bin/tspin
  # A slim system is set to leave out manuals when it installs, so they are looked for in the package.
  dpkg-deb --extract "$release"/*.deb deb
  [[ $(man -M deb/usr/share/man tspin) == *--follow* ]]
  [[ $(bash -c 'source /usr/share/bash-completion/completions/tspin && complete -p tspin') == complete* ]]
  echo "ok: the .deb"
}

(cd "$root" && npm run --silent --ignore-scripts release -- --quick linux-x64 win32-x64)
(cd "$release" && sha256sum --check --quiet SHA256SUMS)

cd "$work"
tar -xzf "$release"/*-linux-x64.tar.gz
unzip -q "$release"/*-win32-x64.zip
for folder in tspin-*; do
  for name in Node.js @lydell/node-pty yaml; do grep -q "^$name [0-9]" "$folder/THIRD-PARTY-LICENSES"; done
  test -s "$folder/tspin.1" -a -s "$folder/completions/_tspin"
done
node "$trial" tspin-*-linux-x64/tspin
windows_node "$trial" tspin-*-win32-x64/tspin.exe
if [[ ${1-} == --install ]]; then try_deb; fi

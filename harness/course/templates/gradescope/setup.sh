#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the image. AUTOGRADER_DIR lets you try it elsewhere.
set -euo pipefail
umask 022
root=${AUTOGRADER_DIR:-/autograder}
# Student code runs as an unprivileged account. It must be able to read this folder, and must not read source/.
tools=$root/tools
mkdir -p "$tools"
cd "$tools"
export PATH=$tools/runtime/node_modules/.bin:$PATH

apt_install() {
  apt-get update -q
  DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "$@"
}

# Ubuntu's own Node may be too old, but its npm can fetch a newer one.
if ! node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' 2>/dev/null || ! command -v npm >/dev/null; then
  apt_install nodejs npm ca-certificates
  system_npm=("$(command -v node)" "$(command -v npm)")
  "${system_npm[@]}" install --prefix "$tools/runtime" --no-audit --no-fund node@22
  "${system_npm[@]}" install --prefix "$tools/runtime" --no-audit --no-fund --ignore-scripts npm@10
  hash -r
fi

cp "$root/source/satgrade.tgz" "$root/source/grade.mjs" .
echo '{ "private": true }' >package.json
npm install --omit=dev --prefer-offline --no-audit --no-fund ./satgrade.tgz

if [ -s "$root/source/apt-packages.txt" ]; then
  mapfile -t packages <"$root/source/apt-packages.txt"
  # An image that has them already needs no package lists.
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
fi

# The system's Python, because one in root's home is out of the unprivileged account's reach.
if [ -s "$root/source/requirements.txt" ]; then
  /usr/bin/python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
  /usr/bin/python3 -m venv --clear python
  python/bin/python -m pip install --quiet --requirement "$root/source/requirements.txt"
else
  [ -x /usr/bin/python3 ] || apt_install python3
  /usr/bin/python3 -m venv --clear --without-pip python
fi

chmod 700 "$root/source"
# A bank that does not load, or a language that does not run, fails the build now rather than every submission later.
satgrade=node_modules/.bin/satgrade
trials=$root/source/trials
$satgrade cases list --config "$root/source/satgrade.config.json" >/dev/null
$satgrade solve "$trials/puzzle.txt" --config "$trials/function/config.json" --encoder compact
for submission in "$trials"/*/*/; do
  $satgrade solve "$trials/puzzle.txt" --config "$(dirname "$submission")/config.json" --encoder "$submission"
done

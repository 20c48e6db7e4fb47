#!/usr/bin/env bash
# scripts/setup installs a download only if it has its pinned hash, and otherwise goes on to Cargo.
# It runs here in a copy, with a folder as its mirror and stand-ins for the package managers.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -R scripts Cargo.lock "$scratch"
pinned=$PWD/scripts/releases.sha256
cd "$scratch"

# Usage: stand_in PATH LINE
stand_in() {
  mkdir -p "$(dirname "$1")"
  printf '#!/bin/sh\n%s\n' "$2" >"$1"
  chmod +x "$1"
}
stand_in home/.cargo/bin/cargo 'echo "cargo $*"'
stand_in home/.cargo/bin/micromamba false
for command in rustup cc; do stand_in "home/.cargo/bin/$command" true; done

# The mirror has an archive at each pinned path. So a version without its pins fails the first case.
while read -r _ path; do
  tool=$(cut -d/ -f2 <<<"$path")
  stand_in "packed/$tool" "echo $tool $(cut -d/ -f5 <<<"$path" | tr -d v)"
  mkdir -p "mirror/$(dirname "$path")"
  tar -czf "mirror/$path" -C packed "$tool"
  sum=$(sha256sum "mirror/$path" 2>/dev/null || shasum -a 256 "mirror/$path")
  echo "${sum%% *}  $path"
done < <(grep -v '^#' "$pinned") >sums-of-the-mirror

# Usage: expect CASE INSTALLED COMPILED MESSAGE
expect() {
  rm -rf tools
  HOME=$scratch/home PATH=/usr/bin:/bin WSP_TOOLS=$scratch/tools WSP_RELEASES=file://$scratch/mirror \
    scripts/setup run >log 2>&1 </dev/null
  local installed compiled
  installed=$(find tools -type f | wc -l)
  compiled=$(grep -c '^cargo install' log || true)
  if [ "$installed" -ne "$2" ] || [ "$compiled" -ne "$3" ] || ! grep -q "$4" log; then
    echo "setup with $1: $installed installed and $compiled compiled" && cat log && exit 1
  fi
  echo "setup: $1"
}

cp sums-of-the-mirror scripts/releases.sha256
expect "good archives" 2 0 "installing wasm-bindgen"
cp "$pinned" scripts/releases.sha256
expect "tampered archives" 0 2 "does not have its pinned hash"
grep trunk sums-of-the-mirror >scripts/releases.sha256
expect "an archive without a pin" 1 1 "no hash is pinned for wasm-bindgen"

#!/usr/bin/env bash
# `cargo install` gives a working `wsp` and nothing else, from a git address and from the packages.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Users install with their own toolchain. Debian's is here only for wasm, and its Cargo cannot clone.
PATH=${WSP_OWN_PATH:-$PATH}
unset SYSROOT
# An unoptimized build shows the same, and sooner.
export CARGO_TARGET_DIR=$PWD/target/install CARGO_PROFILE_DEV_OPT_LEVEL=0

installs_wsp_alone() {
  local root=$scratch/$1
  shift
  # Cargo takes a git checkout never to change, and would use our crates as an earlier run built them.
  cargo clean --quiet "${ours[@]}"
  cargo install --quiet --debug --locked --root "$root" "$@" 2>"$scratch/log" || { cat "$scratch/log" && return 1; }
  [ "$(ls "$root/bin")" = wsp ]
  [ "$("$root/bin/wsp" trace www/examples/gearbox.json | wc -l)" -eq 19 ]
  echo "installs: cargo install $1"
}

# Our crates are on no registry, so the command's package is told where the other packages are.
rm -f "$CARGO_TARGET_DIR"/package/*.crate
cargo package --quiet --locked --no-verify --allow-dirty
patch=$scratch/patch.toml ours=()
echo "[patch.crates-io]" >"$patch"
for package in "$CARGO_TARGET_DIR"/package/*.crate; do
  name=$(basename "${package%-*}")
  ours+=(--package "$name")
  mkdir "$scratch/$name"
  tar -xzf "$package" --strip-components 1 -C "$scratch/$name"
  [ "$name" = wsp-explorer ] || echo "$name.path = '$scratch/$name'" >>"$patch"
done
# This points the lock file at those packages, and leaves every other version as it is.
cargo update --quiet --workspace --manifest-path "$scratch/wsp-explorer/Cargo.toml" --config "$patch"
installs_wsp_alone from-package --path "$scratch/wsp-explorer" --config "$patch"

# A repository made from the working tree, so that changes not yet committed are tested too.
mkdir "$scratch/repository"
cp -R Cargo.toml Cargo.lock README.md src crates benches www "$scratch/repository"
git -C "$scratch/repository" init --quiet
git -C "$scratch/repository" add .
git -C "$scratch/repository" -c user.name=test -c user.email=test@example.invalid commit --quiet --message "Snapshot"
installs_wsp_alone from-git --git "file://$scratch/repository"

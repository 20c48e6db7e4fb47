# shellcheck shell=bash
# Sourced by the other scripts: moves to the project's root, finds the tools that scripts/setup
# has installed, and picks a Rust toolchain that can build for the browser.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

wasm_target=wasm32-unknown-unknown
# Outside the checkout, so that several checkouts share one set of tools.
tools=${WSP_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/wsp-explorer}
export PATH="$tools/bin:$PWD/tests/browser/node_modules/.bin:$HOME/.cargo/bin:$PATH"

builds_wasm() {
  local folder
  folder=$(rustc --print target-libdir --target "$wasm_target" 2>/dev/null) &&
    compgen -G "$folder/libstd-*.rlib" >/dev/null
}

# Debian's toolchain counts only while our wasm library was built by its present compiler.
use_debian_if_ready() {
  if [ -f "$tools/debian/built-by" ] && [ "$(cat "$tools/debian/built-by")" = "$(/usr/bin/rustc -V 2>/dev/null)" ]; then
    export WSP_OWN_PATH=$PATH PATH="$tools/debian/bin:$PATH" SYSROOT=$tools/debian
  fi
}

builds_wasm || use_debian_if_ready

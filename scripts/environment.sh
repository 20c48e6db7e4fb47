# shellcheck shell=bash
# Sourced by the other scripts: moves to the project's root, finds the tools that scripts/setup
# has installed, and picks a Rust toolchain that can build for the browser.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

wasm_target=wasm32-unknown-unknown
# Outside the checkout, so that several checkouts share one set of tools.
tools=${WSP_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/wsp-explorer}
export PATH="$tools/bin:$PWD/tests/browser/node_modules/.bin:$HOME/.cargo/bin:$PATH"

# Whether the toolchain in $1, or else the current one, has the wasm standard library.
builds_wasm() {
  local folder
  folder=$(rustc ${1:+"+$1"} --print target-libdir --target "$wasm_target" 2>/dev/null) &&
    compgen -G "$folder/libstd-*.rlib" >/dev/null
}

# Debian's toolchain counts only while its wasm library was built by its present compiler.
debian_is_ready() {
  builds_wasm debian && [ "$(cat "/usr/lib/rustlib/$wasm_target/built-by" 2>/dev/null)" = "$(/usr/bin/rustc -V)" ]
}

if ! builds_wasm && debian_is_ready; then
  export RUSTUP_TOOLCHAIN=debian
fi

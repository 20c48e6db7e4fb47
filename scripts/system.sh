# shellcheck shell=bash
# Sourced by scripts/setup, after environment.sh: all that touches the system's own packages.
: "${tools:?}" "${wasm_target:?}"

say() { echo "setup: $*" >&2; }
has() { command -v "$1" >/dev/null; }

# Asks on a terminal. Elsewhere, as in CI, there is nobody to ask.
agrees() {
  local answer
  [ -t 0 ] || return 0
  read -r -p "setup: $1 [y/N] " answer
  [[ $answer == [yY]* ]]
}

apt_install() {
  local as_root=(env)
  [ "$(id -u)" = 0 ] || as_root=(sudo env)
  if ! has apt-get || { [ "${as_root[0]}" = sudo ] && ! agrees "Install $* with sudo apt-get?"; }; then
    say "please install these with your package manager, then run this again: $*"
    exit 1
  fi
  say "installing Debian packages: $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Debian has a recent compiler and the standard library's source, but no build of it for wasm. That
# goes into a sysroot of our own, whose other parts are links to the system's.
toolchain_from_debian() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
  local llvm host root=$tools/debian
  llvm=$(/usr/bin/rustc -vV | awk -F'[ .]' '/^LLVM version/ { print $3 }')
  host=$(/usr/bin/rustc -vV | sed -n 's/^host: //p')
  apt_install "lld-$llvm"

  say "building the wasm standard library into $root (a few minutes)"
  rm -rf "$root"
  mkdir -p "$root"/{bin,scratch,"lib/rustlib/$host/bin","lib/rustlib/$wasm_target/lib"}
  ln -s "$(/usr/bin/rustc --print target-libdir)" "$root/lib/rustlib/$host/lib"
  ln -s "/usr/bin/lld-$llvm" "$root/lib/rustlib/$host/bin/rust-lld"
  ln -s /usr/bin/{cargo,cargo-clippy,cargo-fmt,clippy-driver,rustdoc,rustfmt} "$root/bin"
  printf '#!/bin/sh\nexec /usr/bin/rustc --sysroot "%s" "$@"\n' "$root" >"$root/bin/rustc"
  chmod +x "$root/bin/rustc"
  (
    cd "$root/scratch" || exit
    export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target
    /usr/bin/cargo init --quiet --lib --vcs none --name empty
    RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      /usr/bin/cargo build --quiet --release --target "$wasm_target" -Zbuild-std=std,panic_abort,test
  )
  find "$root/scratch/target/$wasm_target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
    -exec cp {} "$root/lib/rustlib/$wasm_target/lib" \;
  rm -rf "$root/scratch"
  /usr/bin/rustc -V >"$root/built-by"
  use_debian_if_ready
}

# Sourced by `run` and `sizes`. Defines `cross COMMAND ARGS`: cargo, in release, for the Cortex-M0.

cd "$(dirname "${BASH_SOURCE[0]}")"
target=thumbv6m-none-eabi
images=target/$target/release

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 1
}

# need COMMAND DEBIAN_PACKAGE
need() {
  command -v "$1" >/dev/null || fail "$1 is missing. On Debian: apt-get install $2"
}

has_target() {
  compgen -G "$(rustc --print target-libdir --target $target)/libcore-*" >/dev/null
}

has_debian_sources() {
  [ -x /usr/bin/cargo ] && [ -x /usr/bin/rustc ] &&
    [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/core" ]
}

if has_target; then
  compiler=rustc
  cross() { cargo "$1" --quiet --release --target-dir target "${@:2}"; }
elif has_debian_sources; then
  # Debian ships no `core` for this target and no rust-lld: build the one, borrow the other.
  compiler=/usr/bin/rustc
  linker=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld
  [ -x "$linker" ] || fail "$linker is missing. It comes with rustup's toolchains."
  cross() {
    RUSTC_BOOTSTRAP=1 RUSTC=$compiler CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER=$linker \
      /usr/bin/cargo "$1" --quiet --release --target-dir target -Zbuild-std=core "${@:2}"
  }
else
  fail "no compiler for $target. Either:
  rustup target add $target
or, on Debian 12:
  apt-get install rustc-web cargo-web rust-web-src"
fi

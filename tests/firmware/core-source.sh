# Sourced by the scripts beside it, once they have set `out`.
# Rust ships no compiled core for AVR, so core is built from source, for every target alike.
library=lib/rustlib/src/rust/library
version=$(rustc --version | cut -d' ' -f2)
conda=$out/rust-src-$version
if [ ! -d "$(rustc --print sysroot)/$library" ]; then
    if [ -d "$conda/$library" ] || ! RUSTUP_MAX_RETRIES=0 RUSTUP_DOWNLOAD_TIMEOUT=20 rustup component add rust-src; then
        if [ ! -d "$conda/$library" ]; then
            command -v micromamba >/dev/null || { echo "rust-src is missing; get it with rustup" >&2; exit 1; }
            micromamba create --quiet --yes --prefix "$conda" --channel conda-forge --no-deps "rust-src=$version"
        fi
        export __CARGO_TESTS_ONLY_SRC_ROOT=$conda/$library
    fi
fi
export RUSTC_BOOTSTRAP=1
# These would replace the flags in .cargo/config.toml.
unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS

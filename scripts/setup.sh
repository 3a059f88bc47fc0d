# Sourced by the other scripts: installs what is missing, and says so.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
PATH="$PATH:$HOME/.cargo/bin"

has() { command -v "$1" >/dev/null 2>&1; }

fail() {
    echo "error: $1" >&2
    exit 1
}

# install WHAT DEBIAN-PACKAGES FEDORA-PACKAGES HOMEBREW-PACKAGES
install() {
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    echo "Installing $1 ..." >&2
    # shellcheck disable=SC2086
    if has apt-get; then
        "${as_root[@]}" apt-get update -qq &&
            "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $2 >&2
    elif has dnf; then
        "${as_root[@]}" dnf install -y $3 >&2
    else
        has brew && brew install $4 >&2
    fi || fail "cannot install $1. Install it yourself (Debian: $2; Fedora: $3; Homebrew: $4), then run this again."
}

has_libclang() {
    [ -n "${LIBCLANG_PATH:-}" ] || [ "$(uname)" = Darwin ] ||
        { has clang && compgen -G "/usr/lib*/llvm*/lib*/libclang*.so*" >/dev/null; } ||
        compgen -G "/usr/lib*/libclang.so*" >/dev/null
}

build_tools() {
    has cargo || fail "Rust is missing. Install it from https://rustup.rs, then run this again."
    { has c++ && has make; } || install "a C++ compiler" "g++ make" "gcc-c++ make" "gcc make"
    has cmake || install "cmake, which builds HiGHS" cmake cmake cmake
    has_libclang || install "libclang, which binds HiGHS" "clang libclang-dev" "clang clang-devel" llvm
}

# For every Cargo command, so that all share one build.
CARGO_FLAGS=(--release --locked)
if pkg-config --atleast-version=1.15 highs 2>/dev/null && pkg-config --max-version=1.16.99 highs; then
    CARGO_FLAGS+=(--features pipeline/system-highs)
    RUSTFLAGS="${RUSTFLAGS:-} -C link-arg=-Wl,-rpath,$(pkg-config --variable=libdir highs)"
    export RUSTFLAGS RUSTDOCFLAGS="$RUSTFLAGS"
fi

build() {
    build_tools
    [ -d target/release ] || echo "The first build takes several minutes." >&2
    cargo build "${CARGO_FLAGS[@]}"
    PIPELINE="$(cd "${CARGO_TARGET_DIR:-target}" && pwd)/release/pipeline"
    export PIPELINE
}

browser() {
    has chromium || has chromium-browser || has google-chrome ||
        install "Chromium, which drives the pages" chromium chromium chromium
}

# python_packages REQUIREMENTS-FILE
python_packages() {
    python3 -c 'import ensurepip' 2>/dev/null || install "Python 3" "python3 python3-venv" python3 python
    [ -x .venv/bin/pip ] || python3 -m venv .venv
    local stamp=".venv/${1//\//-}"
    if ! cmp -s "$1" "$stamp"; then
        echo "Installing the Python packages of $1 into .venv ..." >&2
        .venv/bin/pip install --quiet --requirement "$1" || fail "cannot install the packages in $1. They need Python 3.11 or later."
        cp "$1" "$stamp"
    fi
}

# A wheel for this machine alone, from what `build` has compiled.
install_wheel() {
    python_packages python/requirements.txt
    local folder="${PIPELINE%/pipeline}/wheel"
    rm -rf "$folder"
    .venv/bin/maturin build "${CARGO_FLAGS[@]}" --auditwheel skip --interpreter .venv/bin/python --out "$folder" >&2
    .venv/bin/pip install --quiet --force-reinstall --no-deps "$folder"/*.whl
}

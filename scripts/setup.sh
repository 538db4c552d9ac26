# Sourced by the other scripts: finds Python, fills .venv and installs what the system lacks.
cd "$(dirname "${BASH_SOURCE[0]}")/.."
VENV="$PWD/.venv"

fail() { printf '%s\n' "$@" >&2; exit 1; }

# install_system WHAT APT_PACKAGES DNF_PACKAGES BREW_PACKAGES
install_system() {
    local line sudo=""
    [ "$(id -u)" = 0 ] || sudo="sudo "
    if command -v apt-get >/dev/null; then
        line="${sudo}apt-get update -qq && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $2"
    elif command -v dnf >/dev/null; then
        line="${sudo}dnf install -y $3"
    elif command -v brew >/dev/null; then
        line="brew install $4" sudo=""
    else
        fail "RadHaz needs $1. Install it with your system's package manager, then try again."
    fi
    if [ -n "$sudo" ] && ! sudo -n true 2>/dev/null; then
        fail "RadHaz needs $1, which takes an administrator. Run this, then try again:" "" "    $line"
    fi
    echo "Installing $1..." >&2
    bash -c "$line" >&2 || fail "That failed. Run this, then try again:" "" "    $line"
}

find_python() {
    local name
    for name in ${PYTHON:-} python3 python3.14 python3.13 python3.12 python3.11; do
        if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$name"
            return
        fi
    done
    fail "RadHaz needs Python 3.11 or later. Install it, or set PYTHON to its path."
}

# A lock file lists every package, so there is nothing to resolve.
pip_install() {
    "$VENV/bin/python" -m pip install --quiet --disable-pip-version-check --no-deps "$@" >&2
}

# uv_install -r LOCK_FILE [PIP_OPTION...]
# Much quicker than pip, but it knows nothing of pip's settings. It fails unless the lock file lists uv.
uv_install() {
    local pin
    pin="$(grep '^uv==' "$2")" && pip_install "$pin" &&
        "$VENV/bin/uv" pip install --quiet --python "$VENV/bin/python" --no-deps --compile "$@" >&2
}

# ensure_packages LOCK_FILE [PIP_OPTION...]
# The stamp lets a later start skip pip, and so the network.
ensure_packages() {
    local lock="$1" stamp="$VENV/.installed-$1" wanted python
    wanted="$PWD $(cat "$lock" pyproject.toml | cksum)"
    if [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ] && "$VENV/bin/python" -c '' 2>/dev/null; then
        return
    fi
    if ! "$VENV/bin/python" -m pip --version >/dev/null 2>&1; then
        python="$(find_python)"
        "$python" -c 'import ensurepip' 2>/dev/null || install_system "Python's venv module" python3-venv python3-pip python
        "$python" -m venv --clear "$VENV"
    fi
    echo "Installing Python packages..." >&2
    uv_install -r "$lock" -e . "${@:2}" || pip_install -r "$lock" -e . "${@:2}"
    echo "$wanted" >"$stamp"
}

ensure_test_packages() {
    # The tests start many processes, which are quicker with compiled modules. Python compiles those that it uses.
    unset PYTHONDONTWRITEBYTECODE
    ensure_packages requirements-dev.txt --no-compile
}

ensure_pango() {
    if command -v brew >/dev/null; then
        export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib:${DYLD_FALLBACK_LIBRARY_PATH:-/usr/lib}"
    fi
    "$VENV/bin/python" -c 'import weasyprint' >/dev/null 2>&1 ||
        install_system "Pango, to typeset PDFs" \
            "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core" "pango harfbuzz" pango
}

ensure_tesseract() {
    command -v tesseract >/dev/null ||
        install_system "Tesseract, to read scanned studies" "--no-install-recommends tesseract-ocr" tesseract tesseract
}

ensure_browser() {
    "$VENV/bin/python" -m tests.chromium >/dev/null && return
    # Ubuntu's package is a snap, which does not start in a container; Playwright's own build does.
    if grep -qs '^ID=ubuntu' /etc/os-release || [ "$(uname)" = Darwin ]; then
        "$VENV/bin/playwright" install --with-deps chromium
    else
        install_system "Chromium, for the browser tests" chromium-headless-shell chromium chromium
    fi
}

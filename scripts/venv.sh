# Sourced by the other scripts, from the checkout's root.

# set_up REQUIREMENT: install it in .venv, unless that was done since pyproject.toml last changed.
set_up() {
    if [ ! -x .venv/bin/pip ]; then
        "$(find_python)" -m venv .venv
    fi
    PATH="$PWD/.venv/bin:$PATH"
    stamp=".venv/installed $1"
    if ! cmp -s pyproject.toml "$stamp"; then
        echo "Installing into .venv ..." >&2
        pip install --quiet --disable-pip-version-check --editable "$1"
        cp pyproject.toml "$stamp"
    fi
}

find_python() {
    for python in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11}; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    echo "zonegate needs Python 3.11 or later; install it, or name it in PYTHON" >&2
    echo false
}

# isolated COMMAND...: run it in a network namespace that has only loopback, if this system can.
isolated() {
    if unshare -rn ip link set lo up 2>/dev/null; then
        unshare -rn sh -c 'ip link set lo up && exec "$@"' sh "$@"
    else
        "$@"
    fi
}

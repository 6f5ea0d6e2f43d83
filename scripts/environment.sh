# Sourced by the other scripts: creates .venv on first use and refreshes it when pyproject.toml changes.
# Usage: ensure_environment run|dev

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv

find_python() {
    for candidate in "${PYTHON:-}" python3 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "error: Python 3.11 or later was not found. Install it, or set PYTHON to its path." >&2
    return 1
}

ensure_environment() {
    local wanted python
    # The path is part of the stamp because a virtual environment does not survive a move.
    wanted="$root $(cksum <"$root/pyproject.toml")"
    if [ "$(cat "$venv/stamp-$1" 2>/dev/null)" = "$wanted" ] && [ -x "$venv/bin/python" ]; then
        return
    fi
    echo "Setting up $venv ..." >&2
    if ! "$venv/bin/uv" --version >/dev/null 2>&1 || ! grep -qF "$venv" "$venv/bin/activate"; then
        python=$(find_python)
        "$python" -m venv --clear "$venv"
        "$venv/bin/python" -m pip install --quiet --disable-pip-version-check uv >&2
    fi
    local extras=(--editable .)
    [ "$1" = run ] || extras=(--editable '.[dask]' --group dev)
    (cd "$root" && "$venv/bin/uv" pip install --quiet --compile-bytecode --python "$venv/bin/python" "${extras[@]}") >&2
    echo "$wanted" | tee "$venv/stamp-run" >"$venv/stamp-$1"
}

# An editable install leaves the project's own bytecode to Python, which may be told not to write it.
compile_sources() {
    "$venv/bin/python" -m compileall -q "$root/catalog" >&2
}

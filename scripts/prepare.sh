# Sourced by scripts/run, scripts/test and .ci/run, with $root set to the checkout.
# `prepare EXTRA` makes .venv and installs the project with that extra. It leaves standard output alone.

venv=$root/.venv

prepare() {
    wanted=$(printf '%s\n' "$root" && cat "$root/pyproject.toml" "$root/requirements.lock" | cksum)
    stamp=$venv/installed-$1
    is_installed && return

    # Of several commands started at once, one installs and the others wait.
    exec 9<"$root/pyproject.toml"
    if command -v flock >/dev/null; then flock 9 || true; fi
    is_installed || install_project "$1" >&2 </dev/null
    exec 9<&-
}

is_installed() {
    [ -x "$venv/bin/python" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ]
}

install_project() {
    echo "Installing Shikkuri into $venv…"
    if ! "$venv/bin/python" -m pip --version >/dev/null 2>&1 || has_moved; then
        python=$(find_python) || fail "Python 3.11 or newer is needed. Install it, or set PYTHON to its path."
        # An environment that these scripts never used is somebody's own, and keeps its packages.
        if [ -f "$venv/installed-run" ]; then rm -rf "$venv"; fi
        make_environment "$1" || fail "Cannot make $venv. On Debian and Ubuntu, install python3-venv."
    fi
    case $1 in
        run) target=. compiling=--no-compile ;;
        *) target=".[$1]" compiling=--compile ;;
    esac
    (cd "$root" && "$venv/bin/python" -m pip install --quiet --disable-pip-version-check "$compiling" \
        --constraint requirements.lock --editable "$target") ||
        fail "The installation failed, as pip says above. Mend that and run this again."
    # Python itself may be told not to keep what it compiles. The libraries are done beside the first build.
    "$venv/bin/python" -m compileall -qq "$root/adapters" "$root/bot" "$root/corpus_db" >/dev/null 2>&1 || true
    if [ "$1" = run ]; then (nice "$venv/bin/python" -m compileall -qq "$venv/lib" >/dev/null 2>&1 9<&- &); fi
    for extra in run "$1"; do printf '%s\n' "$wanted" >"$venv/installed-$extra"; done
}

# pip uses one core, so the system's own installs what running needs, in two halves, while the environment
# gets its pip. That is only a head start: the installation proper adds what is missing, and reports failures.
make_environment() {
    "$python" -m venv --without-pip "$venv" || return
    if [ "$1" = run ]; then
        for half in 0 1; do
            awk -v half=$half '/^# Only/ { exit } /==/ && NR % 2 == half' "$root/requirements.lock" |
                xargs "$python" -m pip --python "$venv/bin/python" install --no-deps --no-compile >/dev/null 2>&1 &
        done
    fi
    "$venv/bin/python" -m ensurepip --default-pip >/dev/null && wait
}

# An environment holds absolute paths, so a moved checkout needs a new one.
has_moved() {
    [ -f "$venv/installed-run" ] && [ "$(head -n 1 "$venv/installed-run")" != "$root" ]
}

find_python() {
    for candidate in ${PYTHON:+"$PYTHON"} python3 python3.14 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    return 1
}

fail() {
    echo "shikkuri: $1" >&2
    exit 1
}

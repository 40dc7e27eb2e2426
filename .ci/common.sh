# shellcheck shell=bash
# Sourced by the scripts beside it: strict mode, the checkout as $root and as the directory, and a $scratch folder.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
cd "$root"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Where .ci/install puts ruff and mypy.
# shellcheck disable=SC2034
linters=${XDG_CACHE_HOME:-~/.cache}/cldg-linters

fail() {
    echo "${0##*/}: $*" >&2
    exit 1
}

# Prints the home of the JDK with this major version.
jdk() {
    local home
    for home in "${JAVA_HOME:-}" /usr/lib/jvm/*; do
        if [ -x "$home/bin/javac" ] && grep -qs "^JAVA_VERSION=\"$1[.\"]" "$home/release"; then
            echo "$home"
            return
        fi
    done
    fail "there is no JDK $1 under /usr/lib/jvm; install one"
}

# expect STATUS PATTERN COMMAND...: the command exits with that status, and prints a line that matches.
expect() {
    local wanted=$1 pattern=$2 status=0
    shift 2
    "$@" >"$scratch/output" 2>&1 || status=$?
    if [ "$status" -ne "$wanted" ] || ! grep -qE -- "$pattern" "$scratch/output"; then
        cat "$scratch/output" >&2
        fail "$* exited with $status; expected $wanted and /$pattern/"
    fi
}

#!/bin/sh
# Runs every Rust test or, given a part of a name, the scenario tests that have it.
#
# A Rust test cannot skip itself. So one that reads the corpus is ignored, with its folders as the reason, and is run
# here in a second pass if they exist. Cargo reports the others as ignored.
set -eu
cd "$(dirname "$0")/.."
name="${1:-}"
export MATINEE_NETWORK=loopback
# Many tests wait more than they work, so one more runs than there are cores.
export RUST_TEST_THREADS="${RUST_TEST_THREADS:-$(($(getconf _NPROCESSORS_ONLN) + 1))}"

scenarios() {
    cargo test --workspace --locked --test scenarios "$@"
}

# As `corpus` in tests/support/lib.rs finds them.
corpus_has() {
    [ -n "${MATINEE_CORPUS:-}" ] || return 1
    for folder; do
        if [ "$folder" = images ]; then path=$MATINEE_CORPUS; else path=$(dirname "$MATINEE_CORPUS")/$folder; fi
        [ -d "$path" ] || return 1
    done
}

# shellcheck disable=SC2086 # one word for each test and folder
runnable_corpus_tests() {
    ignored=$(scenarios --quiet -- --list --ignored "$name" | sed -n 's/: test$//p')
    [ -n "$ignored" ] || return 0
    # A list has no reasons; a run gives them, and starts no ignored test.
    scenarios --quiet -- --format pretty --color never --exact $ignored |
        sed -n 's/^test \(.*\) \.\.\. ignored, needs the corpus: /\1 /p' |
        while read -r test folders; do
            if corpus_has $folders; then echo "$test"; fi
        done
}

if [ -n "$name" ]; then
    # The whole workspace, so that the features are those of `make build` and no crate is compiled twice.
    cargo build --workspace --locked --bin matinee-cli --test scenarios
    scenarios --quiet -- --list "$name" | grep ': test$' >/dev/null || {
        echo "No scenario test has \"$name\" in its name." >&2
        exit 1
    }
    set -- --test scenarios -- "$name"
else
    cargo test --workspace --locked --no-run
    set -- --no-fail-fast --
fi

corpus_tests=$(runnable_corpus_tests)
for test in $corpus_tests; do
    set -- "$@" --skip "$test"
done
status=0
cargo test --workspace --locked "$@" || status=$?
# shellcheck disable=SC2086 # one word for each test
[ -z "$corpus_tests" ] || scenarios -- --include-ignored $corpus_tests || status=$?
exit "$status"

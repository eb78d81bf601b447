#!/bin/sh
# Fails if a release's command line no longer compiles against today's core.
#
# It joins a copy of today's workspace under another name. The features and the target folder are then today's, so
# Cargo reuses the dependencies that `make lint` has checked.
set -eu
cd "$(dirname "$0")/.."
release=1ea2c8aae42a17ca6ae2a1c25d3b4fbb9f8ffac7

git cat-file -e "$release^{commit}" 2>/dev/null || {
    echo "The released CLI is read from commit $release, and this copy lacks it." >&2
    echo "Use a clone with its full history. In a shallow one, run: git fetch --unshallow" >&2
    exit 1
}

mkdir -p "${CARGO_TARGET_DIR:=target}"
CARGO_TARGET_DIR=$(cd "$CARGO_TARGET_DIR" && pwd)
export CARGO_TARGET_DIR
workspace=$CARGO_TARGET_DIR/released
rm -rf "$workspace"
mkdir -p "$workspace/$release"
ln -s "$PWD/src-tauri" "$PWD/tests" "$workspace"
sed "s|^members = \[|&\"$release\", |" Cargo.toml >"$workspace/Cargo.toml"
cp Cargo.lock "$workspace"

git archive "$release:src-tauri/cli" | tar -x -C "$workspace/$release"
git show "$release:src-tauri/cli/Cargo.toml" | sed 's/"matinee-cli"/"released-cli"/' >"$workspace/$release/Cargo.toml"

cd "$workspace"
# Not --locked: the copy's lock file gains a package.
cargo check --workspace --bin released-cli || {
    echo "The CLI of release $release no longer compiles. Keep what it uses of the core." >&2
    exit 1
}

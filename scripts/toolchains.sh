#!/bin/sh
# Checks Rust, and puts a recent Node.js in .tools when the system's is too old, as Debian 12's is.
set -eu

wanted=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
found=$(rustc --version 2>/dev/null | cut -d ' ' -f 2)
if [ "$(printf '%s\n%s\n' "$wanted" "$found" | sort -V | head -n 1)" != "$wanted" ]; then
    echo "Matinee needs Rust $wanted or later (found: ${found:-none}). Get it from https://rustup.rs" >&2
    exit 1
fi

if [ "$1" = test ] && ! { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1; then
    echo "Installing Rust components: rustfmt clippy"
    rustup component add rustfmt clippy
fi

if ! node scripts/node-is-recent.js; then
    echo "Installing Node.js 22 and npm 11 into .tools, since $(node --version) is too old to build the interface"
    npm install --prefix .tools --no-audit --no-fund node@22 npm@11
fi

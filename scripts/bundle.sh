#!/bin/sh
# Builds the installers that are named, such as `deb,rpm`, under the target folder's release/bundle.
set -eu
cd "$(dirname "$0")/.."
release="${CARGO_TARGET_DIR:-target}/release"
staged=src-tauri/gen/package
most_bytes=30000000

host=$(rustc -vV | sed -n 's/^host: //p')
exe=
case "$host" in
*windows*)
    exe=.exe
    # A new Windows lacks Visual C++'s libraries, and Tauri links them into the window alone.
    export RUSTFLAGS="${RUSTFLAGS:-} -C target-feature=+crt-static"
    ;;
*darwin*)
    # Otherwise the C code is compiled for the macOS that builds it.
    MACOSX_DEPLOYMENT_TARGET=$(node -p 'require("./src-tauri/packaging/bundle.json").bundle.macOS.minimumSystemVersion')
    export MACOSX_DEPLOYMENT_TARGET
    ;;
esac

# The whole workspace, so that the benchmarks measure the same binaries.
cargo build --workspace --locked --release --bins
mkdir -p "$staged"
cp "$release/matinee-cli$exe" "$staged/matinee-cli-$host$exe"
for shell in bash zsh fish; do
    MATINEE_NETWORK=loopback "$release/matinee-cli$exe" completions "$shell" >"$staged/matinee-cli.$shell"
done

# A program needs the C library that it was built against, or a later one.
echo '{}' >"$staged/linux.json"
case "$host" in *linux*)
    libc=$(objdump -T "$release/matinee" "$release/matinee-cli" | sed -n 's/.*GLIBC_\([0-9.]*\).*/\1/p' | sort -V | tail -n 1)
    # An .rpm names libraries as the programs do, which suits every distribution. Plugins go by Fedora's or openSUSE's name.
    libraries=$(LC_ALL=C objdump -p "$release/matinee" "$release/matinee-cli" | awk '
        $1 == "NEEDED" { print $2 "()" }
        /required from/ { library = $3; sub(":", "", library) }
        /^ +0x.* 0x00 [0-9]+ / { print library "(" $4 ")" }' | sort -u | sed 's/.*/"&(64bit)",/')
    cat >"$staged/linux.json" <<JSON
{ "bundle": { "linux": {
  "deb": { "depends": ["libc6 (>= $libc)", "libgcc-s1", "libstdc++6", "libdbus-1-3", "ca-certificates",
    "gstreamer1.0-plugins-good", "gstreamer1.0-plugins-bad", "gstreamer1.0-libav"] },
  "rpm": { "depends": [$libraries "ca-certificates",
    "(gstreamer1-plugins-base or gstreamer-plugins-base)", "(gstreamer1-plugins-good or gstreamer-plugins-good)"] }
} } }
JSON
    ;;
esac

rm -rf "$release/bundle"
(cd src-tauri && ../ui/node_modules/.bin/tauri bundle --bundles "$1" --config packaging/bundle.json --config gen/package/linux.json)

# The programs share most of their code, which is stored once while the compressor's window spans a whole program: 64 MiB
# for the .deb's xz, and 128 for zstd. The .rpm has zstd, since Tauri starts xz afresh for each of its files.
for package in "$release"/bundle/deb/*.deb "$release"/bundle/rpm/*.rpm; do
    if [ -f "$package" ] && [ "$(wc -c <"$package")" -gt "$most_bytes" ]; then
        echo "$package is past the limit of 30 MB" >&2
        exit 1
    fi
done

#!/bin/sh
# Builds the installers that are named, such as `deb,rpm`, under the target folder's release/bundle.
set -eu
cd "$(dirname "$0")/.."
release="${CARGO_TARGET_DIR:-target}/release"
staged=src-tauri/gen/package
most_bytes=30000000

# The whole workspace, so that the benchmarks measure the same binaries.
cargo build --workspace --locked --release --bins
host=$(rustc -vV | sed -n 's/^host: //p')
case "$host" in *windows*) exe=.exe ;; *) exe= ;; esac
mkdir -p "$staged"
cp "$release/matinee-cli$exe" "$staged/matinee-cli-$host$exe"
for shell in bash zsh fish; do
    MATINEE_NETWORK=loopback "$release/matinee-cli$exe" completions "$shell" >"$staged/matinee-cli.$shell"
done

# A program needs the C library that it was built against, or a later one.
echo '{}' >"$staged/linux.json"
case "$host" in *linux*)
    libc=$(objdump -T "$release/matinee" "$release/matinee-cli" | sed -n 's/.*GLIBC_\([0-9.]*\).*/\1/p' | sort -V | tail -n 1)
    cat >"$staged/linux.json" <<JSON
{ "bundle": { "linux": {
  "deb": { "depends": ["libc6 (>= $libc)", "libgcc-s1", "libstdc++6", "libdbus-1-3", "ca-certificates",
    "gstreamer1.0-plugins-good", "gstreamer1.0-plugins-bad", "gstreamer1.0-libav"] },
  "rpm": { "depends": ["libc.so.6(GLIBC_$libc)(64bit)", "libgcc_s.so.1()(64bit)", "libstdc++.so.6()(64bit)",
    "libdbus-1.so.3()(64bit)", "ca-certificates", "gstreamer1-plugins-good"] }
} } }
JSON
    ;;
esac

rm -rf "$release/bundle"
(cd src-tauri && ../ui/node_modules/.bin/tauri bundle --bundles "$1" --config packaging/bundle.json --config gen/package/linux.json)

# Tauri packs a .deb only with gzip, which leaves it past the limit. Elsewhere than on Debian, install dpkg.
for package in "$release"/bundle/deb/*.deb; do
    [ -f "$package" ] || continue
    rm -rf "$staged/deb"
    dpkg-deb --raw-extract "$package" "$staged/deb"
    dpkg-deb --root-owner-group -Zxz --build "$staged/deb" "$package"
done

for package in "$release"/bundle/deb/*.deb "$release"/bundle/rpm/*.rpm; do
    if [ -f "$package" ] && [ "$(wc -c <"$package")" -gt "$most_bytes" ]; then
        echo "$package is past the limit of 30 MB" >&2
        exit 1
    fi
done

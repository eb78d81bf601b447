#!/bin/sh
# Type-checks both programs for Windows and macOS, or for the targets that are named. Nothing is linked or run.
set -eu
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- x86_64-pc-windows-msvc aarch64-apple-darwin

# Build scripts compile C even for a check, which would take each system's SDK. Nothing reads what they make, so an empty
# archive will do. A folder of its own keeps those from any real build.
mkdir -p "${CARGO_TARGET_DIR:-target}/platforms"
CARGO_TARGET_DIR=$(cd "${CARGO_TARGET_DIR:-target}/platforms" && pwd)
no_compiler="$CARGO_TARGET_DIR/no-compiler"
cat >"$no_compiler" <<'SCRIPT'
#!/bin/sh
for argument; do
    case "$argument" in
    -V) echo "GNU windres" ;; # How Tauri's build script recognises a resource compiler.
    *.a | *.lib) : >"${argument#-out:}" ;;
    esac
done
SCRIPT
chmod +x "$no_compiler"
export CARGO_TARGET_DIR TARGET_CC="$no_compiler" TARGET_CXX="$no_compiler" TARGET_AR="$no_compiler" RC="$no_compiler"
export TURBOJPEG_SOURCE=explicit TURBOJPEG_LIB_DIR="$CARGO_TARGET_DIR" OPENH264_NO_ASM=1

for target; do
    [ -d "$(rustc --print target-libdir --target "$target")" ] || rustup target add "$target"
    # Only the programs: the scenario and window tests need Unix.
    cargo clippy --workspace --locked --bins --target "$target" -- --deny warnings
done

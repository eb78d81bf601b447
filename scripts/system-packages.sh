#!/bin/sh
# Installs the system packages that are missing for `run`, `test`, `bench` or `installed`.
# Only Debian's family is installed for; elsewhere this names what is needed.
set -eu

packages="build-essential pkg-config cmake nasm libwebkit2gtk-4.1-dev libgtk-3-dev libdbus-1-dev"
command -v npm >/dev/null || packages="$packages nodejs npm"
if [ "$1" != run ]; then
    packages="$packages webkit2gtk-driver xvfb xauth openbox xdotool x11-utils xclip dbus gnome-keyring libsecret-tools
        python3-gi gir1.2-gtk-3.0 python3-venv libimage-exiftool-perl shellcheck libvips-tools
        ffmpeg gstreamer1.0-libav gstreamer1.0-plugins-good gstreamer1.0-plugins-bad
        libavif-bin libjxl-tools libheif-examples gstreamer1.0-tools zbar-tools fonts-noto-color-emoji"
fi
[ "$1" != bench ] || packages="$packages time"
[ "$1" != installed ] || packages="$packages desktop-file-utils appstream rpm procps"

name_packages() {
    cat >&2 <<'TEXT'
Matinee needs these to build. Install them, then run make again.
  Fedora   dnf install gcc gcc-c++ make cmake nasm nodejs npm webkit2gtk4.1-devel gtk3-devel dbus-devel
  Arch     pacman -S base-devel cmake nasm nodejs npm webkit2gtk-4.1 gtk3 dbus
  macOS    xcode-select --install; brew install cmake nasm node
  Windows  Visual Studio's C++ build tools, WebView2, CMake, NASM and Node.js
The tests run on Linux and also need WebKitWebDriver, Xvfb, openbox, xdotool, xwininfo, xclip, dbus-daemon,
gnome-keyring, secret-tool, PyGObject with GTK 3, Python's venv, exiftool, shellcheck,
and the command-line tools of libvips, libavif, libjxl, libheif, FFmpeg, ZBar and GStreamer.
TEXT
    exit 1
}

if ! command -v apt-get >/dev/null; then
    tools="cc cmake nasm npm"
    [ "$1" = run ] || tools="$tools WebKitWebDriver Xvfb openbox xdotool xwininfo xclip secret-tool exiftool shellcheck vips avifenc cjxl heif-enc ffmpeg gst-launch-1.0 zbarimg"
    for tool in $tools; do
        command -v "$tool" >/dev/null || name_packages
    done
    [ "$(uname)" != Linux ] || pkg-config --exists webkit2gtk-4.1 dbus-1 || name_packages
    exit 0
fi

missing=""
for package in $packages; do
    dpkg-query --show --showformat '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing system packages:$missing"
as_root=""
if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || {
        echo "There is no sudo here. As root, run: apt-get install$missing" >&2
        exit 1
    }
    as_root=sudo
fi
$as_root apt-get update --quiet
# shellcheck disable=SC2086 # one word for each package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install --quiet --yes --no-install-recommends $missing

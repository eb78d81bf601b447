#!/bin/sh
# Checks that an .rpm asks for what its programs need.
# Usage: check-rpm.sh PACKAGE ROOT PLUGINS, where it is installed in ROOT and PLUGINS lists the GStreamer files that it loaded.
set -eu
required=$(rpm --query --package --requires "$1")
recommended=$(rpm --query --package --recommends "$1")
status=0

expect() {
    if ! printf '%s\n' "$1" | grep -qxF "$2"; then
        echo "The .rpm needs $2, and does not ask for it" >&2
        status=1
    fi
}

# As rpmbuild would find them. Tauri adds a plugin for its asset protocol too, which Matinee has off and never loads.
libraries=$(find "$2/usr/bin" -type f | "$(rpm --eval '%{_rpmconfigdir}')/elfdeps" --requires | grep -v '^rtld(' | sort -u)
[ -n "$libraries" ] || { echo "No program was found in $2" >&2 && exit 1; }
for library in $libraries; do
    expect "$required" "$library"
done

modules=$(sort -u "$3" | LC_ALL=C xargs --no-run-if-empty -n 1 gst-inspect-1.0 | sed -n 's/^ *Source module *//p' | sort -u)
[ -n "$modules" ] || { echo "No GStreamer plugin was seen" >&2 && exit 1; }
for module in $modules; do
    case "$module" in
    gstreamer) ;; # WebKit links to it.
    gst-plugins-base | gst-plugins-good) expect "$required" "(gstreamer1-${module#gst-} or gstreamer-${module#gst-})" ;;
    # Decoders, without which the window says what to install.
    gst-plugins-bad) expect "$recommended" "(gstreamer1-plugins-bad-free or gstreamer-plugins-bad)" ;;
    gst-libav) expect "$recommended" "(gstreamer1-plugin-libav or gstreamer-plugins-libav)" ;;
    *) expect "$required" "$module" ;;
    esac
done

[ "$status" != 0 ] || echo "The .rpm asks for every library that its programs link, and for $(echo "$modules" | xargs)"
exit "$status"

#!/bin/sh
# Installs the .rpm into a scratch root and the .deb with apt, takes each through a first run and some videos as an
# ordinary user, and removes them again.
set -eu
cd "$(dirname "$0")/.."
if dpkg-query --show --showformat '${Status}' matinee 2>/dev/null | grep -q 'ok installed'; then
    echo "Matinee is installed already, and this test would remove it. Remove it first: apt-get remove matinee" >&2
    exit 1
fi
as_root=sudo
as_user=
if [ "$(id -u)" = 0 ]; then
    as_root=
    as_user="setpriv --reuid nobody --regid nogroup --clear-groups"
fi

scripts=$PWD/scripts
away=$(mktemp -d)
trap 'cd /; $as_root rm -rf "$away"; $as_root dpkg --purge matinee' EXIT
chmod 755 "$away"
cp "${CARGO_TARGET_DIR:-target}"/release/bundle/deb/*.deb "$away/matinee.deb"
cp "${CARGO_TARGET_DIR:-target}"/release/bundle/rpm/*.rpm "$away/matinee.rpm"
tests=$(cargo test --workspace --locked --test window --no-run 2>&1 | sed -n 's/.*Executable.*(\(.*\))/\1/p')
# Laid out as Cargo does, since the tests save screenshots beside their own folder.
mkdir -m 777 "$away/deps" "$away/screenshots"
cp "$tests" "$away/deps/window-tests"
cd "$away"

use_what_is_in() {
    desktop-file-validate "$1/share/applications/Matinee.desktop"
    appstreamcli validate --no-net "$1/share/metainfo/app.matinee.desktop.metainfo.xml"
    bash -c '. "$1" && complete -p matinee-cli' bash "$1/share/bash-completion/completions/matinee-cli"
    $as_user env --ignore-environment PATH=/usr/bin:/bin MATINEE_PROGRAMS="$1/bin" deps/window-tests --exact \
        first_run::a_newcomer_posts_a_dropped_picture_and_a_review \
        videos::a_clip_dropped_with_a_photo_is_cleaned_posted_and_played \
        videos::each_codec_plays_and_seeks_in_the_feed_past_any_proxy | tee -a /dev/stderr | grep -q '^test result: ok. 3 passed'
}

# No program's header names these: WebKit loads them while a video plays.
list_loaded_plugins() {
    while [ -e "$away/listening" ]; do
        for window in $(pgrep --full "^$1/bin/matinee( |$)"); do
            for child in $(pgrep --parent "$window"); do
                grep -so '/.*/gstreamer-1.0/.*\.so$' "/proc/$child/maps" || true
            done
        done
        sleep 0.5
    done
}

# The libraries are Debian's, which rpm does not know of. check-rpm.sh compares them with what the package asks for.
$as_root rpm --root "$away/root" --install --nodeps matinee.rpm
touch listening
list_loaded_plugins "$away/root/usr" >plugins &
use_what_is_in "$away/root/usr"
rm listening
wait
"$scripts/check-rpm.sh" matinee.rpm root plugins

$as_root env DEBIAN_FRONTEND=noninteractive apt-get install --quiet --yes --no-install-recommends "$away/matinee.deb"
grep -q '^x-scheme-handler/nostr=.*Matinee.desktop' /usr/share/applications/mimeinfo.cache
use_what_is_in /usr

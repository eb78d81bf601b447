#!/bin/sh
# Installs the .deb with apt, takes the installed app through a first run and some videos as an ordinary user, and removes it again.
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

away=$(mktemp -d)
trap 'cd /; rm -rf "$away"; $as_root apt-get purge --quiet --yes matinee' EXIT
chmod 755 "$away"
cp "${CARGO_TARGET_DIR:-target}"/release/bundle/deb/*.deb "$away/matinee.deb"
tests=$(cargo test --workspace --locked --test window --no-run 2>&1 | sed -n 's/.*Executable.*(\(.*\))/\1/p')
# Laid out as Cargo does, since the tests save screenshots beside their own folder.
mkdir -m 777 "$away/deps" "$away/screenshots"
cp "$tests" "$away/deps/window-tests"
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install --quiet --yes --no-install-recommends "$away/matinee.deb"

cd "$away"
desktop-file-validate /usr/share/applications/Matinee.desktop
appstreamcli validate --no-net /usr/share/metainfo/app.matinee.desktop.metainfo.xml
grep -q '^x-scheme-handler/nostr=.*Matinee.desktop' /usr/share/applications/mimeinfo.cache
bash -c '. /usr/share/bash-completion/completions/matinee-cli && complete -p matinee-cli'
$as_user env --ignore-environment PATH=/usr/bin:/bin MATINEE_PROGRAMS=/usr/bin deps/window-tests --exact \
    first_run::a_newcomer_posts_a_dropped_picture_and_a_review \
    videos::a_clip_dropped_with_a_photo_is_cleaned_posted_and_played \
    videos::each_codec_plays_and_seeks_in_the_feed_past_any_proxy | tee /dev/stderr | grep -q '^test result: ok. 3 passed'

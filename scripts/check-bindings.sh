#!/bin/sh
# Fails if the page's bindings are not what this binary would write.
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
MATINEE_NETWORK=loopback "$1" --write-bindings "$folder/bindings.ts"
diff -u ui/src/ipc/bindings.ts "$folder/bindings.ts" || {
    echo "The bindings are out of date. Run: make bindings" >&2
    exit 1
}

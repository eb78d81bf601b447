#!/bin/sh
# Redraws the icon's sizes from its SVG. Needs rsvg-convert and ImageMagick.
set -eu
cd "$(dirname "$0")/../icons"
for size in 32 128 256 512; do
    rsvg-convert --width "$size" --height "$size" --output "$size.png" matinee.svg
done
convert 256.png -define icon:auto-resize=64,48,32,16 matinee.ico

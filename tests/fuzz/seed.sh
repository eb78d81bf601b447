#!/bin/sh
# Makes a few small files of each kind in corpus/, for the fuzzers to start from.
set -eu
cd "$(dirname "$0")"
mkdir -p corpus/video corpus/pictures

clip() {
    name=$1
    shift
    ffmpeg -v error -y -f lavfi -i testsrc2=32x32:rate=5:duration=2.4 -f lavfi -i sine=sample_rate=8000:duration=2.4 \
        -g 4 -b:a 8k -metadata location=+48.8+002.2/ "$@" "corpus/video/$name"
}
x265=log-level=none:info=0:scenecut=0:b-adapt=0:bframes=2
clip h264.mp4 -crf 50
clip h264.mov -crf 50 -timecode 01:02:03:00 -movflags negative_cts_offsets+use_metadata_tags
clip fragments.mp4 -crf 50 -movflags frag_keyframe+empty_moov+default_base_moof
clip late-fragments.mp4 -crf 50 -movflags frag_keyframe+delay_moov
clip hevc.mp4 -c:v libx265 -crf 50 -x265-params "$x265:max-cll=1000,400" -channel_layout quad
clip av1.mp4 -c:v libaom-av1 -crf 63 -c:a libopus
clip vp9.mp4 -c:v libvpx-vp9 -crf 63 -c:a libmp3lame -ar 16000
clip flac.mp4 -crf 50 -af volume=0 -c:a flac -strict experimental
for name in h264 hevc; do
    ffmpeg -v error -y -ss 1.3 -i "corpus/video/$name.mp4" -c copy "corpus/video/$name-edited.mp4"
done

cd corpus/pictures
for ending in png jpg webp bmp tif; do
    ffmpeg -v error -y -f lavfi -i testsrc2=32x24 -frames:v 1 "still.$ending"
done
for ending in gif apng webp; do
    ffmpeg -v error -y -f lavfi -i testsrc2=16x16 -frames:v 3 "moving.$ending"
done
exiftool -quiet -overwrite_original -Orientation#=6 -GPSLatitude=48.8 -XMP:Creator=someone -Comment=text \
    still.png still.jpg still.webp
vips copy still.png 'progressive.jpg[interlace,profile=p3]'
heif-enc still.png -o still.heic >/dev/null
avifenc -s 10 still.png still.avif >/dev/null
cjxl --quiet still.png still.jxl

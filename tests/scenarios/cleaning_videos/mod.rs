//! Videos copied by allow-list, as ffmpeg and exiftool read them.

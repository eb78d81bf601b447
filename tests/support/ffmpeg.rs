//! Clips made on the spot with ffmpeg, and what ffmpeg reads in them.

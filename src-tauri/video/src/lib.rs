//! Copies an MP4 or a MOV by allow-list, without recompressing it.

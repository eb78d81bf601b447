//! The `moov` box, down to each track's tables. It has no dates, names or languages.

use super::{Chunk, Measured, tables};
use crate::{
    bytes::Put,
    entry::Placement,
    timeline::NORMAL_RATE,
    track::{Movie, Track},
};

const FULL_VOLUME: u32 = 1 << 24;
/// "und", in three letters of five bits.
const NO_LANGUAGE: u16 = 0x55C4;
const ENABLED_IN_MOVIE: u32 = 3;

pub fn put(out: &mut Vec<u8>, movie: &Movie, tracks: &[Measured], chunks: &[Chunk], media_start: u32) {
    out.boxed(b"moov", |out| {
        out.boxed(b"mvhd", |out| {
            timed(out, 0, &[movie.timescale], movie.duration());
            out.u32s(&[NORMAL_RATE, FULL_VOLUME, 0, 0]);
            matrix(out, &Placement::NONE);
            out.u32s(&[0, 0, 0, 0, 0, 0, tracks.len() as u32 + 1]);
        });
        for (place, measured) in (0..).zip(tracks) {
            let placement = (place == 0).then_some(&movie.placement);
            out.boxed(b"trak", |out| {
                track_header(out, measured.track, u32::from(place) + 1, placement);
                if measured.track.has_edit_list {
                    out.boxed(b"edts", |out| edit_list(out, measured.track));
                }
                media(out, measured.track, placement.is_some(), |out| {
                    tables::put(out, measured, place, chunks, media_start);
                });
            });
        }
    });
}

/// Only a video has a placement.
fn track_header(out: &mut Vec<u8>, track: &Track, id: u32, placement: Option<&Placement>) {
    out.boxed(b"tkhd", |out| {
        timed(out, ENABLED_IN_MOVIE, &[id, 0], track.duration());
        out.u16s(&[0, 0, 0, 0, 0, 0, track.volume, 0]);
        let placement = placement.unwrap_or(&Placement::NONE);
        matrix(out, placement);
        out.u32s(&[placement.size.0, placement.size.1]);
    });
}

fn edit_list(out: &mut Vec<u8>, track: &Track) {
    let times = track.segments.iter().map(|segment| [segment.duration, segment.start.unwrap_or(-1)]);
    let is_wide = times.clone().flatten().any(|time| time > i32::MAX.into());
    out.boxed(b"elst", |out| {
        out.u32s(&[u32::from(is_wide) << 24, track.segments.len() as u32]);
        for (times, segment) in times.zip(&track.segments) {
            times.into_iter().for_each(|value| time(out, value, is_wide));
            out.u32s(&[segment.rate]);
        }
    });
}

fn media(out: &mut Vec<u8>, track: &Track, is_video: bool, tables: impl FnOnce(&mut Vec<u8>)) {
    out.boxed(b"mdia", |out| {
        out.boxed(b"mdhd", |out| {
            timed(out, 0, &[track.timescale], track.media_duration());
            out.u16s(&[NO_LANGUAGE, 0]);
        });
        out.boxed(b"hdlr", |out| {
            out.extend([0; 8]);
            out.extend(if is_video { b"vide" } else { b"soun" });
            out.extend([0; 13]);
        });
        out.boxed(b"minf", |out| {
            match is_video {
                true => out.boxed(b"vmhd", |out| out.u32s(&[1, 0, 0])),
                false => out.boxed(b"smhd", |out| out.u32s(&[0, 0])),
            }
            out.boxed(b"dinf", |out| {
                out.boxed(b"dref", |out| {
                    out.u32s(&[0, 1]);
                    // The flag means "in this file".
                    out.boxed(b"url ", |out| out.u32s(&[1]));
                });
            });
            out.boxed(b"stbl", tables);
        });
    });
}

/// How the three headers begin: a version and flags, two dates, some fields of their own, and a duration.
fn timed(out: &mut Vec<u8>, flags: u32, fields: &[u32], duration: i64) {
    let is_wide = duration > i32::MAX.into();
    out.u32s(&[u32::from(is_wide) << 24 | flags]);
    time(out, 0, is_wide);
    time(out, 0, is_wide);
    out.u32s(fields);
    time(out, duration, is_wide);
}

fn time(out: &mut Vec<u8>, value: i64, is_wide: bool) {
    out.extend(&value.to_be_bytes()[if is_wide { 0 } else { 4 }..]);
}

fn matrix(out: &mut Vec<u8>, placement: &Placement) {
    let [a, b, c, d, x, y] = placement.matrix.map(|value| value as u32);
    out.u32s(&[a, b, 0, c, d, 0, x, y, 1 << 30]);
}

//! Videos copied by allow-list, as ffmpeg and exiftool read them.

mod boxes;
mod corpus;
mod edit_lists;
mod formats;
mod hidden_data;
mod layouts;
mod properties;
mod refusals;
mod sound;
mod streaming;
mod tracks;
mod trimming;

use std::io::Cursor;

use matinee_tests::ffmpeg::{self, Codec};
use matinee_video::{Cleaned, Refusal, Video, VideoEdit};

const SIZE: (u32, u32) = (96, 64);

fn clip(seconds: u32, options: &str) -> Vec<u8> {
    ffmpeg::clip_with(Codec::H264, SIZE, seconds, options, "mp4")
}

fn open(clip: &[u8]) -> Video {
    Video::open(&mut Cursor::new(clip)).unwrap()
}

fn try_edit(clip: &[u8], edit: VideoEdit) -> Result<(Vec<u8>, Cleaned), Refusal> {
    let (mut file, mut out) = (Cursor::new(clip), Vec::new());
    let cleaned = Video::open(&mut file)?.clean(&mut file, edit, &mut out, &mut |_, _| true)?;
    Ok((out, cleaned))
}

fn trim(start_ms: u32, end_ms: impl Into<Option<u32>>) -> VideoEdit {
    VideoEdit { mute: false, start_ms, end_ms: end_ms.into() }
}

#[track_caller]
fn clean(clip: &[u8]) -> (Vec<u8>, Cleaned) {
    edit(clip, VideoEdit::default())
}

/// Also checks what must hold for every result.
#[track_caller]
fn edit(clip: &[u8], edit: VideoEdit) -> (Vec<u8>, Cleaned) {
    let (out, cleaned) = try_edit(clip, edit).unwrap();
    assert_eq!((cleaned.size, &cleaned.sha256), (out.len() as u64, &matinee_tests::sha256(&out)));
    assert_eq!(boxes::File::parse(&out).names(), ["ftyp", "moov", "mdat"]);

    let (again, report) = try_edit(&out, VideoEdit::default()).unwrap();
    assert!(again == out, "it changes when cleaned twice");
    assert_eq!((report.removed, report.description), (Vec::new(), cleaned.description));
    let (unedited, _) = try_edit(clip, VideoEdit::default()).unwrap();
    assert!(try_edit(&unedited, edit).unwrap().0 == out, "editing the cleaned copy gives other bytes");
    (out, cleaned)
}

/// The same frames at the same times, and the same sound.
#[track_caller]
fn assert_plays_alike(source: &[u8], out: &[u8]) {
    let frames = ffmpeg::frames(source);
    assert!(!frames.is_empty());
    assert_eq!(ffmpeg::frames(out), frames);
    assert_eq!(ffmpeg::sound_hashes(out), ffmpeg::sound_hashes(source));
}

/// How many samples each track stores, shown or not, as re_mp4 reads them. They must fill `mdat` exactly.
#[track_caller]
fn stored(out: &[u8]) -> Vec<usize> {
    let read = re_mp4::Mp4::read_bytes(out).unwrap();
    let bytes: u64 = read.tracks().values().flat_map(|track| &track.samples).map(|sample| sample.size).sum();
    assert_eq!(bytes as usize, boxes::File::parse(out).get("mdat").body.len());
    read.tracks().values().map(|track| track.samples.len()).collect()
}

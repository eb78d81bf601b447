//! Progress, cancelling, and faults while copying.

use std::io::Cursor;

use matinee_video::{Refusal, VideoEdit};

use super::{assert_plays_alike, boxes::File, clean, clip, open};

/// A few megabytes, which is several times the copier's buffers.
fn large() -> Vec<u8> {
    clip(2, "-s 320x240 -vf scale=320:240,noise=alls=100:allf=t -preset ultrafast -qp 0 -pix_fmt yuv444p")
}

#[test]
fn progress_rises_to_its_total_and_can_cancel() {
    let source = large();
    let (video, mut file, mut out, mut seen) = (open(&source), Cursor::new(&source), Vec::new(), Vec::new());
    let mut record = |done, total| {
        seen.push((done, total));
        true
    };

    video.clean(&mut file, VideoEdit::default(), &mut out, &mut record).unwrap();

    assert!(out == clean(&source).0);
    assert_plays_alike(&source, &out);
    let total = seen[0].1;
    assert!(seen.is_sorted() && seen.len() > 5 && seen.ends_with(&[(total, total)]), "{seen:?}");

    let mut part = Vec::new();
    let stopped = video.clean(&mut file, VideoEdit::default(), &mut part, &mut |done, _| done == 0);
    assert!(matches!(stopped, Err(Refusal::Cancelled)) && part.len() < out.len() / 2);
}

#[test]
fn a_full_disk_and_a_file_that_shrank_are_told_apart() {
    let source = clean(&clip(1, "")).0;
    let (video, edit) = (open(&source), VideoEdit::default());

    let full = video.clean(&mut Cursor::new(&source), edit, &mut [0; 100].as_mut_slice(), &mut |_, _| true);
    let shrank = video.clean(&mut Cursor::new(&source[..source.len() / 2]), edit, &mut Vec::new(), &mut |_, _| true);

    assert!(matches!((full, shrank), (Err(Refusal::Write(_)), Err(Refusal::Damaged(_)))));
}

#[test]
fn sound_lies_near_its_picture() {
    let out = clean(&clip(4, "")).0;

    let read = re_mp4::Mp4::read_bytes(&out).unwrap();
    let samples = read.tracks().values().flat_map(|track| &track.samples);
    let mut placed: Vec<_> =
        samples.map(|each| (each.offset, each.decode_timestamp * 1000 / each.timescale as i64)).collect();
    placed.sort();

    assert!(placed.windows(2).all(|pair| pair[0].1.abs_diff(pair[1].1) < 800));
    assert_eq!(File::parse(&out).get("moov").names(), ["mvhd", "trak", "trak"]);
}

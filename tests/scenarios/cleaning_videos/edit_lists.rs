//! What another program trimmed away without taking it out of the file.

use std::io::Cursor;

use matinee_picture::Removed;
use matinee_tests::ffmpeg::{self, Codec};
use matinee_video::{Remark, VideoEdit};

use super::{
    SIZE, assert_plays_alike,
    boxes::{File, VIDEO, unit, words},
    clean, clip, edit, open, stored, trim,
};

fn with_edits(clip: &[u8], edits: &[(u32, Option<u32>, f64)]) -> Vec<u8> {
    let mut file = File::parse(clip);
    file.set_edits("trak", edits);
    file.set_edits("trak+", edits);
    file.bytes()
}

#[test]
fn what_is_hidden_at_both_ends_is_dropped() {
    for codec in ffmpeg::CODECS {
        let whole = ffmpeg::clip_with(codec, SIZE, 4, "", "mp4");
        let source = with_edits(&whole, &[(1000, Some(2000), 1.0)]);

        let (out, cleaned) = clean(&source);

        assert_eq!(ffmpeg::frame_hashes(&out), ffmpeg::frame_hashes(&whole)[20..30]);
        assert_eq!(ffmpeg::sound_hashes(&out), ffmpeg::sound_hashes(&source));
        // A second is 47 packets, and the decoder hears a tenth of a second first.
        assert_eq!(stored(&out), [10, 52], "{codec:?}");
        assert!(cleaned.removed.contains(&Removed::HiddenFrames));
        assert!(!cleaned.remarks.contains(&Remark::HiddenFramesRemain));
    }
}

#[test]
fn of_the_hidden_frames_before_a_shown_one_only_those_it_needs_remain() {
    let h264 = clip(3, "-x264-params bframes=2:b-adapt=0:b-pyramid=none");
    let hevc = "-x265-params log-level=none:open-gop=0:scenecut=0:bframes=2:b-adapt=0:b-pyramid=0";
    for whole in [h264, ffmpeg::clip_with(Codec::Hevc, SIZE, 3, hevc, "mp4")] {
        let source = with_edits(&whole, &[(1300, Some(1700), 1.0)]);

        let (out, cleaned) = clean(&source);

        assert_plays_alike(&source, &out);
        // Of the hidden I B B P B B P, the B frames go.
        assert_eq!(stored(&out)[0], 13 + 3);
        assert!(cleaned.remarks.contains(&Remark::HiddenFramesRemain));
        assert_eq!(open(&source).key_frames_ms(), [0, 300]);
        let still =
            |clip: &[u8], edit| open(clip).first_frame(&mut Cursor::new(clip), edit).unwrap().map(|key| key.sample);
        assert_eq!(still(&source, VideoEdit::default()), still(&whole, trim(2000, None)));
        assert_eq!(still(&source, trim(0, 300)), None);
        assert!(!edit(&source, trim(300, None)).1.remarks.contains(&Remark::HiddenFramesRemain));
    }
}

#[test]
fn hidden_hevc_frames_that_are_marked_as_references_go_if_nothing_refers_to_them() {
    let options = "-an -x265-params log-level=none:keyint=30:scenecut=0:bframes=3:b-adapt=0:b-pyramid=0";
    let whole = ffmpeg::clip_with(Codec::Hevc, SIZE, 3, options, "mp4");
    // As Apple's encoder does, each frame claims that others may refer to it.
    let as_reference = |frame: &[u8]| [&frame[..4], &[if frame[4] == 0 { 2 } else { frame[4] }], &frame[5..]].concat();
    let mut file = File::with_frames(&whole, as_reference);
    file.get(VIDEO).remove("sdtp");
    file.set_edits("trak", &[(1000, Some(2000), 1.0)]);

    let (out, _) = clean(&file.bytes());

    assert_eq!(ffmpeg::frame_hashes(&out), ffmpeg::frame_hashes(&whole)[20..]);
    // Every fourth frame is a P frame.
    assert_eq!(stored(&out), [10 + 5]);
}

#[test]
fn units_that_are_dropped_keep_no_hidden_frame_in_the_file() {
    let options = "-an -x265-params log-level=none:keyint=30:scenecut=0:bframes=3:b-adapt=0:b-pyramid=0";
    let whole = ffmpeg::clip_with(Codec::Hevc, SIZE, 3, options, "mp4");
    // A spatial video's second view, with its parameters, and an unspecified type.
    let dropped = [[0x44, 9], [0x02, 9], [0x7E, 1]].map(|header| unit(&[&header, b"data"])).concat();
    let mut file = File::with_frames(&whole, |frame| [frame, &dropped].concat());
    file.set_edits("trak", &[(1000, Some(2000), 1.0)]);

    assert_eq!(stored(&clean(&file.bytes()).0), [10 + 5]);
}

#[test]
fn frames_shown_before_an_open_key_frame_keep_the_frames_before_it() {
    let options = "-x265-params log-level=none:open-gop=1:scenecut=0:bframes=3:b-adapt=0";
    let whole = ffmpeg::clip_with(Codec::Hevc, SIZE, 4, options, "mp4");

    let (out, _) = clean(&with_edits(&whole, &[(1100, Some(1900), 1.0)]));

    assert_eq!(ffmpeg::frame_hashes(&out), ffmpeg::frame_hashes(&whole)[19..30]);
    assert!(stored(&out)[0] < 20);
}

#[test]
fn what_lies_between_two_edits_is_dropped() {
    let whole = clip(5, "");
    let source = with_edits(&whole, &[(1000, Some(0), 1.0), (1000, Some(3000), 1.0)]);

    let (out, cleaned) = clean(&source);

    assert_eq!(ffmpeg::frames(&out), ffmpeg::frames(&source));
    let all = ffmpeg::frame_hashes(&whole);
    assert_eq!(ffmpeg::frame_hashes(&out), [&all[..10], &all[30..40]].concat());
    assert!(matches!(stored(&out)[..], [20, 94..=102]));
    assert_eq!((cleaned.description.duration_ms, open(&out).key_frames_ms()), (2000, vec![0, 1000]));
    assert_eq!(ffmpeg::frame_hashes(&edit(&source, trim(1000, None)).0), all[30..40]);
}

#[test]
fn a_late_start_stays_late() {
    let mut file = File::parse(&clip(3, ""));
    file.set_edits("trak", &[(500, None, 1.0), (2000, Some(1000), 1.0)]);
    let source = file.bytes();

    let (out, _) = clean(&source);

    assert_plays_alike(&source, &out);
    assert_eq!((ffmpeg::frames(&out)[0].0, open(&out).key_frames_ms()), (500, vec![0, 1500]));
}

#[test]
fn slow_motion_keeps_its_rate_and_is_trimmed_by_shown_time() {
    let whole = clip(4, "");
    let source = with_edits(&whole, &[(1000, Some(0), 1.0), (4000, Some(1000), 0.5)]);

    let (out, cleaned) = clean(&source);

    assert_eq!((stored(&out)[0], cleaned.description.duration_ms), (30, 5000));
    let list = |clip: &[u8]| File::parse(clip).get("moov/trak/edts/elst").body.clone();
    assert_eq!(list(&out), list(&source));
    assert_eq!(open(&source).key_frames_ms(), [0, 1000, 3000]);
    let (end, cleaned) = edit(&source, trim(3000, None));
    assert_eq!(ffmpeg::frame_hashes(&end), ffmpeg::frame_hashes(&whole)[20..30]);
    assert_eq!((cleaned.description.duration_ms, &list(&end)[16..]), (2000, [0, 0, 0x80, 0].as_slice()));
}

#[test]
fn an_edit_that_starts_ages_after_the_last_frame_stays_within_the_latest_time() {
    let mut file = File::parse(&clip(1, "-an -movflags frag_keyframe+delay_moov+default_base_moof"));
    file.get("moof/traf/tfdt").body = words(&[1 << 24, u32::MAX, -1000i32 as u32]);
    file.get("moov/trak/edts/elst").body = words(&[1 << 24, 1, 0, 1000, i32::MAX as u32, 0, 1 << 16]);

    let (out, _) = clean(&file.bytes());

    assert_eq!(File::parse(&out).get("moov/trak/edts/elst").body[16..24], (1u64 << 60).to_be_bytes());
}

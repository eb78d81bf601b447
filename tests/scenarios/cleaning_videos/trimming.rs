//! The user's own trim and mute.

use matinee_picture::Removed;
use matinee_tests::ffmpeg::{self, Codec};
use matinee_video::{Refusal, Remark, VideoEdit};

use super::{SIZE, clean, clip, edit, open, stored, trim, try_edit};

/// The decoded sound, at 48 samples a millisecond.
fn sound(clip: &[u8]) -> Vec<u8> {
    ffmpeg::make(&[clip], "-i 0 -map 0:a -f s16le", "raw")
}

#[test]
fn a_trim_keeps_the_frames_between_two_key_frames_with_their_sound() {
    for codec in ffmpeg::CODECS {
        let source = ffmpeg::clip_with(codec, SIZE, 4, "", "mp4");

        let (out, cleaned) = edit(&source, trim(1000, 3000));

        let moved: Vec<_> = ffmpeg::frames(&source).drain(10..30).map(|(time, hash)| (time - 1000, hash)).collect();
        assert_eq!(ffmpeg::frames(&out), moved, "{codec:?}");
        assert!(sound(&out)[..2000 * 96] == sound(&source)[1000 * 96..3000 * 96], "{codec:?}");
        assert_eq!((stored(&out), cleaned.description.duration_ms), (vec![20, 99], 2000));
        assert!(!cleaned.remarks.contains(&Remark::HiddenFramesRemain));
    }
}

#[test]
fn a_trim_moves_inwards_to_key_frames() {
    let source = clip(4, "");
    let bytes = |start, end: Option<u32>| edit(&source, trim(start, end)).0;

    assert!(bytes(100, Some(3900)) == bytes(1000, Some(3000)));
    assert!(bytes(1010, Some(2990)) == bytes(1000, Some(3000)));
    assert!(bytes(0, Some(4000)) == clean(&source).0 && bytes(0, Some(u32::MAX)) == clean(&source).0);
    for outside in [trim(3100, None), trim(1100, 1900), trim(2000, 2000), trim(3000, 1000), trim(0, 0)] {
        assert!(matches!(try_edit(&source, outside), Err(Refusal::EditOutside)), "{outside:?}");
    }
}

#[test]
fn a_trim_of_open_gops_leaves_no_frame_from_outside_it() {
    let h264 = clip(4, "-x264-params open-gop=1:bframes=3:b-adapt=0");
    let hevc = "-x265-params log-level=none:open-gop=1:scenecut=0:bframes=3:b-adapt=0";
    for source in [h264, ffmpeg::clip_with(Codec::Hevc, SIZE, 4, hevc, "mp4")] {
        let (out, cleaned) = edit(&source, trim(1000, 3000));

        // The frame just before 3 seconds would need the key frame there.
        assert_eq!(ffmpeg::frame_hashes(&out), ffmpeg::frame_hashes(&source)[10..29]);
        assert_eq!((stored(&out)[0], cleaned.description.duration_ms), (19, 1900));
    }
}

#[test]
fn a_fragmented_file_is_trimmed_in_step_with_its_sound() {
    let source = clip(3, "-movflags frag_keyframe+empty_moov");
    let start = open(&source).key_frames_ms()[1];

    let (out, _) = edit(&source, trim(start, None));

    assert_eq!(ffmpeg::frame_hashes(&out), ffmpeg::frame_hashes(&source)[10..]);
    assert_eq!(ffmpeg::frames(&source)[10].0, i64::from(start));
    let first_packet = ffmpeg::decoded(&out, "", "a").swap_remove(1);
    let in_source = ffmpeg::decoded(&source, "", "a").into_iter().find(|(_, hash)| *hash == first_packet.1).unwrap();
    assert!((in_source.0 - first_packet.0).abs_diff(start.into()) <= 1);
}

#[test]
fn muting_takes_the_sound_out_of_the_file() {
    let source = clip(1, "");

    let (out, cleaned) = edit(&source, VideoEdit { mute: true, ..VideoEdit::default() });

    assert!(out == clean(&clip(1, "-an")).0);
    assert!(cleaned.removed.contains(&Removed::Sound) && !cleaned.description.has_sound);
}

//! Sound is kept if browsers can play it.

use matinee_picture::Removed;
use matinee_tests::ffmpeg::{self, Codec};
use matinee_video::Remark;

use super::{SIZE, assert_plays_alike, clean};

fn with_sound(options: &str, ending: &str) -> Vec<u8> {
    ffmpeg::clip_with(Codec::H264, SIZE, 1, &format!("-strict experimental {options}"), ending)
}

#[test]
fn sound_that_browsers_play_is_kept() {
    let kinds = [
        ("-c:a libmp3lame", "mp4"),
        ("-c:a libmp3lame", "mov"),
        ("-c:a libopus", "mp4"),
        ("-c:a flac", "mp4"),
        // QuickTime describes this rate in version 2.
        ("-ar 96000", "mov"),
        // This layout is spelled out in the configuration, with the encoder's name.
        ("-channel_layout quad", "mp4"),
    ];
    for (options, ending) in kinds {
        println!("{options} {ending}");
        let source = with_sound(options, ending);

        let (out, cleaned) = clean(&source);

        assert_plays_alike(&source, &out);
        ffmpeg::assert_clean(&out);
        assert!(cleaned.description.has_sound && cleaned.remarks.is_empty());
    }
}

#[test]
fn other_sound_is_left_out_with_a_remark() {
    let silent = clean(&with_sound("-an", "mp4")).0;
    for (codec, ending) in [("pcm_s16le", "mov"), ("pcm_s24be", "mov"), ("ac3", "mp4"), ("alac", "mp4"), ("mp2", "mp4")]
    {
        let (out, cleaned) = clean(&with_sound(&format!("-c:a {codec} -b:a 64k"), ending));

        assert!(out == silent, "{codec}");
        assert_eq!(cleaned.remarks, [Remark::UnplayableSound], "{codec}");
        assert!(cleaned.removed.contains(&Removed::Sound) && !cleaned.removed.contains(&Removed::ExtraTracks));
    }
}

#[test]
fn an_mp3_is_not_taken_for_another_format_by_one_damaged_packet() {
    let mut source = with_sound("-c:a libmp3lame", "mp4");
    let first = re_mp4::Mp4::read_bytes(&source).unwrap().tracks()[&2].samples[0].byte_range();
    source[first].fill(0);

    let (_, cleaned) = clean(&source);

    assert!(cleaned.description.has_sound && cleaned.remarks.is_empty());
}

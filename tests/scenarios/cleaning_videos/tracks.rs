//! One video and one sound, out of several.

use matinee_picture::Removed;
use matinee_tests::{
    exiftool::SECRET,
    ffmpeg::{self, Codec},
};

use super::{assert_plays_alike, boxes::File, clean, clip};

#[test]
fn the_main_video_is_chosen_over_a_cover_a_preview_and_a_disabled_one() {
    let main = clip(1, "");
    let (preview, large) = (ffmpeg::clip(Codec::H264, 32, 32, 1), ffmpeg::clip(Codec::H264, 128, 96, 1));
    let ways = [
        "-map 2:v -map 0 -c copy -c:v:0 mjpeg -filter:v:0 trim=end_frame=1",
        "-map 1:v -map 0 -c copy -disposition:v default",
        "-map 2:v -map 0 -c copy -disposition:v:0 0 -disposition:v:1 default",
    ];
    for maps in ways {
        let (out, cleaned) = clean(&ffmpeg::make(&[&main, &preview, &large], &format!("-i 0 -i 1 -i 2 {maps}"), "mp4"));

        assert_plays_alike(&main, &out);
        assert!(cleaned.removed.contains(&Removed::ExtraTracks), "{maps}");
    }
}

#[test]
fn the_enabled_sound_is_chosen_unless_only_another_can_be_played() {
    let (main, other) = (clip(1, ""), clip(1, "-af volume=0.5"));
    let ways = [
        "-map 0:v -map 1:a -map 0:a -c copy -disposition:a:0 0 -disposition:a:1 default",
        "-map 0:v -map 1:a -map 0:a -c copy -c:a:0 alac -disposition:a:0 default -disposition:a:1 0",
    ];
    for maps in ways {
        let (out, cleaned) = clean(&ffmpeg::make(&[&main, &other], &format!("-i 0 -i 1 {maps}"), "mov"));

        assert_plays_alike(&main, &out);
        assert!(cleaned.remarks.is_empty() && cleaned.removed.contains(&Removed::ExtraTracks), "{maps}");
    }
}

#[test]
fn sound_that_an_editor_switched_off_is_not_posted() {
    let mut file = File::parse(&clip(1, ""));
    file.get("moov/trak+/tkhd").body[3] = 0;

    let (_, cleaned) = clean(&file.bytes());

    assert!(!cleaned.description.has_sound && cleaned.removed.contains(&Removed::Sound));
}

#[test]
fn sound_that_an_editor_turned_down_stays_so() {
    let mut file = File::parse(&clip(1, ""));
    file.get("moov/trak+/tkhd").body[36..38].copy_from_slice(&[0, 0x40]);

    let (out, _) = clean(&file.bytes());

    assert_eq!(File::parse(&out).get("moov/trak+/tkhd").body[36..38], [0, 0x40]);
}

#[test]
fn a_track_that_never_started_is_passed_over() {
    let mut file = File::parse(&clip(1, ""));
    let sound = file.get("moov/trak+/mdia/minf/stbl");
    sound.children = ["stsd", "stts", "stsz", "stsc", "stco"].map(|name| File::new(name, &[0; 12])).into();
    file.get("moov").children.push(File::new("trak", &[]));

    let (out, cleaned) = clean(&file.bytes());

    assert!(out == clean(&clip(1, "-an")).0 && cleaned.remarks.is_empty());
}

#[test]
fn a_drones_subtitles_go_with_the_place_in_them() {
    let main = clean(&clip(1, "")).0;
    let subtitles = format!("1\n00:00:00,000 --> 00:00:01,000\n{SECRET} [latitude: 48.8584]\n");
    let source = ffmpeg::make(&[&main, subtitles.as_bytes()], "-i 0 -i 1 -c copy -c:s mov_text", "mp4");

    let (out, cleaned) = clean(&source);

    ffmpeg::assert_clean(&out);
    assert!(cleaned.removed.contains(&Removed::Location) && cleaned.removed.contains(&Removed::ExtraTracks));
}

//! Each codec, shape and kind of HDR comes through.

use std::io::Cursor;

use matinee_picture::{Area, Removed, video_frame::Orientation};
use matinee_tests::{
    ffmpeg::{self, Codec},
    holds,
};
use matinee_video::{Description, Remark, VideoEdit};

use super::{
    SIZE, assert_plays_alike,
    boxes::{File, words},
    clean, clip, open, stored,
};

#[test]
fn each_codec_keeps_its_frames_and_sound_and_nothing_else() {
    for codec in ffmpeg::CODECS {
        let source = ffmpeg::clip(codec, 96, 64, 2);
        assert!(ffmpeg::identifying(&source).iter().any(|tag| tag.contains("GPS")));

        let (out, cleaned) = clean(&source);

        assert_plays_alike(&source, &out);
        ffmpeg::assert_clean(&out);
        assert_eq!(stored(&out)[0], 20);
        assert_eq!(
            cleaned.description,
            Description { codec, width: 96, height: 64, duration_ms: 2000, has_sound: true }
        );
        assert_eq!(cleaned.removed, [Removed::Location, Removed::Time, Removed::Comment, Removed::Other]);
        assert_eq!(cleaned.remarks, Vec::from_iter((codec == Codec::Hevc).then_some(Remark::Hevc)));
        assert_eq!(open(&source).key_frames_ms(), [0, 1000]);
    }
}

#[test]
fn a_quicktime_file_becomes_an_mp4() {
    let source = ffmpeg::clip_with(Codec::H264, SIZE, 1, "-movflags negative_cts_offsets -timecode 07:08:09:00", "mov");

    let (out, cleaned) = clean(&source);

    assert_plays_alike(&source, &out);
    ffmpeg::assert_clean(&out);
    assert_eq!(File::parse(&out).get("moov/trak+/mdia/minf/stbl/stsd/mp4a").names(), ["esds"]);
    for sort in [Removed::Location, Removed::Device, Removed::TimedMetadata] {
        assert!(cleaned.removed.contains(&sort), "{sort:?}");
    }
}

#[test]
fn parameter_sets_inside_the_frames_stay() {
    let avc3 = clip(1, "-tag:v avc3 -x264-params repeat-headers=1:aud=1");
    let hev1 =
        ffmpeg::clip_with(Codec::Hevc, SIZE, 1, "-tag:v hev1 -x265-params log-level=none:repeat-headers=1", "mp4");
    for source in [avc3, hev1] {
        let (out, _) = clean(&source);
        assert_plays_alike(&source, &out);
        ffmpeg::assert_clean(&out);
    }
}

#[test]
fn every_turn_and_mirror_stays() {
    let mut file = File::parse(&clip(1, "-an"));
    let turns = [
        ([0, 1, -1, 0], Orientation::Rotate90),
        ([-1, 0, 0, -1], Orientation::Rotate180),
        ([0, -1, 1, 0], Orientation::Rotate270),
        ([-1, 0, 0, 1], Orientation::FlipHorizontal),
        ([1, 0, 0, -1], Orientation::FlipVertical),
        ([0, 1, 1, 0], Orientation::Rotate90FlipH),
        ([0, -1, -1, 0], Orientation::Rotate270FlipH),
    ];
    let first = |clip: &[u8]| image::load_from_memory(&ffmpeg::make(&[clip], "-i 0 -frames:v 1", "png")).unwrap();
    let upright = first(&file.bytes());
    for (matrix, orientation) in turns {
        let [a, b, c, d] = matrix.map(|value: i32| (value << 16) as u32);
        file.get("moov/trak/tkhd").body[40..60].copy_from_slice(&words(&[a, b, 0, c, d]));
        let source = file.bytes();

        let (out, cleaned) = clean(&source);

        let still = open(&source).first_frame(&mut Cursor::new(&source), VideoEdit::default()).unwrap().unwrap();
        let (mut turned, shown) = (upright.clone(), first(&out));
        turned.apply_orientation(still.orientation);
        assert_eq!(still.orientation, orientation);
        assert!(turned == shown, "{orientation:?}");
        assert_eq!((cleaned.description.width, cleaned.description.height), (shown.width(), shown.height()));
    }
}

#[test]
fn the_size_is_as_displayed() {
    let mut file = File::parse(&clip(1, "-an -vf setsar=2"));
    let size = |file: &File| {
        let description = clean(&file.bytes()).1.description;
        (description.width, description.height)
    };
    assert_eq!(size(&file), (192, 64));

    let mut cropped = file.clone();
    cropped.table("stsd/avc1").children.push(File::new("clap", &words(&[80, 1, 120, 2, 4, 1, 0, 1])));
    assert_eq!(size(&cropped), (160, 60));
    let source = cropped.bytes();
    let still = open(&source).first_frame(&mut Cursor::new(&source), VideoEdit::default()).unwrap().unwrap();
    assert_eq!((still.crop, still.displayed), (Some(Area { x: 12, y: 2, width: 80, height: 60 }), (160, 60)));

    file.table("stsd/avc1").remove("pasp");
    assert_eq!(size(&file), (192, 64));
}

#[test]
fn hdr_stays() {
    let options = "-an -pix_fmt yuv420p10le -color_primaries bt2020 -color_trc smpte2084 -colorspace bt2020nc \
        -x265-params log-level=none:max-cll=1000,400:master-display=G(1,2)B(3,4)R(5,6)WP(7,8)L(10000000,1)";
    let mut file = File::parse(&ffmpeg::clip_with(Codec::Hevc, SIZE, 1, options, "mp4"));
    let dolby_vision = [[1, 0, 16, 0x25, 0x40].as_slice(), &[0; 19]].concat();
    let boxes = [("mdcv", vec![7; 24]), ("clli", vec![8; 4]), ("amve", vec![9; 8]), ("dvvC", dolby_vision)];
    file.table("stsd/hvc1").children.extend(boxes.iter().map(|(name, body)| File::new(name, body)));
    let source = file.bytes();

    let (out, _) = clean(&source);

    let shown = |clip| ffmpeg::probe_with(clip, "-show_entries frame=color_transfer:frame_side_data:stream_side_data");
    let (before, after) = (shown(&source), shown(&out));
    assert_eq!(after["streams"], before["streams"]);
    for text in ["smpte2084", "\"max_content\":1000", "\"max_luminance\":\"10000000/10000\""] {
        assert!(after["frames"][0].to_string().contains(text), "{text}");
    }
    assert!(boxes.iter().all(|(name, body)| holds(&out, &[name.as_bytes(), body].concat())));
}

//! A video's key frame as a picture.

use image::{DynamicImage, RgbImage, imageops};
use matinee_picture::{
    Area, Refusal,
    video_frame::{Colour, KeyFrame, Orientation, still},
};
use matinee_tests::{
    converters::as_shown,
    pictures::{self, assert_near, assert_upright, quarter_colours, quarters},
    sha256,
};

use super::key_frames::{AV1, H264, HEVC, encoded};

const FULL_709: &str = "-vf scale=out_color_matrix=bt709:out_range=full";

fn frame(picture: impl Into<DynamicImage>, options: &str) -> KeyFrame {
    encoded(picture, options).remove(0)
}

fn jpeg(frame: &KeyFrame) -> Vec<u8> {
    still(frame).unwrap().unwrap().bytes
}

#[test]
fn each_codec_gives_the_colours_that_its_stream_names() {
    let deep = |codec| format!("{codec} -pix_fmt yuv420p10le");
    for codec in [
        H264.to_owned(),
        format!("{H264} -x264-params cqm4=9,9,9,9,9,9,9,9,9,9,9,9,9,9,20,20 -aspect 7:5"),
        format!("{H264} -level 6.2"),
        HEVC.to_owned(),
        AV1.to_owned(),
        deep(HEVC),
        deep(AV1),
    ] {
        let frame = frame(quarters(202, 134), &format!("{codec} {FULL_709} -colorspace bt709 -color_range pc"));
        let still = still(&KeyFrame { displayed: (202, 134), ..frame }).unwrap().unwrap();
        assert_upright(&still.bytes, (202, 134));
        assert_eq!((still.facts.width, &*still.facts.mime), (202, "image/jpeg"));
        assert_eq!(still.facts.sha256, sha256(&still.bytes));
    }
}

#[test]
fn the_container_overrules_the_stream_and_size_decides_where_both_are_silent() {
    let mut mistaken =
        frame(quarters(200, 136), &format!("{H264} -vf scale=out_color_matrix=bt709 -colorspace smpte170m"));
    mistaken.colour = Some(Colour { primaries: 1, transfer: 1, matrix: 1, is_full_range: None });
    assert_upright(&jpeg(&mistaken), (200, 136));

    for (size, matrix) in [((640, 480), "bt601"), ((1280, 720), "bt709")] {
        let silent = frame(quarters(size.0, size.1), &format!("{H264} -vf scale=out_color_matrix={matrix}"));
        assert_upright(&jpeg(&silent), size);
    }
}

#[test]
fn a_frame_is_cropped_turned_stretched_and_fitted() {
    let mut stored = RgbImage::new(200, 240);
    imageops::replace(&mut stored, &imageops::rotate270(&quarters(120, 100)), 90, 10);
    let frame = KeyFrame {
        crop: Some(Area { x: 90, y: 10, width: 100, height: 120 }),
        orientation: Orientation::Rotate90,
        displayed: (4096, 2000),
        ..frame(stored, H264)
    };
    assert_upright(&jpeg(&frame), (2048, 1000));
}

#[test]
fn hdr_is_brought_into_range() {
    // Paper white in each, which as plain sRGB would be a dull grey.
    for (transfer, signal) in [("smpte2084", 148), ("arib-std-b67", 191)] {
        let options = format!("{HEVC} -pix_fmt yuv420p10le -color_primaries bt2020 -color_trc {transfer}");
        let white = jpeg(&frame(RgbImage::from_pixel(64, 64, [signal; 3].into()), &options));
        assert_near(&quarter_colours(&as_shown(&white, 64)), &[232; 12], 6);
    }
}

#[test]
fn what_no_decoder_serves_has_no_still() {
    let h264 = ["-pix_fmt yuv420p10le", "-pix_fmt yuv444p", "-flags +ildct"].map(|more| format!("{H264} {more}"));
    for options in h264.iter().map(String::as_str).chain(["-c:v libvpx-vp9"]) {
        assert!(still(&frame(quarters(64, 64), options)).unwrap().is_none(), "{options}");
    }
    let enormous = KeyFrame { displayed: (60_000, 60_000), ..frame(quarters(64, 64), H264) };
    assert!(still(&enormous).unwrap().is_none());
}

#[test]
fn a_damaged_frame_fails_alone() {
    let mut random = fastrand::Rng::with_seed(1);
    for codec in [H264, HEVC, AV1] {
        let sound = frame(pictures::grainy(64, 64), codec);
        let cut = KeyFrame { sample: sound.sample[..sound.sample.len() - 9].to_vec(), ..sound.clone() };
        assert!(matches!(still(&cut), Err(Refusal::Damaged(_))), "{codec}");
        for _ in 0..100 {
            let mut frame = sound.clone();
            let bytes = if random.bool() { &mut frame.sample } else { &mut frame.configuration };
            let at = random.usize(..bytes.len());
            bytes[at] = random.u8(..);
            if let Ok(Some(still)) = still(&frame) {
                assert_eq!(pictures::decode(&still.bytes).width(), 64);
            }
        }
    }
}

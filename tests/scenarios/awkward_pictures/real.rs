//! Real files that once came out wrong.

use std::fs;

use image::GenericImageView;
use matinee_picture::{Removed, Size, video_frame::still};
use matinee_tests::{
    converters::{convert, difference},
    corpus, holds,
    pictures::{self, assert_near},
};

use super::{key_frames::key_frames, prepared, standard};

fn read(name: &str) -> Vec<u8> {
    fs::read(corpus("awkward-pictures").join(name)).unwrap()
}

#[test]
#[ignore = "needs the corpus: awkward-pictures"]
fn each_has_its_true_size() {
    for (name, size) in [
        ("heic_exif_only_o6.heic", (1536, 2048)),
        ("samsung_pano_noeoi_mp4.jpg", (2867, 720)),
        ("pal8os2.bmp", (127, 64)),
        ("cgbi-image.png", (180, 180)),
        ("color_grid_alpha_nogrid.avif", (80, 80)),
        ("G31D.TIF", (1554, 2048)),
        ("200MP.heic", (1536, 2048)),
    ] {
        assert_eq!(pictures::decode(&standard(&read(name))).dimensions(), size, "{name}");
    }
}

#[test]
#[ignore = "needs the corpus: awkward-pictures"]
fn transparency_is_right() {
    assert_eq!(pictures::decode(&standard(&read("color_grid_alpha_nogrid.avif"))).get_pixel(0, 0)[3], 0);
    let pixel = pictures::decode(&standard(&read("alpha_premultiplied.jxl"))).get_pixel(900, 300);
    assert_near(&pixel.0, &[254, 223, 225, 75], 2);
}

#[test]
#[ignore = "needs the corpus: awkward-pictures"]
fn a_motion_panorama_ends_where_its_trailer_starts() {
    let source = read("samsung_pano_noeoi_mp4.jpg");
    let trailer = source.windows(14).position(|window| window == b"Image_UTC_Data").unwrap() - 8;
    let result = prepared(&source, Size::Original);
    assert!(result.bytes.ends_with(&[&source[trailer - 32..trailer], b"\xFF\xD9"].concat()));
    assert!(result.removed.contains(&Removed::Trailer) && !holds(&result.bytes, b"ftyp"));
}

#[test]
#[ignore = "needs the corpus: videos"]
fn a_still_is_the_frame_that_ffmpeg_shows() {
    // The last has several units under one length.
    for name in ["ios-screen-recording-hevc.mp4", "gopro-max-gpmd-gps.mp4", "samsung-android10-slowmo-sef.mp4"] {
        let clip = fs::read(corpus("videos").join(name)).unwrap();
        let ours = pictures::decode(&still(&key_frames(&clip)[0]).unwrap().unwrap().bytes);
        let theirs = pictures::decode(&convert(&clip, "in", "ffmpeg -noautorotate -i in -frames:v 1 out.png"));
        let theirs = theirs.resize_exact(ours.width(), ours.height(), image::imageops::FilterType::Triangle);
        assert!(difference(&ours, &theirs) < 3.0, "{name}");
    }
}

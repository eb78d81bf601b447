//! ffmpeg and libvips play the results.

use image::{DynamicImage, ImageFormat, Rgba, RgbaImage, imageops};
use matinee_picture::{Edit, Format};
use matinee_tests::{converters::convert, pictures};

use super::{covering, screenshot, standard, stripped};

const SAVERS: [&str; 3] = [
    "ffmpeg -i in.png -vf untile=1xCOUNT -plays 0 -f apng out.png",
    "vips copy in.png 'out.gif[page-height=HEIGHT,effort=1,dither=0]'",
    "vips copy in.png 'out.webp[page-height=HEIGHT,lossless,effort=0]'",
];

fn saved(frames: &[RgbaImage], saver: &str) -> Vec<u8> {
    let (width, height) = frames[0].dimensions();
    let samples = frames.iter().flat_map(|frame| frame.as_raw().clone()).collect();
    let strip = RgbaImage::from_raw(width, height * frames.len() as u32, samples).unwrap();
    let command = saver.replace("COUNT", &frames.len().to_string()).replace("HEIGHT", &height.to_string());
    convert(&pictures::encode(strip, ImageFormat::Png), "in.png", &command)
}

/// Every frame's pixels, with all clear ones alike.
fn played(animation: &[u8]) -> Vec<[u8; 4]> {
    let command = match Format::sniff(animation) {
        Some(Format::Png) => "ffmpeg -f apng -i in -fps_mode passthrough -pix_fmt rgba -f rawvideo out.raw",
        _ => "vips rawsave 'in[n=-1]' out.raw",
    };
    let samples = convert(animation, "in", command);
    samples.as_chunks().0.iter().map(|pixel: &[u8; 4]| if pixel[3] == 0 { [0; 4] } else { *pixel }).collect()
}

/// A pointer that moves over a page.
fn recording(page: &RgbaImage, count: i64, pointer: [u8; 4]) -> Vec<RgbaImage> {
    let frame = |nth| {
        let mut frame = page.clone();
        imageops::replace(&mut frame, &RgbaImage::from_pixel(9, 9, Rgba(pointer)), 31 + 7 * nth, 21 + 3 * nth);
        frame
    };
    (0..count).map(frame).collect()
}

#[test]
fn a_recording_that_would_grow_stays_as_it_is() {
    let frames = recording(&DynamicImage::from(screenshot(2100, 736)).into_rgba8(), 3, [200, 0, 0, 255]);
    for saver in SAVERS {
        let source = saved(&frames, saver);
        assert!(standard(&source, &Edit::default()).bytes == stripped(&source), "{saver}");
    }
}

#[test]
fn an_edited_recording_stores_only_what_each_frame_changes() {
    let frames = recording(&DynamicImage::from(screenshot(480, 160)).into_rgba8(), 20, [200, 0, 0, 255]);
    for saver in SAVERS {
        let [short, long] = [2, 20].map(|count| standard(&saved(&frames[..count], saver), &covering(0, 0, 8, 8)));
        assert!(long.bytes.len() < 2 * short.bytes.len(), "{saver}");
    }
}

#[test]
fn differences_play_as_the_whole_frames_did() {
    let page = DynamicImage::from(screenshot(120, 64)).into_rgba8();
    let (solid, clear) = ([200, 0, 0, 255], [0; 4]);
    // A solid pointer, a hole in the page, and a pointer over nothing.
    let frames =
        [recording(&page, 3, solid), recording(&page, 3, clear), recording(&RgbaImage::new(120, 64), 3, solid)];
    let mut frames = frames.concat();
    let sources = SAVERS.map(|saver| saved(&frames, saver));
    frames.iter_mut().for_each(|frame| frame.put_pixel(1, 1, Rgba([0, 0, 0, 255])));
    let expected: Vec<_> = frames.iter().flat_map(|frame| frame.pixels().map(|pixel| pixel.0)).collect();
    for (source, saver) in sources.iter().zip(SAVERS) {
        let found = played(&standard(source, &covering(1, 1, 1, 1)).bytes);
        assert_eq!(found.len(), expected.len(), "{saver}");
        // Decoders round differently as they blend.
        found.iter().zip(&expected).for_each(|(found, expected)| pictures::assert_near(found, expected, 2));
    }
}

#[test]
fn an_apng_of_16_bits_stands_in_since_it_cannot_be_redrawn() {
    let frames = recording(&RgbaImage::new(2100, 736), 2, [200, 0, 0, 255]);
    let source = saved(&frames, &SAVERS[0].replace("-plays", "-pix_fmt rgba64be -plays"));
    assert!(standard(&source, &Edit::default()).bytes == stripped(&source));
}

use image::{ImageFormat, RgbImage};
use matinee_picture::{Area, Edit, Format};
use matinee_tests::{
    converters::{as_shown, convert, difference},
    exiftool,
    pictures::{self, mottled},
};

use super::{covering, screenshot, standard, stripped};

fn saved(image: RgbImage, name: &str) -> Vec<u8> {
    convert(&pictures::encode(image, ImageFormat::Png), "in.png", &format!("vips copy in.png '{name}'"))
}

#[test]
fn a_source_that_is_smaller_than_its_fitted_copy_stands_in_for_it() {
    let text =
        ["out.png", "out.webp[lossless,effort=0]", "out.gif[effort=1]"].map(|name| saved(screenshot(2100, 800), name));
    let coarse = ["out.jpg[Q=20]", "out.webp[Q=20,effort=0]"].map(|name| mottled(2100, 800, name));
    for (place, source) in text.iter().chain(&coarse).enumerate() {
        let prepared = standard(&exiftool::with_secrets(source, 1), &Edit::default());
        assert!(prepared.bytes == stripped(source), "source {place}");
        assert_eq!((prepared.facts.width, prepared.facts.height), (2100, 800));
    }
}

#[test]
fn a_lossless_turn_does_not_make_a_jpeg_larger() {
    for (width, height) in [(640, 480), (2112, 800)] {
        let source = exiftool::with_secrets(&mottled(width, height, "out.jpg[Q=20,interlace,optimize-coding]"), 6);
        let prepared = standard(&source, &Edit::default());
        assert!(prepared.bytes.len() <= stripped(&source).len());
        assert_eq!((prepared.facts.width, prepared.facts.height), (height, width));
        assert!(difference(&as_shown(&source, 100), &as_shown(&prepared.bytes, 100)) < 1.0);
    }
}

#[test]
fn a_jpeg_makes_room_for_the_tag_that_a_turn_adds() {
    let source = pictures::jpeg(90, 61);
    let turned = standard(&source, &Edit { turns: 1, ..Edit::default() }).bytes;
    assert!(turned.len() <= source.len() && pictures::decode(&turned) == pictures::decode(&source));
    assert_eq!(exiftool::tags_of(&turned)["IFD0:Orientation"], 6);
}

#[test]
fn an_edited_picture_is_squeezed_and_never_falls_back_to_its_source() {
    let sources = [
        mottled(2100, 800, "out.jpg[Q=20]"),
        mottled(640, 480, "out.jpg[Q=60]"),
        saved(screenshot(2100, 800), "out.png"),
        saved(screenshot(640, 480), "out.png[palette,effort=1]"),
    ];
    for (place, source) in sources.iter().enumerate() {
        let covered = standard(source, &covering(0, 0, 200, 200));
        assert!(covered.bytes.len() <= stripped(source).len(), "source {place}");
        let pixels = pictures::decode(&covered.bytes).into_rgb8();
        pictures::assert_near(&pixels.get_pixel(100, 100).0, &[0; 3], 12);

        let (width, height) = covered.source_dimensions;
        let crop = Some(Area { x: 3, y: 40, width: width - 3, height: height - 40 });
        let cropped = standard(source, &Edit { crop, ..Edit::default() });
        assert!(cropped.bytes.len() <= stripped(source).len() && cropped.facts.height <= height - 40, "source {place}");
    }
}

#[test]
fn a_squeezed_screenshot_keeps_every_pixel() {
    let mut expected = image::DynamicImage::from(screenshot(2101, 800)).into_rgba8();
    expected.enumerate_pixels_mut().filter(|(x, ..)| *x > 2000).for_each(|(.., pixel)| pixel.0 = [9, 9, 9, 128]);
    let source = convert(&pictures::encode(expected.clone(), ImageFormat::Png), "in.png", "vips copy in.png out.png");
    expected.put_pixel(5, 5, [0, 0, 0, 255].into());
    assert!(pictures::decode(&standard(&source, &covering(5, 5, 1, 1)).bytes).into_rgba8() == expected);
}

#[test]
fn a_tag_that_not_every_browser_obeys_is_applied_within_the_budget() {
    for (source, format) in
        [(saved(screenshot(2100, 800), "out.png"), Format::Png), (mottled(640, 480, "out.webp[Q=80]"), Format::Jpeg)]
    {
        let source = exiftool::with_secrets(&source, 3);
        let prepared = standard(&source, &Edit::default());
        assert!(prepared.format == format && prepared.bytes.len() <= stripped(&source).len(), "{format:?}");
        assert!(!exiftool::tags_of(&prepared.bytes).contains_key("IFD0:Orientation"));
        let mut upright = pictures::decode(&source);
        upright.apply_orientation(image::metadata::Orientation::Rotate180);
        assert!(difference(&upright, &pictures::decode(&prepared.bytes)) < 3.0, "{format:?}");
    }
}

#[test]
fn a_tag_stays_where_no_upright_copy_is_small_enough() {
    let source = exiftool::with_secrets(&saved(screenshot(640, 480), "out.webp[lossless]"), 6);
    let prepared = standard(&source, &Edit::default());
    assert!(prepared.bytes == stripped(&source));
    assert_eq!((prepared.facts.width, prepared.facts.height), (480, 640));
}

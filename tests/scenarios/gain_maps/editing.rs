//! A map follows its picture.

use image::{DynamicImage, GrayImage, ImageFormat, Luma, imageops, metadata::Orientation};
use matinee_picture::{Area, Edit, Size};
use matinee_tests::{
    exiftool,
    pictures::{self, assert_near},
};

use super::{files::*, kept, map_file, map_pixels};

#[test]
fn a_map_is_turned_whenever_the_pixels_are() {
    // Turned without recompression, and turned as it is shrunk.
    for ((width, height), orientation) in [((192, 128), 3), ((192, 128), 7), ((2112, 768), 6)] {
        let picture = pictures::from_phone(pictures::quarters(width, height), orientation, ImageFormat::Jpeg);
        let mut stored = DynamicImage::from(gains(width / 4, height / 4));
        stored.apply_orientation(Orientation::from_exif(if orientation == 6 { 8 } else { orientation }).unwrap());
        let source = joined(&picture, &[&map(&stored.into_luma8())]);

        let standard = kept(&source, Size::Standard, &Edit::default());
        pictures::assert_upright(&standard.bytes, (standard.facts.width, standard.facts.height));
        assert_near(&quarter_gains(&map_pixels(&standard.bytes)), &GAINS, 2);

        let original = kept(&source, Size::Original, &Edit::default()).bytes;
        assert_eq!(exiftool::tags_of(&original)["IFD0:Orientation"], orientation);
        assert!(map_pixels(&original) == map_pixels(&source));
    }
}

#[test]
fn a_map_is_cropped_and_covered_where_the_picture_is() {
    let [top_left, top_right, bottom_left, _] = GAINS;
    let crop = Some(Area { x: 81, y: 122, width: 160, height: 240 });
    let edit = Edit { turns: 1, crop, covers: vec![Area { x: 0, y: 240, width: 160, height: 999 }] };
    for size in [Size::Standard, Size::Original] {
        let map = map_pixels(&kept(&ultra_hdr(480, 320), size, &edit).bytes);
        assert_eq!(map.dimensions(), (40, 60));
        assert_near(&quarter_gains(&map), &[bottom_left, top_left, 0, top_right], 3);
    }
}

/// A map that was shrunk from the picture's size, as a phone's is, so that `secret` spreads past its own edges.
fn with_secret(secret: Option<Area>) -> Vec<u8> {
    let mut full = GrayImage::from_pixel(480, 320, Luma([100]));
    if let Some(Area { x, y, width, height }) = secret {
        imageops::replace(&mut full, &GrayImage::from_pixel(width, height, Luma([255])), x.into(), y.into());
    }
    let samples = imageops::resize(&full, 120, 80, imageops::FilterType::Lanczos3);
    joined(&pictures::jpeg(480, 320), &[&with_xmp(&grey_jpeg(&samples, 100), NUMBERS, "")])
}

#[test]
fn nothing_of_what_is_covered_stays_in_the_map() {
    // With its margin the cover ends at the edges of the map's blocks, so that compression does not blur the check.
    let secret = Area { x: 109, y: 77, width: 134, height: 102 };
    let edit = Edit { covers: vec![secret], ..Edit::default() };
    for size in [Size::Standard, Size::Original] {
        let [with, without] =
            [Some(secret), None].map(|secret| map_file(&kept(&with_secret(secret), size, &edit).bytes));
        assert!(with == without);
    }
}

#[test]
fn what_is_cropped_away_does_not_bleed_into_the_map() {
    let source = with_secret(Some(Area { x: 0, y: 0, width: 202, height: 320 }));
    let edit = Edit { crop: Some(Area { x: 202, y: 0, width: 200, height: 320 }), ..Edit::default() };
    let brightest = *map_pixels(&kept(&source, Size::Original, &edit).bytes).iter().max().unwrap();
    assert!(brightest < 110, "{brightest}");
    let speck = Edit { crop: Some(Area { x: 479, y: 1, width: 1, height: 1 }), ..Edit::default() };
    assert_eq!(map_pixels(&kept(&source, Size::Standard, &speck).bytes).dimensions(), (1, 1));
}

//! HDR photos keep their gain maps. exiftool finds the map in each result, and reads its numbers.

mod editing;
mod files;
mod keeping;
mod kinds;
mod real;

use image::GrayImage;
use matinee_picture::{Edit, Hdr, Prepared, Size};
use matinee_tests::{converters::convert, exiftool, pictures};
use serde_json::{Map, Value};

/// Checks too what holds of every result: it is clean, it is described truly, and cleaning it again does nothing.
#[track_caller]
fn kept(source: &[u8], size: Size, edit: &Edit) -> Prepared {
    let prepared = matinee_picture::prepare_with(source, size, Hdr::Keep, edit).unwrap();
    assert!(prepared.has_gain_map);
    exiftool::assert_clean(&prepared.bytes);
    let again = matinee_picture::prepare(&prepared.bytes, size, &Edit::default()).unwrap();
    assert!(again.bytes == prepared.bytes && again.removed.is_empty(), "{:?}", again.removed);
    let (facts, hidden) = matinee_picture::measure(&prepared.bytes).unwrap();
    let told = &prepared.facts;
    assert_eq!((facts.width, facts.height, &facts.sha256, hidden), (told.width, told.height, &told.sha256, vec![]));
    prepared
}

fn map_file(picture: &[u8]) -> Vec<u8> {
    convert(picture, "in.jpg", "exiftool -b -MPImage2 in.jpg > out.jpg")
}

fn map_pixels(picture: &[u8]) -> GrayImage {
    pictures::decode(&map_file(picture)).into_luma8()
}

fn map_tags(picture: &[u8]) -> Map<String, Value> {
    exiftool::tags_of(&map_file(picture))
}

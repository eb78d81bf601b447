//! Sound pictures in forms that are easily misread.

mod bitmaps;
mod heif;
mod heif_writer;
mod jpeg;
mod key_frames;
mod real;
mod stills;
mod tiff;

use image::{DynamicImage, RgbaImage};
use matinee_picture::{Edit, Prepared, Refusal, Size};
use matinee_tests::{converters::difference, pictures};

#[track_caller]
fn prepared(source: &[u8], size: Size) -> Prepared {
    matinee_picture::prepare(source, size, &Edit::default()).unwrap()
}

#[track_caller]
fn standard(source: &[u8]) -> Vec<u8> {
    prepared(source, Size::Standard).bytes
}

#[track_caller]
fn assert_named(source: &[u8], name: &str) {
    let refusal = matinee_picture::prepare(source, Size::Standard, &Edit::default()).err();
    assert!(matches!(&refusal, Some(Refusal::Variant(variant)) if variant.contains(name)), "{name}: {refusal:?}");
}

/// The four quarters, under bands that are clear, faint, half clear and opaque.
fn translucent(width: u32, height: u32) -> RgbaImage {
    let mut image = DynamicImage::from(pictures::quarters(width, height)).into_rgba8();
    image.enumerate_pixels_mut().for_each(|(x, _, pixel)| pixel[3] = [0, 64, 128, 255][(x * 4 / width) as usize]);
    image
}

fn premultiplied(mut image: RgbaImage) -> RgbaImage {
    for pixel in image.pixels_mut() {
        let opacity = u16::from(pixel[3]);
        pixel.0[..3].iter_mut().for_each(|value| *value = ((u16::from(*value) * opacity + 127) / 255) as u8);
    }
    image
}

#[track_caller]
fn assert_shows(source: &[u8], expected: impl Into<DynamicImage>) {
    let apart = difference(&pictures::decode(&prepared(source, Size::Original).bytes), &expected.into());
    assert!(apart < 2.0, "{apart}");
}

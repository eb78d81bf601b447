//! A PNG's colour chunks neither keep a photo large nor get lost.

use image::{DynamicImage, ImageBuffer, ImageFormat, Rgb};
use matinee_picture::{Edit, Format};
use matinee_tests::{
    converters::as_shown,
    exiftool, holds,
    pictures::{self, assert_near},
};

use super::{covering, standard, stripped};

type Chunk<'a> = (&'a [u8; 4], Vec<u8>);

fn with_chunks(png: &[u8], chunks: &[Chunk]) -> Vec<u8> {
    let mut png = png.to_vec();
    for (name, body) in chunks {
        let (named, mut crc) = ([name.as_slice(), body].concat(), flate2::Crc::new());
        crc.update(&named);
        png.splice(33..33, [&(body.len() as u32).to_be_bytes(), named.as_slice(), &crc.sum().to_be_bytes()].concat());
    }
    png
}

fn numbers<'a>(name: &'a [u8; 4], numbers: &[u32]) -> Chunk<'a> {
    (name, numbers.iter().flat_map(|number| number.to_be_bytes()).collect())
}

/// One colour under a photo's grain.
fn photo(width: u32, height: u32, colour: [u8; 3]) -> DynamicImage {
    let mut random = fastrand::Rng::with_seed(1);
    ImageBuffer::from_fn(width, height, |_, _| Rgb(colour.map(|value| value - 2 + random.u8(..5)))).into()
}

fn colour_shown(picture: &[u8]) -> [u8; 3] {
    as_shown(picture, 16).to_rgb8().get_pixel(8, 2).0
}

#[test]
fn a_photo_becomes_a_jpeg_of_the_same_colour() {
    let (colour, in_p3) = ([180, 100, 60], [193, 95, 49]);
    let p3_points = numbers(b"cHRM", &[31_270, 32_900, 68_000, 32_000, 26_500, 69_000, 15_000, 6_000]);
    let png = pictures::encode(photo(2100, 730, colour), ImageFormat::Png);
    for (chunks, expected) in [
        (vec![(b"cICP", vec![12, 13, 0, 1])], in_p3),
        (vec![(b"cICP", vec![1, 13, 0, 1]), numbers(b"gAMA", &[100_000])], colour),
        (vec![(b"cICP", vec![1, 13, 0, 0])], [191, 98, 51]),
        (vec![p3_points, numbers(b"gAMA", &[45_455])], in_p3),
        (vec![numbers(b"gAMA", &[55_556])], [193, 119, 77]),
        (vec![numbers(b"gAMA", &[100_000])], [219, 168, 133]),
        (vec![(b"sRGB", vec![0]), numbers(b"gAMA", &[100_000])], colour),
        (vec![numbers(b"gAMA", &[0]), numbers(b"cHRM", &[0; 8])], colour),
    ] {
        let prepared = standard(&with_chunks(&png, &chunks), &Edit::default());
        assert_eq!(prepared.format, Format::Jpeg, "{chunks:?}");
        exiftool::assert_clean(&prepared.bytes);
        assert_near(&colour_shown(&prepared.bytes), &expected, 2);
    }
    let grey = pictures::encode(photo(2100, 730, [100; 3]).into_luma8(), ImageFormat::Png);
    let grey = with_chunks(&grey, &[numbers(b"gAMA", &[55_556])]);
    assert_near(&colour_shown(&standard(&grey, &Edit::default()).bytes), &[119; 3], 2);
}

#[test]
fn pq_and_hlg_are_brought_into_range_even_where_the_picture_fits() {
    // Paper white on each curve, which as plain sRGB would be grey.
    for (transfer, white) in [(16, 148), (18, 191)] {
        let chunks = [(b"cICP", vec![9, transfer, 0, 1])];
        let flat = DynamicImage::from(ImageBuffer::from_pixel(64, 64, Rgb([white; 3])));
        for (image, format) in [(photo(64, 64, [white; 3]), Format::Jpeg), (flat, Format::Png)] {
            let source = with_chunks(&pictures::encode(image.into_rgb16(), ImageFormat::Png), &chunks);
            for edit in [Edit::default(), covering(0, 60, 4, 4)] {
                let prepared = standard(&source, &edit);
                assert!(prepared.format == format && !holds(&prepared.bytes, b"cICP"), "{format:?}");
                assert_near(&colour_shown(&prepared.bytes), &[232; 3], 6);
            }
            assert!(stripped(&source) == source);
        }
    }
}

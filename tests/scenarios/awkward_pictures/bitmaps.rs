//! BMP's headers, Apple's PNGs, and premultiplied colour in them and in JPEG XL.

use std::io::Write;

use flate2::{Compression, Crc, write::DeflateEncoder};
use image::ImageFormat;
use matinee_tests::{
    converters::convert,
    pictures::{self, QUARTERS, assert_upright},
};

use super::{assert_named, assert_shows, premultiplied, standard, translucent};

fn bmp(header: &[u8], table: &[u8], pixels: &[u8]) -> Vec<u8> {
    let start = (14 + header.len() + table.len()) as u32;
    [b"BM\0\0\0\0\0\0\0\0".as_slice(), &start.to_le_bytes(), header, table, pixels].concat()
}

fn header(length: u32, height: i32, bits: u32, compression: u32) -> Vec<u8> {
    let mut header = [length, 64, height as u32, 1 | bits << 16, compression].map(u32::to_le_bytes).concat();
    header.resize(length as usize, 0);
    header
}

#[test]
fn every_header_of_a_bmp_is_read() {
    // 64 × 48, from the bottom up.
    let indices: Vec<u8> = (0..64 * 48).map(|at| u8::from(at % 64 >= 32) + 2 * u8::from(at / 64 < 24)).collect();
    let palette = |size: usize| QUARTERS.map(|[red, green, blue]| [blue, green, red, 0][..size].to_vec()).concat();
    assert_upright(&standard(&bmp(b"\x0C\0\0\0\x40\0\x30\0\x01\0\x08\0", &palette(3), &indices)), (64, 48));
    for length in [16, 24, 40, 52, 56, 64, 108, 124] {
        assert_upright(&standard(&bmp(&header(length, 48, 8, 0), &palette(4), &indices)), (64, 48));
    }
    let masks = [0xFF, 0xFF00, 0xFF_0000, 0xFF00_0000].map(u32::to_le_bytes).concat();
    let mut picture = translucent(64, 48);
    assert_shows(&bmp(&header(40, -48, 32, 6), &masks, &picture), picture.clone());
    picture.pixels_mut().for_each(|pixel| pixel[3] = 0);
    assert_upright(&standard(&bmp(&header(40, -48, 32, 6), &masks, &picture)), (64, 48));
}

#[test]
fn a_bmp_that_is_not_read_is_named() {
    for (length, bits, compression, name) in [
        (64, 1, 3, "Huffman"),
        (64, 24, 4, "run lengths"),
        (124, 0, 4, "JPEG"),
        (40, 0, 5, "PNG"),
        (40, 64, 0, "64 bits"),
    ] {
        assert_named(&bmp(&header(length, 48, bits, compression), &[], &[0; 99]), name);
    }
}

#[test]
fn apples_png_becomes_an_ordinary_one() {
    let mut data = DeflateEncoder::new(Vec::new(), Compression::fast());
    for row in premultiplied(translucent(64, 48)).rows() {
        let pixels = row.flat_map(|pixel| [2, 1, 0, 3].map(|channel| pixel[channel]));
        data.write_all(&[0].into_iter().chain(pixels).collect::<Vec<u8>>()).unwrap();
    }
    let data = data.finish().unwrap();
    let chunk = |name: &[u8], body: &[u8]| {
        let mut checksum = Crc::new();
        checksum.update(&[name, body].concat());
        [&(body.len() as u32).to_be_bytes(), name, body, &checksum.sum().to_be_bytes()].concat()
    };
    let source = [
        b"\x89PNG\r\n\x1A\n".to_vec(),
        chunk(b"CgBI", b"\x50\0\x20\x02"),
        chunk(b"IHDR", b"\0\0\0\x40\0\0\0\x30\x08\x06\0\0\0"),
        chunk(b"IDAT", &data[..20]),
        chunk(b"IDAT", &data[20..]),
        chunk(b"IEND", &[]),
    ];
    assert_shows(&source.concat(), translucent(64, 48));
    assert!(!matinee_picture::fits(&source.concat(), 1000), "a webview cannot show it as it is");
}

#[test]
fn premultiplied_colour_is_not_left_dark() {
    let picture = translucent(128, 128);
    let [straight, multiplied] =
        [picture.clone(), premultiplied(picture.clone())].map(|image| pictures::encode(image, ImageFormat::Png));
    assert_shows(&convert(&straight, "in.png", "cjxl -d 0 --premultiply=1 in.png out.jxl"), picture.clone());
    assert_shows(&convert(&multiplied, "in.png", "heif-enc -q 95 --premultiplied-alpha in.png -o out.heic"), picture);
}

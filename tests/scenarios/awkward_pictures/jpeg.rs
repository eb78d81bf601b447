//! JPEGs that end oddly, or are coded in rare ways.

use std::io::Cursor;

use image::ImageFormat;
use matinee_picture::{Removed, Size};
use matinee_tests::{converters::convert, holds, pictures};

use super::{assert_named, prepared};

fn photo() -> Vec<u8> {
    pictures::encode(pictures::grainy(200, 136), ImageFormat::Jpeg)
}

fn without_end(jpeg: &[u8]) -> &[u8] {
    jpeg.strip_suffix(b"\xFF\xD9").unwrap()
}

fn find(jpeg: &[u8], marker: u8) -> usize {
    jpeg.windows(2).position(|pair| pair == [0xFF, marker]).unwrap()
}

/// One named block, and the directory that lists it.
fn samsung_trailer(video: &[u8]) -> Vec<u8> {
    let block = [b"\0\0\xE1\x08\x17\0\0\0Motion_Panorama_MP4_000".as_slice(), video].concat();
    let length = (block.len() as u32).to_le_bytes();
    [block.as_slice(), b"SEFH\x65\0\0\0\x01\0\0\0\0\0\xE1\x08", &length, &length, b"\x18\0\0\0SEFT"].concat()
}

#[test]
fn no_byte_of_a_trailer_that_stands_for_the_end_is_kept() {
    let mut random = fastrand::Rng::with_seed(1);
    let progressive = convert(&photo(), "in.jpg", "vips copy in.jpg 'out.jpg[interlace,strip]'");
    for whole in [photo(), progressive] {
        let expected = prepared(&whole, Size::Original).bytes;
        for round in 0..200 {
            let noise: Vec<u8> = (0..random.usize(1..3000)).map(|_| random.u8(..)).collect();
            let trailer = match round % 4 {
                0 => samsung_trailer(&noise),
                1 => samsung_trailer(&[b"\xFF\xD9".as_slice(), &noise].concat()),
                2 => [b"\0\0\0\x18ftypmp42\xFF\xE1".as_slice(), &noise].concat(),
                _ => [&noise[..round % 7 % noise.len()], &whole].concat(),
            };
            let result = prepared(&[without_end(&whole), &trailer].concat(), Size::Original);
            assert!(result.bytes == expected, "round {round}");
            assert!(result.removed.contains(&Removed::Trailer) && !result.incomplete, "round {round}");
        }
    }
}

#[test]
fn a_panorama_that_lacks_pixels_does_not_take_its_trailer_for_them() {
    let photo = photo();
    let source = [&photo[..photo.len() - 500], &samsung_trailer(&[0x55; 2000])].concat();
    let result = prepared(&source, Size::Original);
    assert!(result.incomplete && !holds(&result.bytes, b"Motion"));
}

#[test]
fn a_height_that_comes_after_the_scan_is_read() {
    let whole = photo();
    let mut late = [without_end(&whole), b"\xFF\xDC\0\x04\0\x88\xFF\xD9"].concat();
    late[find(&whole, 0xC0) + 5..][..2].fill(0);
    assert_eq!(prepared(&late, Size::Original).bytes, prepared(&whole, Size::Original).bytes);
}

#[test]
fn padding_before_a_marker_gives_no_false_size() {
    let whole = photo();
    // A reader that takes the padding for a marker skips into the comment, to what looks like an enormous frame.
    let mut comment = vec![0; 0xFFF0 - 2];
    comment[0xFEFF - 3..][..9].copy_from_slice(b"\xFF\xC0\0\x11\x08\xEE\xEE\xEE\xEE");
    let source = [b"\xFF\xD8\xFF\xFF\xFE\xFF\xF0".as_slice(), &comment, &whole[2..]].concat();
    assert_eq!(matinee_picture::check(&mut Cursor::new(&source)), Ok(()));
    assert_eq!(prepared(&source, Size::Standard).facts.width, 200);
}

#[test]
fn a_coding_that_is_not_read_is_named() {
    for (marker, precision, name) in [(0xC1, 12, "12-bit"), (0xC5, 8, "hierarchical"), (0xCB, 8, "arithmetic")] {
        let mut source = photo();
        let frame = find(&source, 0xC0);
        (source[frame + 1], source[frame + 4]) = (marker, precision);
        assert_named(&source, name);
    }
    for (options, name) in [("jpegls", "JPEG-LS"), ("ljpeg -pix_fmt yuvj420p", "lossless")] {
        assert_named(&convert(&photo(), "in.jpg", &format!("ffmpeg -i in.jpg -c:v {options} -f image2 out.jpg")), name);
    }
}

//! Pictures made on the spot. Each has four coloured quarters, so that any turn or flip shows.

use std::io::Cursor;

use image::{Delay, DynamicImage, Frame, ImageFormat, Rgb, RgbImage, codecs::gif, metadata::Orientation};
use turbojpeg::{Image, PixelFormat, Subsamp};

use crate::{converters, exiftool};

/// Top left, top right, bottom left, bottom right.
pub const QUARTERS: [[u8; 3]; 4] = [[220, 40, 40], [40, 180, 60], [40, 70, 210], [235, 205, 50]];

pub fn quarters(width: u32, height: u32) -> RgbImage {
    RgbImage::from_fn(width, height, |x, y| {
        Rgb(QUARTERS[usize::from(x >= width / 2) + 2 * usize::from(y >= height / 2)])
    })
}

/// With the grain of a photo.
pub fn grainy(width: u32, height: u32) -> RgbImage {
    let (mut image, mut random) = (quarters(width, height), fastrand::Rng::with_seed(1));
    image.iter_mut().for_each(|value| *value = *value - 3 + random.u8(..7));
    image
}

/// With detail at the scale that JPEG keeps, as libvips saves it under `name`, such as `out.jpg[Q=20]`.
pub fn mottled(width: u32, height: u32, name: &str) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    let spots = RgbImage::from_fn(width / 12, height / 12, |_, _| [0; 3].map(|_| random.u8(60..200)).into());
    let command = format!("vips thumbnail in.png '{name}' {width} --height {height} --size force");
    converters::convert(&encode(spots, ImageFormat::Png), "in.png", &command)
}

pub fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let image = image.into();
    if format == ImageFormat::Jpeg {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let pixels = image.into_rgb8().into_raw();
        let image = Image { pixels: pixels.as_slice(), width, pitch: width * 3, height, format: PixelFormat::RGB };
        return turbojpeg::compress(image, 92, Subsamp::Sub2x2).unwrap().to_vec();
    }
    let mut bytes = Vec::new();
    image.write_to(Cursor::new(&mut bytes), format).unwrap();
    bytes
}

pub fn png(width: u32, height: u32) -> Vec<u8> {
    encode(quarters(width, height), ImageFormat::Png)
}

pub fn jpeg(width: u32, height: u32) -> Vec<u8> {
    encode(quarters(width, height), ImageFormat::Jpeg)
}

/// A GIF of two frames, of 50 and 200 ms, that repeats three times.
pub fn animation(width: u32, height: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = gif::GifEncoder::new_with_speed(&mut bytes, 30);
    encoder.set_repeat(gif::Repeat::Finite(3)).unwrap();
    let first = DynamicImage::from(quarters(width, height));
    for (pixels, milliseconds) in [(first.to_rgba8(), 50), (first.fliph().into_rgba8(), 200)] {
        encoder.encode_frame(Frame::from_parts(pixels, 0, 0, Delay::from_numer_denom_ms(milliseconds, 1))).unwrap();
    }
    drop(encoder);
    bytes
}

/// As a phone saves `upright`: stored turned, with an orientation tag, a location and an owner.
pub fn from_phone(upright: impl Into<DynamicImage>, orientation: u8, format: ImageFormat) -> Vec<u8> {
    let undo = match orientation {
        6 => 8,
        8 => 6,
        other => other,
    };
    let mut stored = upright.into();
    stored.apply_orientation(Orientation::from_exif(undo).unwrap_or(Orientation::NoTransforms));
    exiftool::with_secrets(&encode(stored, format), orientation)
}

/// The pixels as stored; an orientation tag is not applied.
pub fn decode(bytes: &[u8]) -> DynamicImage {
    if image::guess_format(bytes).unwrap() != ImageFormat::Jpeg {
        return image::load_from_memory(bytes).unwrap();
    }
    let image = turbojpeg::decompress(bytes, PixelFormat::RGB).unwrap();
    RgbImage::from_raw(image.width as u32, image.height as u32, image.pixels).unwrap().into()
}

#[track_caller]
pub fn assert_near(found: &[u8], expected: &[u8], tolerance: u8) {
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| a.abs_diff(*b) <= tolerance), "{found:?} is not {expected:?}");
}

/// The colour at the middle of each quarter, in the order of [`QUARTERS`].
pub fn quarter_colours(image: &DynamicImage) -> Vec<u8> {
    let image = image.to_rgb8();
    let at = |(x, y): (u32, u32)| image.get_pixel(image.width() * x / 4, image.height() * y / 4).0;
    [(1, 1), (3, 1), (1, 3), (3, 3)].into_iter().flat_map(at).collect()
}

#[track_caller]
pub fn assert_upright(bytes: &[u8], dimensions: (u32, u32)) {
    let image = decode(bytes);
    assert_eq!((image.width(), image.height()), dimensions);
    assert_near(&quarter_colours(&image), QUARTERS.as_flattened(), 8);
}

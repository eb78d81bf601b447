//! Decoded pixels, 8 bits a channel, with the profile that gives them their colour.

use std::io::Cursor;

use fast_image_resize::{
    PixelTrait, Resizer,
    images::{TypedImage, TypedImageRef},
    pixels::{U8, U8x2, U8x3, U8x4},
};
use image::{
    ColorType, DynamicImage, ImageBuffer, ImageFormat, ImageReader, Limits, Pixel,
    codecs::png::{CompressionType, FilterType, PngEncoder},
    metadata::Orientation,
};

use crate::{Format, Refusal, container, container::Stripped, fit::Dimensions, jpeg, refusal::MAX_PIXELS};

pub struct Raster {
    pub pixels: DynamicImage,
    pub profile: Option<Vec<u8>>,
    /// The decoder passed over bytes inside the picture's data.
    pub skipped_bytes: bool,
}

impl Raster {
    /// The picture as stored, or an animation's first frame. It may be larger than `at_least`.
    pub fn decode(stripped: &Stripped, at_least: Dimensions) -> Result<Self, Refusal> {
        let format = match stripped.format {
            Format::Jpeg => return jpeg::decode(stripped, at_least),
            Format::Png => ImageFormat::Png,
            Format::WebP => ImageFormat::WebP,
            Format::Gif => ImageFormat::Gif,
        };
        let mut reader = ImageReader::with_format(Cursor::new(stripped.bytes.as_slice()), format);
        reader.limits(limits());
        let decoded = reader.decode().map_err(Refusal::damaged)?;
        let pixels = match decoded.color() {
            ColorType::L16 => decoded.into_luma8().into(),
            ColorType::La16 => decoded.into_luma_alpha8().into(),
            ColorType::Rgb16 => decoded.into_rgb8().into(),
            ColorType::Rgba16 => decoded.into_rgba8().into(),
            _ => decoded,
        };
        Ok(Self { pixels, profile: stripped.profile.clone(), skipped_bytes: false })
    }

    pub fn dimensions(&self) -> Dimensions {
        Dimensions { width: self.pixels.width(), height: self.pixels.height() }
    }

    pub fn resized(self, target: Dimensions) -> Result<Self, Refusal> {
        if self.dimensions() == target {
            return Ok(self);
        }
        Ok(Self { pixels: resize(&self.pixels, target)?, ..self })
    }

    pub fn oriented(mut self, orientation: Orientation) -> Self {
        self.pixels.apply_orientation(orientation);
        self
    }

    pub fn encode_png(&self, colour_chunks: &[u8]) -> Result<Vec<u8>, Refusal> {
        let mut encoded = Vec::new();
        let encoder = PngEncoder::new_with_quality(&mut encoded, CompressionType::Level(4), FilterType::Adaptive);
        self.pixels.write_with_encoder(encoder).map_err(Refusal::damaged)?;
        container::png::with_extras(&encoded, colour_chunks, self.profile.as_deref(), None)
    }
}

/// Room for the largest allowed picture at 16 bits a channel, and no more.
pub fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_PIXELS * 8 + (64 << 20));
    limits
}

pub fn resize(pixels: &DynamicImage, target: Dimensions) -> Result<DynamicImage, Refusal> {
    Ok(match pixels {
        DynamicImage::ImageLuma8(buffer) => resize_as::<U8, _>(buffer, target)?.into(),
        DynamicImage::ImageLumaA8(buffer) => resize_as::<U8x2, _>(buffer, target)?.into(),
        DynamicImage::ImageRgb8(buffer) => resize_as::<U8x3, _>(buffer, target)?.into(),
        DynamicImage::ImageRgba8(buffer) => resize_as::<U8x4, _>(buffer, target)?.into(),
        deeper => resize_as::<U8x4, _>(&deeper.to_rgba8(), target)?.into(),
    })
}

fn resize_as<Layout: PixelTrait, P: Pixel<Subpixel = u8>>(
    source: &ImageBuffer<P, Vec<u8>>,
    target: Dimensions,
) -> Result<ImageBuffer<P, Vec<u8>>, Refusal> {
    let mut resized = ImageBuffer::new(target.width, target.height);
    let from =
        TypedImageRef::<Layout>::from_buffer(source.width(), source.height(), source).map_err(Refusal::damaged)?;
    let mut to =
        TypedImage::<Layout>::from_buffer(target.width, target.height, &mut resized).map_err(Refusal::damaged)?;
    Resizer::new().resize_typed(&from, &mut to, None).map_err(Refusal::damaged)?;
    Ok(resized)
}

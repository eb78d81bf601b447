//! Decoded pixels, 8 bits a channel, with the profile that gives them their colour.

use std::io::Cursor;

use fast_image_resize::{
    PixelTrait, ResizeOptions, Resizer,
    images::{TypedImage, TypedImageRef},
    pixels::{U8, U8x2, U8x3, U8x4},
};
use image::{
    ColorType, DynamicImage, ImageBuffer, ImageFormat, ImageReader, Limits, Pixel,
    codecs::png::{CompressionType, FilterType, PngEncoder},
    metadata::Orientation,
};

use crate::{
    Format, Refusal, container, container::Stripped, fit::Dimensions, icc, jpeg, limits::MAX_PIXELS, png_colour::Colour,
};

pub struct Raster {
    pub pixels: DynamicImage,
    pub profile: Option<Vec<u8>>,
    pub flaw: Option<Flaw>,
}

/// What is wrong with a file that every viewer shows all the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flaw {
    /// The decoder passed over bytes inside the picture's data, as is usual with webcams and scanners.
    SkippedBytes { before_end: Option<usize> },
    /// The file is whole, and its writer left out the last of the pixels.
    MissingPixels,
}

impl Raster {
    /// Drops an alpha channel that hides nothing, and a profile that describes other channels than these.
    pub fn new(pixels: DynamicImage, profile: Option<Vec<u8>>) -> Self {
        let is_opaque =
            |samples: &[u8], channels| samples.chunks_exact(channels).all(|pixel| pixel[channels - 1] == u8::MAX);
        let pixels = match pixels.color() {
            ColorType::L8 | ColorType::Rgb8 => pixels,
            ColorType::La8 if is_opaque(pixels.as_bytes(), 2) => pixels.into_luma8().into(),
            ColorType::Rgba8 if is_opaque(pixels.as_bytes(), 4) => pixels.into_rgb8().into(),
            ColorType::La8 | ColorType::Rgba8 => pixels,
            ColorType::L16 => pixels.into_luma8().into(),
            ColorType::La16 => return Self::new(pixels.into_luma_alpha8().into(), profile),
            deep if deep.has_alpha() => return Self::new(pixels.into_rgba8().into(), profile),
            _ => pixels.into_rgb8().into(),
        };
        let profile = profile
            .filter(|profile| icc::describes(profile, if pixels.color().has_color() { b"RGB " } else { b"GRAY" }));
        Self { pixels, profile, flaw: None }
    }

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
        Ok(Colour::of(stripped).raster(reader.decode().map_err(Refusal::from_decoder)?))
    }

    /// A screenshot or a drawing, whose edges JPEG would smear: a quarter of it lies in flat runs of colour.
    pub fn is_graphic(&self) -> bool {
        const RUN: usize = 16;
        let channels = usize::from(self.pixels.color().channel_count());
        let runs = self.pixels.as_bytes().chunks_exact(RUN * channels);
        let total = runs.len();
        runs.filter(|run| run[channels..] == run[..run.len() - channels]).count() * 4 >= total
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
    resize_with(pixels, target, &ResizeOptions::new())
}

/// The part's edges may lie between pixels.
pub fn resize_part(
    pixels: &DynamicImage,
    [x, y, width, height]: [f64; 4],
    target: Dimensions,
) -> Result<DynamicImage, Refusal> {
    // Rounding must not take it past the edge.
    let (width, height) = (width.min(f64::from(pixels.width()) - x), height.min(f64::from(pixels.height()) - y));
    resize_with(pixels, target, &ResizeOptions::new().crop(x, y, width, height))
}

fn resize_with(pixels: &DynamicImage, target: Dimensions, options: &ResizeOptions) -> Result<DynamicImage, Refusal> {
    Ok(match pixels {
        DynamicImage::ImageLuma8(buffer) => resize_as::<U8, _>(buffer, target, options)?.into(),
        DynamicImage::ImageLumaA8(buffer) => resize_as::<U8x2, _>(buffer, target, options)?.into(),
        DynamicImage::ImageRgb8(buffer) => resize_as::<U8x3, _>(buffer, target, options)?.into(),
        DynamicImage::ImageRgba8(buffer) => resize_as::<U8x4, _>(buffer, target, options)?.into(),
        deeper => resize_as::<U8x4, _>(&deeper.to_rgba8(), target, options)?.into(),
    })
}

fn resize_as<Layout: PixelTrait, P: Pixel<Subpixel = u8>>(
    source: &ImageBuffer<P, Vec<u8>>,
    target: Dimensions,
    options: &ResizeOptions,
) -> Result<ImageBuffer<P, Vec<u8>>, Refusal> {
    let mut resized = ImageBuffer::new(target.width, target.height);
    let from =
        TypedImageRef::<Layout>::from_buffer(source.width(), source.height(), source).map_err(Refusal::damaged)?;
    let mut to =
        TypedImage::<Layout>::from_buffer(target.width, target.height, &mut resized).map_err(Refusal::damaged)?;
    Resizer::new().resize_typed(&from, &mut to, options).map_err(Refusal::damaged)?;
    Ok(resized)
}

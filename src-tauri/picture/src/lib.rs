//! Turns a picture file's bytes into bytes that are safe to publish, and measures them.
//!
//! Pure: no files, no network, no clock. A crate of its own so that it is optimised even in dev builds.

mod animation;
mod container;
mod exif;
mod fit;
mod format;
mod icc;
mod jpeg;
mod placeholder;
mod raster;
mod refusal;
mod removed;

use std::panic::catch_unwind;

use image::metadata::Orientation;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use container::Stripped;
use fit::Dimensions;
pub use format::{Format, SNIFF_LENGTH};
use raster::Raster;
pub use refusal::{MAX_FILE_BYTES, Refusal};
pub use removed::Removed;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Size {
    /// Upright, and fitted to 2048 px.
    #[default]
    Standard,
    /// The pixels as they are.
    Original,
}

/// What a post says about a picture. Every field describes the same bytes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Facts {
    pub mime: String,
    /// As displayed, so after any orientation tag.
    pub width: u32,
    pub height: u32,
    pub size: u64,
    pub sha256: String,
    pub blurhash: String,
}

#[derive(Debug, Clone)]
pub struct Prepared {
    pub bytes: Vec<u8>,
    pub format: Format,
    pub facts: Facts,
    pub removed: Vec<Removed>,
}

/// The result of one route through [`prepare`], with pixels at hand for the blurhash.
struct Rendered {
    bytes: Vec<u8>,
    format: Format,
    dimensions: Dimensions,
    sample: Raster,
}

pub fn prepare(source: &[u8], size: Size) -> Result<Prepared, Refusal> {
    contain(|| {
        let stripped = container::strip(source)?;
        let removed = stripped.removed.iter().copied().collect();
        let Rendered { bytes, format, dimensions, sample } = render(stripped, size)?;
        // Hash after stripping: a Blossom server names a blob by the bytes it receives.
        let facts = facts(&bytes, format, dimensions, &sample)?;
        Ok(Prepared { bytes, format, facts, removed })
    })
}

/// Describes bytes without changing them, such as a server's rewrite of an upload.
pub fn measure(bytes: &[u8]) -> Result<Facts, Refusal> {
    contain(|| {
        let stripped = container::strip(bytes)?;
        facts(bytes, stripped.format, stripped.displayed(), &sample(&stripped)?)
    })
}

pub fn sha256(bytes: &[u8]) -> String {
    hex::encode(Sha256::digest(bytes))
}

/// A decoder's panic fails this picture alone.
fn contain<T>(work: impl FnOnce() -> Result<T, Refusal> + std::panic::UnwindSafe) -> Result<T, Refusal> {
    catch_unwind(work).unwrap_or_else(|_| Err(Refusal::damaged("the decoder gave up")))
}

fn facts(bytes: &[u8], format: Format, dimensions: Dimensions, sample: &Raster) -> Result<Facts, Refusal> {
    Ok(Facts {
        mime: format.mime().to_owned(),
        width: dimensions.width,
        height: dimensions.height,
        size: bytes.len() as u64,
        sha256: sha256(bytes),
        blurhash: placeholder::blurhash(sample)?,
    })
}

fn render(stripped: Stripped, size: Size) -> Result<Rendered, Refusal> {
    let target = match size {
        Size::Standard => stripped.stored.fitted(),
        Size::Original => stripped.stored,
    };
    let fits = target == stripped.stored;
    let upright = stripped.orientation == Orientation::NoTransforms;
    let as_is = size == Size::Original || (fits && upright && stripped.shown_everywhere);

    if as_is || (fits && stripped.frames > 1) {
        let sample = sample(&stripped)?;
        // Bytes that the decoder skipped could be anything, so they must not be published.
        if !sample.skipped_bytes {
            let dimensions = stripped.displayed();
            return Ok(Rendered { bytes: stripped.bytes, format: stripped.format, dimensions, sample });
        }
    } else if stripped.frames > 1 {
        let bytes = animation::resize(&stripped, target)?;
        let dimensions = target.oriented(stripped.orientation);
        return Ok(Rendered { bytes, format: stripped.format, dimensions, sample: sample(&stripped)? });
    } else if fits && let Some(bytes) = jpeg::turn_losslessly(&stripped) {
        let dimensions = stripped.displayed();
        return Ok(Rendered { bytes, format: Format::Jpeg, dimensions, sample: sample(&stripped)? });
    }
    redraw(&stripped, target, size)
}

fn redraw(stripped: &Stripped, target: Dimensions, size: Size) -> Result<Rendered, Refusal> {
    // Turning after the resize moves a quarter of the pixels.
    let raster = Raster::decode(stripped, target)?.resized(target)?.oriented(stripped.orientation);
    let (bytes, format) = if stripped.lossy && !raster.pixels.has_alpha() {
        (jpeg::encode(&raster, size)?, Format::Jpeg)
    } else {
        (raster.encode_png(&stripped.png_colour_chunks)?, Format::Png)
    };
    Ok(Rendered { bytes, format, dimensions: raster.dimensions(), sample: raster })
}

/// Decodes as cheaply as the format allows, which also proves that the picture opens.
fn sample(stripped: &Stripped) -> Result<Raster, Refusal> {
    let small = stripped.stored.within(placeholder::SAMPLE_EDGE);
    Ok(Raster::decode(stripped, small)?.resized(small)?.oriented(stripped.orientation))
}

/// Saves bare RGBA pixels, as a clipboard gives them, as a PNG that [`prepare`] can take.
pub fn png_from_rgba(width: u32, height: u32, pixels: Vec<u8>) -> Result<Vec<u8>, Refusal> {
    Dimensions::checked(width, height)?;
    let image = image::RgbaImage::from_raw(width, height, pixels).ok_or_else(Refusal::cut_short)?;
    let opaque = image.pixels().all(|pixel| pixel[3] == u8::MAX);
    let pixels = image::DynamicImage::from(image);
    let pixels = if opaque { pixels.into_rgb8().into() } else { pixels };
    Raster { pixels, profile: None, skipped_bytes: false }.encode_png(&[])
}

//! Takes an opened picture to the bytes that are published.

mod still;
mod web;

use crate::{
    Edit, Format, Refusal, Removed, Size,
    container::Stripped,
    fit::Dimensions,
    foreign::Source,
    gain_map::GainMap,
    jpeg::{self, Quality},
    placeholder::SAMPLE_EDGE,
    plan::Plan,
    raster::{Flaw, Raster},
};

pub enum Opened<'a> {
    /// Browsers show it, so its pixels may not need decoding at all.
    Web(Stripped, Option<Box<GainMap>>),
    Foreign(Source<'a>),
}

pub struct Rendered {
    pub bytes: Vec<u8>,
    pub format: Format,
    /// As displayed.
    pub dimensions: Dimensions,
    /// Upright pixels of any size, for the blurhash.
    pub sample: Raster,
}

impl Rendered {
    fn new(bytes: Vec<u8>, format: Format, raster: Raster) -> Self {
        Self { bytes, format, dimensions: raster.dimensions(), sample: raster }
    }

    fn or_smaller(self, other: Self) -> Self {
        std::cmp::min_by_key(self, other, |rendered| rendered.bytes.len())
    }
}

impl Opened<'_> {
    pub fn removed(&self) -> Vec<Removed> {
        match self {
            Self::Web(stripped, _) => stripped.removed.iter().copied().collect(),
            Self::Foreign(source) => source.removed(),
        }
    }

    pub fn has_gain_map(&self) -> bool {
        matches!(self, Self::Web(_, Some(_)))
    }

    pub fn displayed(&self) -> Dimensions {
        match self {
            Self::Web(stripped, _) => stripped.displayed(),
            Self::Foreign(source) => source.stored().oriented(source.orientation()),
        }
    }

    pub fn shrunk(self, edge: u32) -> Result<Raster, Refusal> {
        match self {
            Self::Web(stripped, _) => shrunk(&stripped, edge),
            Self::Foreign(source) => {
                let (small, orientation) = (source.stored().within(edge), source.orientation());
                Ok(source.decode(small)?.resized(small)?.oriented(orientation))
            }
        }
    }

    pub fn render(self, size: Size, edit: &Edit) -> Result<Rendered, Refusal> {
        match self {
            Self::Web(stripped, gain_map) => web::Job::new(stripped, gain_map, size, edit)?.render(),
            Self::Foreign(source) => {
                let plan = Plan::new(source.stored(), source.orientation(), size, edit)?;
                let raster = source.decode(plan.needs())?;
                let quality = if raster.is_graphic() { Quality::Finest } else { size.into() };
                let raster = plan.apply(raster)?;
                let fits_jpeg = raster.pixels.width().max(raster.pixels.height()) <= jpeg::MAX_EDGE;
                encode(raster, fits_jpeg.then_some(quality), &[])
            }
        }
    }
}

/// As a JPEG where a quality is given and nothing is transparent, or else as a PNG.
fn encode(raster: Raster, quality: Option<Quality>, png_colour_chunks: &[u8]) -> Result<Rendered, Refusal> {
    let (bytes, format) = match quality.filter(|_| !raster.pixels.has_alpha()) {
        Some(quality) => (jpeg::encode(&raster, quality)?, Format::Jpeg),
        None => (raster.encode_png(png_colour_chunks)?, Format::Png),
    };
    Ok(Rendered::new(bytes, format, raster))
}

/// Decodes a sample, which proves that the picture opens, and cuts off stray bytes at a JPEG's end.
/// Bytes that the decoder skipped could be anything, so they must not be published.
pub fn prove(stripped: &mut Stripped) -> Result<Raster, Refusal> {
    let sample = shrunk(stripped, SAMPLE_EDGE)?;
    let Some(Flaw::SkippedBytes { before_end: Some(count) }) = sample.flaw else { return Ok(sample) };
    let end = stripped.bytes.len() - 2;
    stripped.bytes.drain(end.saturating_sub(count)..end);
    shrunk(stripped, SAMPLE_EDGE)
}

/// Decodes as cheaply as the format allows.
fn shrunk(stripped: &Stripped, edge: u32) -> Result<Raster, Refusal> {
    let small = stripped.stored.within(edge);
    Ok(Raster::decode(stripped, small)?.resized(small)?.oriented(stripped.orientation))
}

//! Chooses the route that changes a picture least: copy it, turn it losslessly, or redraw it.

use image::metadata::Orientation;

use crate::{
    Edit, Format, Refusal, Removed, Size, animation,
    container::{self, Stripped},
    fit::Dimensions,
    foreign::Source,
    jpeg::{self, Quality},
    placeholder::SAMPLE_EDGE,
    plan::Plan,
    planes,
    png_colour::Colour,
    raster::{Flaw, Raster},
};

pub enum Opened<'a> {
    /// Browsers show it, so its pixels may not need decoding at all.
    Web(Stripped),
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

impl Opened<'_> {
    pub fn removed(&self) -> Vec<Removed> {
        match self {
            Self::Web(stripped) => stripped.removed.iter().copied().collect(),
            Self::Foreign(source) => source.removed(),
        }
    }

    pub fn displayed(&self) -> Dimensions {
        match self {
            Self::Web(stripped) => stripped.displayed(),
            Self::Foreign(source) => source.stored().oriented(source.orientation()),
        }
    }

    pub fn shrunk(self, edge: u32) -> Result<Raster, Refusal> {
        match self {
            Self::Web(stripped) => shrunk(&stripped, edge),
            Self::Foreign(source) => {
                let (small, orientation) = (source.stored().within(edge), source.orientation());
                Ok(source.decode(small)?.resized(small)?.oriented(orientation))
            }
        }
    }

    pub fn render(self, size: Size, edit: &Edit) -> Result<Rendered, Refusal> {
        match self {
            Self::Web(stripped) => render_web(stripped, size, edit),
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

fn render_web(mut stripped: Stripped, size: Size, edit: &Edit) -> Result<Rendered, Refusal> {
    let plan = Plan::new(stripped.stored, stripped.orientation, size, edit)?;
    let is_jpeg = stripped.format == Format::Jpeg;
    let colour = Colour::of(&stripped);
    let can_copy = plan.keeps_pixels()
        && match size {
            Size::Original => is_jpeg || plan.orientation == stripped.orientation,
            // Only in a JPEG is an orientation tag obeyed everywhere.
            Size::Standard if is_jpeg => stripped.shown_everywhere,
            Size::Standard => {
                !colour.is_hdr() && [plan.orientation, stripped.orientation] == [Orientation::NoTransforms; 2]
            }
        };
    if can_copy {
        if is_jpeg {
            container::jpeg::set_orientation(&mut stripped, plan.orientation);
        }
        // Decoding the sample also proves that the picture opens.
        let mut sample = shrunk(&stripped, SAMPLE_EDGE)?;
        // Bytes that the decoder skipped could be anything, so they must not be published.
        if let Some(Flaw::SkippedBytes { before_end: Some(count) }) = sample.flaw {
            let end = stripped.bytes.len() - 2;
            stripped.bytes.drain(end.saturating_sub(count)..end);
            sample = shrunk(&stripped, SAMPLE_EDGE)?;
        }
        if !matches!(sample.flaw, Some(Flaw::SkippedBytes { .. })) {
            let turned = (is_jpeg && size == Size::Standard).then(|| jpeg::turn_losslessly(&stripped)).flatten();
            let bytes = turned.unwrap_or(stripped.bytes);
            return Ok(Rendered { bytes, format: stripped.format, dimensions: plan.result, sample });
        }
    }
    if stripped.frames > 1 {
        return animation::redraw(&stripped, &plan);
    }
    if is_jpeg
        && size == Size::Standard
        && let Some(rendered) = planes::shrink(&stripped, &plan)?
    {
        return Ok(rendered);
    }
    let raster = Raster::decode(&stripped, plan.needs())?;
    let is_photo_to_fit = || (plan.shrinks() || colour.is_hdr()) && !raster.is_graphic();
    let quality = (stripped.lossy || is_photo_to_fit()).then_some(size.into());
    encode(plan.apply(raster)?, quality, colour.chunks(&stripped))
}

/// As a JPEG where a quality is given and nothing is transparent, or else as a PNG.
fn encode(raster: Raster, quality: Option<Quality>, png_colour_chunks: &[u8]) -> Result<Rendered, Refusal> {
    let (bytes, format) = match quality.filter(|_| !raster.pixels.has_alpha()) {
        Some(quality) => (jpeg::encode(&raster, quality)?, Format::Jpeg),
        None => (raster.encode_png(png_colour_chunks)?, Format::Png),
    };
    Ok(Rendered { bytes, format, dimensions: raster.dimensions(), sample: raster })
}

/// Decodes as cheaply as the format allows.
fn shrunk(stripped: &Stripped, edge: u32) -> Result<Raster, Refusal> {
    let small = stripped.stored.within(edge);
    Ok(Raster::decode(stripped, small)?.resized(small)?.oriented(stripped.orientation))
}

//! A PNG in few bytes, for when they matter more than the time.

use std::collections::HashMap;

use image::{DynamicImage, GenericImageView};
use png::{BitDepth, ColorType, DeflateCompression, Filter};

use crate::{Refusal, container, raster::Raster};

/// The highest levels take many times as long on a large picture, for a percent or two.
const LEVEL: u8 = 8;

pub fn encode(raster: &Raster, colour_chunks: &[u8]) -> Result<Vec<u8>, Refusal> {
    // A palette is RGB, which a grey picture's profile does not describe.
    let may_index = raster.pixels.color().has_color() || raster.profile.is_none();
    let indexed = may_index.then(|| Indexed::of(&raster.pixels)).flatten();
    // Flat colours and text often compress best unfiltered.
    let [plain, filtered] = [Filter::NoFilter, Filter::Adaptive]
        .map(|filter| write(&raster.pixels, indexed.as_ref(), filter).map_err(Refusal::damaged));
    let encoded = std::cmp::min_by_key(plain?, filtered?, Vec::len);
    container::png::with_extras(&encoded, colour_chunks, raster.profile.as_deref(), None)
}

struct Indexed {
    palette: Vec<[u8; 4]>,
    depth: BitDepth,
    rows: Vec<u8>,
}

impl Indexed {
    /// `None` for more than 256 colours.
    fn of(pixels: &DynamicImage) -> Option<Self> {
        let (mut palette, mut places, mut indices) = (Vec::new(), HashMap::new(), Vec::new());
        let mut last = None;
        for (.., image::Rgba(colour)) in pixels.pixels() {
            let index = match last {
                Some((same, index)) if same == colour => index,
                _ => u8::try_from(*places.entry(colour).or_insert_with(|| {
                    palette.push(colour);
                    palette.len() - 1
                }))
                .ok()?,
            };
            last = Some((colour, index));
            indices.push(index);
        }
        let depths = [BitDepth::One, BitDepth::Two, BitDepth::Four, BitDepth::Eight];
        let depth = depths.into_iter().find(|depth| palette.len() <= 1 << *depth as u8)?;
        let bits = depth as usize;
        let pack = |group: &[u8]| group.iter().zip(1..).map(|(index, nth)| index << (8 - bits * nth)).sum::<u8>();
        let rows = indices.chunks(pixels.width() as usize).flat_map(|row| row.chunks(8 / bits).map(pack)).collect();
        Some(Self { palette, depth, rows })
    }
}

fn write(pixels: &DynamicImage, indexed: Option<&Indexed>, filter: Filter) -> Result<Vec<u8>, png::EncodingError> {
    let mut encoded = Vec::new();
    let mut encoder = png::Encoder::new(&mut encoded, pixels.width(), pixels.height());
    encoder.set_deflate_compression(DeflateCompression::Level(LEVEL));
    encoder.set_filter(filter);
    encoder.set_color(match pixels.color().channel_count() {
        _ if indexed.is_some() => ColorType::Indexed,
        1 => ColorType::Grayscale,
        2 => ColorType::GrayscaleAlpha,
        3 => ColorType::Rgb,
        _ => ColorType::Rgba,
    });
    if let Some(Indexed { palette, depth, .. }) = indexed {
        encoder.set_depth(*depth);
        encoder.set_palette(palette.iter().flat_map(|colour| &colour[..3]).copied().collect::<Vec<_>>());
        if let Some(last) = palette.iter().rposition(|colour| colour[3] < u8::MAX) {
            encoder.set_trns(palette[..=last].iter().map(|colour| colour[3]).collect::<Vec<_>>());
        }
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(indexed.map_or(pixels.as_bytes(), |indexed| &indexed.rows))?;
    writer.finish()?;
    Ok(encoded)
}

//! A JPEG at the best quality that a number of bytes allows.

use crate::{
    Format, Refusal,
    container::{Stripped, segments},
    jpeg::{self, Quality},
    raster::Raster,
};

/// Below this the blocks show, unless the source had them already.
const LOWEST_QUALITY: i32 = 40;
const QUANTISATION: u8 = 0xDB;
/// Of the standard's table for luma, which is quality 50.
const TABLE_SUM: i32 = 3688;

/// At `best` or below. It is over the budget only if the lowest quality that `source` justifies is.
pub fn encode(raster: &Raster, best: Quality, source: &Stripped, budget: usize) -> Result<Vec<u8>, Refusal> {
    let usual = jpeg::encode(raster, best)?;
    if usual.len() <= budget {
        return Ok(usual);
    }
    let at = |quality| {
        let mut encoder = jpeg::encoder(best)?;
        // Progressive scans are slower to write, and some 5% smaller.
        encoder.set_quality(quality).and_then(|()| encoder.set_progressive(true)).map_err(Refusal::damaged)?;
        jpeg::encode_with(encoder, raster)
    };
    let (mut low, mut high) = (lowest_quality(source), best.number());
    let mut found = at(low)?;
    while low < high && found.len() <= budget {
        let middle = (low + high + 1) / 2;
        match at(middle)? {
            bytes if bytes.len() <= budget => (low, found) = (middle, bytes),
            _ => high = middle - 1,
        }
    }
    Ok(std::cmp::min_by_key(usual, found, Vec::len))
}

fn lowest_quality(source: &Stripped) -> i32 {
    let own = (source.format == Format::Jpeg).then(|| coarse_quality(&source.bytes)).flatten();
    own.map_or(LOWEST_QUALITY, |quality| (quality * 2 / 3).clamp(1, LOWEST_QUALITY))
}

/// Estimated from the first table, by libjpeg's scale for qualities up to 50. It overrates finer ones.
fn coarse_quality(jpeg: &[u8]) -> Option<i32> {
    let tables = segments::read(jpeg).find(|segment| segment.marker == QUANTISATION)?.body;
    let width = 1 + usize::from(*tables.first()? >= 0x10);
    let steps = tables.get(1..1 + 64 * width)?.chunks_exact(width);
    let sum: i32 = steps.map(|step| step.iter().fold(0, |value, byte| value << 8 | i32::from(*byte))).sum();
    (50 * TABLE_SUM).checked_div(sum)
}

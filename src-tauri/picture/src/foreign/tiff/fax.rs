//! The compressions of faxes and document scanners (CCITT), of which the `tiff` crate has only one.

use ::tiff::tags::Tag;
use hayro_ccitt::{DecodeSettings, Decoder, EncodingMode};

use super::{Reader, chunk_areas, chunks, colour::Model, number, samples::Samples, variant};
use crate::{Area, Refusal, fit::Dimensions};

const RUN_LENGTHS: u32 = 2;
const GROUP_3: u32 = 3;
const GROUP_4: u32 = 4;
const GROUP_3_OPTIONS: Tag = Tag::Unknown(292);

pub fn is_used(tiff: &mut Reader) -> bool {
    (RUN_LENGTHS..=GROUP_4).contains(&number(tiff, Tag::Compression))
}

pub fn decode(bytes: &[u8], tiff: &mut Reader, size: Dimensions, model: Model) -> Result<Samples, Refusal> {
    if number(tiff, Tag::SamplesPerPixel).max(number(tiff, Tag::BitsPerSample)) > 1 {
        return Err(variant("fax compression of more than one bit a pixel"));
    }
    let compression = number(tiff, Tag::Compression);
    let encoding = match compression {
        GROUP_4 => EncodingMode::Group4,
        GROUP_3 if number(tiff, GROUP_3_OPTIONS) & 1 == 1 => EncodingMode::Group3_2D,
        _ => EncodingMode::Group3_1D,
    };
    let mut samples = vec![0; size.pixels() as usize];
    for (area, chunk) in chunk_areas(tiff, size).zip(chunks(tiff)) {
        let settings = DecodeSettings {
            columns: tiff.chunk_dimensions().0,
            rows: area.height,
            end_of_block: true,
            end_of_line: false,
            rows_are_byte_aligned: compression == RUN_LENGTHS,
            encoding,
            // Received faxes often have a bad line, which viewers pass over.
            strict: false,
            cancel: None,
        };
        let rows = samples[area.y as usize * size.width as usize..].chunks_exact_mut(size.width as usize);
        let ink = if model == Model::Palette { 1 } else { u8::MAX };
        let mut painter = Painter { rows: rows.take(area.height as usize), area, ink };
        let data = bytes.get(chunk).ok_or_else(Refusal::cut_short)?;
        hayro_ccitt::decode(data, &mut painter, &settings).map_err(Refusal::damaged)?;
    }
    Ok(Samples { bytes: samples, channels: 1 })
}

struct Painter<Rows> {
    rows: Rows,
    area: Area,
    ink: u8,
}

impl<'a, Rows: Iterator<Item = &'a mut [u8]>> Decoder for Painter<Rows> {
    fn push_row(&mut self, changes: &[u32]) {
        let Some(row) = self.rows.next() else { return };
        let place =
            |change: Option<&u32>| (self.area.x + change.map_or(self.area.width, |x| self.area.width.min(*x))) as usize;
        for run in changes.chunks(2) {
            row[place(run.first())..place(run.get(1))].fill(self.ink);
        }
    }
}

//! Small copies for the screen. None of them is ever uploaded.

use ::exif::{In, Reader, Tag};
use image::metadata::Orientation;

use crate::{
    Format, Refusal, container,
    foreign::heif,
    format::{Foreign, Input},
    jpeg::{self, Quality},
    raster::Raster,
};

pub fn encode(raster: &Raster) -> Result<Vec<u8>, Refusal> {
    if raster.pixels.has_alpha() { raster.encode_png(&[]) } else { jpeg::encode(raster, Quality::Standard) }
}

/// A JPEG's needs only the start of the file.
pub fn embedded(bytes: &[u8]) -> Option<Vec<u8>> {
    match Input::sniff(bytes).ok()? {
        Input::Web(Format::Jpeg) => in_exif(bytes),
        Input::Foreign(Foreign::Heic | Foreign::Avif) => encode(&heif::thumbnail(bytes)?).ok(),
        _ => None,
    }
}

fn in_exif(bytes: &[u8]) -> Option<Vec<u8>> {
    let exif = Reader::new().read_from_container(&mut std::io::Cursor::new(bytes)).ok()?;
    let number = |tag, image| exif.get_field(tag, image)?.value.get_uint(0);
    let start = number(Tag::JPEGInterchangeFormat, In::THUMBNAIL)? as usize;
    let small = exif.buf().get(start..).filter(|small| Format::sniff(small) == Some(Format::Jpeg))?;
    let mut small = container::strip(small, Format::Jpeg).ok()?;
    let whole = imagesize::blob_size(bytes).ok()?;
    // Another shape means black bars, or a thumbnail from before a crop or a turn.
    let stretch =
        (whole.width as f64 / whole.height as f64) / (f64::from(small.stored.width) / f64::from(small.stored.height));
    let orientation = number(Tag::Orientation, In::PRIMARY).and_then(|tag| Orientation::from_exif(tag as u8));
    container::jpeg::set_orientation(&mut small, orientation.unwrap_or(Orientation::NoTransforms));
    (0.97..1.03).contains(&stretch).then_some(small.bytes)
}

//! Turns a picture file's bytes into bytes that are safe to publish, and measures them.
//!
//! Pure: no files, no network, no clock. A crate of its own so that it is optimised even in dev builds.

mod animation;
mod compact_jpeg;
mod compact_png;
mod container;
mod edit;
mod exif;
mod fit;
mod foreign;
mod format;
mod gain_map;
mod icc;
mod jpeg;
mod limits;
mod lossless;
mod placeholder;
mod plan;
mod planes;
mod png_colour;
mod raster;
mod refusal;
mod removed;
mod render;
mod thumbnail;
pub mod video_frame;

use std::{
    io::{BufRead, Cursor, Seek},
    panic::{AssertUnwindSafe, catch_unwind},
};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

pub use edit::{Area, Edit};
use fit::Dimensions;
use format::Input;
pub use format::{Format, SNIFF_LENGTH, is_picture};
use gain_map::GainMap;
pub use limits::MAX_FILE_BYTES;
use raster::Raster;
pub use refusal::Refusal;
pub use removed::Removed;
use render::Opened;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "lowercase")]
pub enum Size {
    /// Fitted to 2048 px.
    #[default]
    Standard,
    /// The pixels as they are.
    Original,
}

/// What becomes of a JPEG's gain map.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Hdr {
    #[default]
    Keep,
    Drop,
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
    /// The source lacks some of its pixels, which show as grey.
    pub incomplete: bool,
    /// The bytes are an Ultra HDR JPEG.
    pub has_gain_map: bool,
    /// The source as displayed, which an [`Edit`] is measured against.
    pub source_dimensions: (u32, u32),
}

/// Refuses what is no picture, or is past a limit, without loading it.
pub fn check(file: &mut (impl BufRead + Seek)) -> Result<(), Refusal> {
    contain(|| limits::check(file).map(drop))
}

pub fn prepare(source: &[u8], size: Size, edit: &Edit) -> Result<Prepared, Refusal> {
    prepare_with(source, size, Hdr::default(), edit)
}

pub fn prepare_with(source: &[u8], size: Size, hdr: Hdr, edit: &Edit) -> Result<Prepared, Refusal> {
    contain(|| {
        let opened = open(source, hdr)?;
        let (removed, displayed, has_gain_map) = (opened.removed(), opened.displayed(), opened.has_gain_map());
        let render::Rendered { bytes, format, dimensions, sample } = opened.render(size, edit)?;
        // Hash after stripping: a Blossom server names a blob by the bytes it receives.
        let facts = facts(&bytes, format.mime(), dimensions, &sample)?;
        let incomplete = sample.flaw == Some(raster::Flaw::MissingPixels);
        Ok(Prepared {
            bytes,
            format,
            facts,
            removed,
            incomplete,
            has_gain_map,
            source_dimensions: (displayed.width, displayed.height),
        })
    })
}

/// Describes bytes that are published as they are, such as a server's rewrite of an upload, and what hides in them.
pub fn measure(bytes: &[u8]) -> Result<(Facts, Vec<Removed>), Refusal> {
    contain(|| {
        let opened = open(bytes, Hdr::Keep)?;
        let (hidden, dimensions) = (opened.removed(), opened.displayed());
        let sample = opened.shrunk(placeholder::SAMPLE_EDGE)?;
        Ok((facts(bytes, Input::sniff(bytes)?.mime(), dimensions, &sample)?, hidden))
    })
}

/// A still copy within `edge` pixels, for the screen only.
pub fn thumbnail(bytes: &[u8], edge: u32) -> Result<Vec<u8>, Refusal> {
    contain(|| thumbnail::encode(&open(bytes, Hdr::Drop)?.shrunk(edge)?))
}

/// Whether a screen can take it as it is: a web format, inside the limits, and within `edge` pixels.
pub fn fits(bytes: &[u8], edge: u32) -> bool {
    let is_small = imagesize::blob_size(bytes).is_ok_and(|size| size.width.max(size.height) <= edge as usize);
    is_small && Format::sniff(bytes).is_some() && check(&mut Cursor::new(bytes)).is_ok()
}

/// The ending for a file of these bytes, without its dot.
pub fn extension(bytes: &[u8]) -> &'static str {
    let foreign = || Input::sniff(bytes).ok()?.mime().strip_prefix("image/");
    Format::sniff(bytes).map(Format::extension).or_else(foreign).unwrap_or("bin")
}

/// The small copy that a camera put in the file, which takes no time to get. For the screen only.
pub fn embedded_thumbnail(bytes: &[u8]) -> Option<Vec<u8>> {
    contain(|| Ok(thumbnail::embedded(bytes))).ok()?
}

/// Saves bare RGBA pixels, as a clipboard gives them, as a PNG that [`prepare`] can take.
pub fn png_from_rgba(width: u32, height: u32, pixels: Vec<u8>) -> Result<Vec<u8>, Refusal> {
    Dimensions::checked(width, height)?;
    let image = image::RgbaImage::from_raw(width, height, pixels).ok_or_else(Refusal::cut_short)?;
    Raster::new(image.into(), None).encode_png(&[])
}

pub fn sha256(bytes: &[u8]) -> String {
    hex::encode(Sha256::digest(bytes))
}

fn open(bytes: &[u8], hdr: Hdr) -> Result<Opened<'_>, Refusal> {
    Ok(match limits::check(&mut Cursor::new(bytes))? {
        Input::Web(format) => {
            let mut stripped = container::strip(bytes, format)?;
            let gain_map = GainMap::take(bytes, &mut stripped, hdr).map(Box::new);
            Opened::Web(stripped, gain_map)
        }
        Input::Foreign(format) => Opened::Foreign(foreign::Source::open(bytes, format)?),
    })
}

/// A decoder's panic fails this picture alone.
fn contain<T>(work: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(Refusal::damaged("the decoder gave up")))
}

fn facts(bytes: &[u8], mime: &str, dimensions: Dimensions, sample: &Raster) -> Result<Facts, Refusal> {
    Ok(Facts {
        mime: mime.to_owned(),
        width: dimensions.width,
        height: dimensions.height,
        size: bytes.len() as u64,
        sha256: sha256(bytes),
        blurhash: placeholder::blurhash(sample)?,
    })
}

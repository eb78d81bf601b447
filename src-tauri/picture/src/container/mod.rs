//! Copies a file by allow-list: pixels, colour, animation and a bare orientation. The rest is left behind.
//!
//! The walkers are our own because general container libraries keep what they do not understand,
//! such as segments between JPEG scans, chunks inside WebP frames, and trailers.

mod gif;
pub mod jpeg;
pub mod png;
pub mod segments;
pub mod webp;

use std::collections::BTreeSet;

use image::metadata::Orientation;

use crate::{Format, Refusal, Removed, exif, fit::Dimensions, limits, removed};

pub struct Stripped {
    pub bytes: Vec<u8>,
    pub format: Format,
    /// Before orientation.
    pub stored: Dimensions,
    pub orientation: Orientation,
    /// Already anonymised.
    pub profile: Option<Vec<u8>>,
    /// Gamma and primaries as whole PNG chunks, for a redrawn copy to carry.
    pub png_colour_chunks: Vec<u8>,
    pub frames: u32,
    /// How often an animation plays, 0 for ever; `None` for a GIF without the looping extension.
    pub plays: Option<u32>,
    pub lossy: bool,
    /// A JPEG's end marker was there.
    pub has_end: bool,
    /// False for the JPEG variants that some browsers get wrong: CMYK and arithmetic coding.
    pub shown_everywhere: bool,
    /// How many bytes followed the picture's end.
    pub trailer_length: usize,
    pub removed: BTreeSet<Removed>,
}

pub fn strip(source: &[u8], format: Format) -> Result<Stripped, Refusal> {
    let mut stripped = Stripped {
        bytes: Vec::new(),
        format,
        stored: Dimensions::default(),
        orientation: Orientation::NoTransforms,
        profile: None,
        png_colour_chunks: Vec::new(),
        frames: 0,
        plays: None,
        lossy: false,
        has_end: false,
        shown_everywhere: true,
        trailer_length: 0,
        removed: BTreeSet::new(),
    };
    let mut cursor = Cursor(source);
    match format {
        Format::Jpeg => jpeg::strip(&mut cursor, &mut stripped),
        Format::Png => png::strip(&mut cursor, &mut stripped),
        Format::WebP => webp::strip(&mut cursor, &mut stripped),
        Format::Gif => gif::strip(&mut cursor, &mut stripped),
    }?;
    if stripped.frames == 0 || stripped.stored.pixels() == 0 {
        return Err(Refusal::damaged("it holds no picture"));
    }
    limits::check_animation(stripped.frames, stripped.stored)?;
    stripped.trailer_length = cursor.0.len();
    if stripped.trailer_length > 0 {
        stripped.removed.insert(Removed::Trailer);
    }
    Ok(stripped)
}

impl Stripped {
    pub fn displayed(&self) -> Dimensions {
        self.stored.oriented(self.orientation)
    }

    pub fn png_colour_chunk(&self, name: &[u8; 4]) -> Option<&[u8]> {
        png::find(&self.png_colour_chunks, name)
    }

    pub fn bare_exif(&self) -> Option<Vec<u8>> {
        (self.orientation != Orientation::NoTransforms).then(|| exif::bare(self.orientation))
    }

    fn drop_exif(&mut self, block: &[u8]) {
        let (orientation, found) = exif::inspect(block);
        if self.orientation == Orientation::NoTransforms {
            self.orientation = orientation.unwrap_or(self.orientation);
        }
        self.removed.extend(found);
    }

    fn drop_xmp(&mut self, packet: &[u8]) {
        self.removed.extend(removed::in_xmp(packet));
    }
}

/// The bytes not read yet. Running out of them is a refusal, never a panic.
pub struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn take(&mut self, length: usize) -> Result<&'a [u8], Refusal> {
        self.0.split_off(..length).ok_or_else(Refusal::cut_short)
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N], Refusal> {
        self.take(N)?.try_into().map_err(|_| Refusal::cut_short())
    }

    fn byte(&mut self) -> Result<u8, Refusal> {
        Ok(self.take(1)?[0])
    }
}

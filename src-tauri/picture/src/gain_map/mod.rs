//! Keeps a JPEG's gain map: a second, smaller JPEG that says how much brighter an HDR screen shows each spot.
//!
//! Ultra HDR, ISO 21496-1 and Apple's maps are read. What is written is Ultra HDR with the ISO block beside it.

mod apple;
mod find;
mod iso;
mod mpf;
mod numbers;
mod redraw;
mod write;
mod xmp;

use std::collections::BTreeSet;

use image::metadata::Orientation;

use self::numbers::Numbers;
use crate::{
    Format, Hdr, Refusal, Removed, Size, compact_jpeg,
    container::{self, Stripped},
    fit::Dimensions,
    plan::Plan,
    raster::{Flaw, Raster},
    render,
};

pub struct GainMap {
    /// It lies as the picture is stored, and has no orientation of its own.
    image: Stripped,
    numbers: Numbers,
    /// Its samples are on Apple's curve.
    is_apple: bool,
    has_stray_bytes: bool,
}

impl GainMap {
    /// The map of `source`, if it is wanted and sound. `picture.removed` is made to say which it was.
    pub fn take(source: &[u8], picture: &mut Stripped, hdr: Hdr) -> Option<Self> {
        let start = (picture.format == Format::Jpeg).then(|| find::start(source, picture))??;
        let kept = if hdr == Hdr::Keep { Self::read(source, start, picture) } else { None };
        let Some((map, removed)) = kept else {
            picture.removed.extend([Removed::Trailer, Removed::GainMap]);
            return None;
        };
        picture.removed = removed;
        Some(map)
    }

    fn read(source: &[u8], start: usize, picture: &Stripped) -> Option<(Self, BTreeSet<Removed>)> {
        let (before, file) = source.split_at(start);
        let standard = iso::read(file).or_else(|| xmp::numbers(file)).filter(Numbers::is_sound);
        let is_apple = standard.is_none();
        let numbers = standard.or_else(|| apple::numbers(source, file)).filter(Numbers::is_sound)?;

        let mut image = container::strip(&find::without_map_details(file), Format::Jpeg).ok()?;
        if !(picture.shown_everywhere && image.shown_everywhere && is_shaped_like(image.stored, picture.stored)) {
            return None;
        }
        container::jpeg::set_orientation(&mut image, Orientation::NoTransforms);
        let flaw = render::prove(&mut image).ok()?.flaw;
        if flaw == Some(Flaw::MissingPixels) {
            return None;
        }
        // What the two files lose besides. The map's trailer is all that follows it.
        let mut removed = container::strip(&find::without_map_details(before), Format::Jpeg).ok()?.removed;
        removed.extend(&image.removed);
        Some((Self { image, numbers, is_apple, has_stray_bytes: flaw.is_some() }, removed))
    }

    /// The bytes that it adds to a picture as it is.
    pub fn size(&self) -> usize {
        write::added_size(self.image.bytes.len(), &self.numbers)
    }

    /// Adds it to a JPEG whose pixels lie as the source's do.
    pub fn join_as_stored(&self, picture: &[u8], size: Size, budget: usize) -> Result<Vec<u8>, Refusal> {
        if !self.is_apple && !self.has_stray_bytes {
            return Ok(write::join(picture, &self.image.bytes, &self.numbers));
        }
        self.join(picture, &self.decode()?, size, budget)
    }

    /// Adds it to a JPEG that was drawn by `plan`.
    pub fn join_redrawn(&self, picture: &[u8], plan: &Plan, size: Size, budget: usize) -> Result<Vec<u8>, Refusal> {
        self.join(picture, &redraw::follow(self.decode()?, plan, self.numbers.no_gain())?, size, budget)
    }

    fn decode(&self) -> Result<Raster, Refusal> {
        let mut map = Raster::decode(&self.image, self.image.stored)?;
        if self.is_apple {
            map.pixels = apple::to_standard_curve(map.pixels, &self.numbers);
        }
        // The profile is of the colours that the map is applied in, so a grey map may have one for RGB.
        Ok(Raster { profile: self.image.profile.clone(), ..map })
    }

    fn join(&self, picture: &[u8], map: &Raster, size: Size, budget: usize) -> Result<Vec<u8>, Refusal> {
        let room = budget.saturating_sub(picture.len() + self.size() - self.image.bytes.len());
        // Never less than it had: a picture that is over the budget is not saved by ruining its map.
        let encoded = compact_jpeg::encode(map, size.into(), &self.image, room.max(self.image.bytes.len()))?;
        Ok(write::join(picture, &encoded, &self.numbers))
    }
}

/// A map of another shape was left behind by a program that cropped the picture, and shows what was cropped away.
fn is_shaped_like(map: Dimensions, picture: Dimensions) -> bool {
    let [map_width, map_height, width, height] = [map.width, map.height, picture.width, picture.height].map(u64::from);
    // Writers round a map's edges, some of them to whole blocks.
    let tolerance = width + height + map_width * height / 25;
    (map_width * height).abs_diff(map_height * width) <= tolerance && map.pixels() <= 4 * picture.pixels()
}

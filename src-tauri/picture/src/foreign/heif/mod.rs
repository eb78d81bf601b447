//! HEIC and AVIF, which share the HEIF container.
//!
//! We put their tiles and transparency together ourselves: heifer does so for HEVC alone and at full size, and the
//! AVIF crates are copyleft or need a system library.

mod alpha;
mod assemble;
mod coded;
mod file;
mod fitted;
mod geometry;
mod grid;
mod overlay;
mod shrinker;

use std::collections::BTreeSet;

use heifer::heifer_isobmff::{BoxIter, HeifFile, ItemId};
use image::metadata::Orientation;

use super::{Pixels, Source};
use crate::{Area, Refusal, Removed, exif, fit::Dimensions, raster::Raster, removed};
use file::File;
use geometry::Geometry;
use grid::Grid;

pub fn open(bytes: &[u8]) -> Result<Source<'_>, Refusal> {
    let mut removed = BTreeSet::new();
    let file = parse(bytes, &mut removed)?;
    let primary = file.heif.primary_id;
    note_metadata(&file, &mut removed);
    let Some(grid) = Grid::of(&file, primary)? else {
        let (raster, geometry) = assemble::raster(&file, primary)?;
        let orientation = geometry.orientation.unwrap_or_else(|| by_exif(&file, raster.dimensions()));
        return Ok(Source { orientation, removed, ..Source::ready(raster) });
    };
    let Geometry { shown, orientation } = Geometry::of(&file, primary, grid.size)?;
    let stored = Dimensions { width: shown.width, height: shown.height };
    let orientation = orientation.unwrap_or_else(|| by_exif(&file, stored));
    Ok(Source { stored, orientation, removed, pixels: Pixels::Tiled(Box::new(Tiled { file, grid, shown })) })
}

/// A grid whose tiles are still coded.
pub struct Tiled<'a> {
    file: File<'a>,
    grid: Grid,
    shown: Area,
}

impl Tiled<'_> {
    pub fn decode(&self, at_least: Dimensions) -> Result<Raster, Refusal> {
        let Self { file, grid, shown } = self;
        let is_plain = |tile: &ItemId| file.is_coded(*tile) && file.alpha(*tile).is_none() && !file.is_shaped(*tile);
        let shrinks = at_least.width < shown.width && at_least.height < shown.height;
        if shrinks && file.alpha(grid.id).is_none() && grid.tiles.iter().all(is_plain) {
            return fitted::raster(file, grid, *shown, at_least);
        }
        Ok(assemble::raster(file, grid.id)?.0)
    }
}

/// The smallest copy in the file, upright.
pub fn thumbnail(bytes: &[u8]) -> Option<Raster> {
    let file = parse(bytes, &mut BTreeSet::new()).ok()?;
    let primary = file.heif.primary_id;
    let copies = file.heif.referencing_items(primary, b"thmb").into_iter();
    let (raster, own) =
        assemble::raster(&file, copies.min_by_key(|id| file.size(*id).map(Dimensions::pixels))?).ok()?;
    let whole = file.size(primary)?;
    let declared = Geometry::of(&file, primary, whole).ok()?.orientation;
    let turn = declared.unwrap_or_else(|| by_exif(&file, whole));
    // The container turns each item on its own, and EXIF speaks for them all. Writers do not always keep to that.
    let expected = own.orientation.or(declared.and(Some(Orientation::NoTransforms))).unwrap_or(turn);
    let is_wide = |size: Dimensions| size.width > size.height;
    let agrees = |way: &Orientation| is_wide(raster.dimensions().oriented(*way)) == is_wide(whole.oriented(turn));
    let orientation = [expected, turn, Orientation::NoTransforms].into_iter().find(agrees).unwrap_or(expected);
    Some(raster.oriented(orientation))
}

/// For a picture that the container does not turn. Where it does, EXIF only says the same thing again.
fn by_exif(file: &File, stored: Dimensions) -> Orientation {
    let block = file.heif.exif(file.heif.primary_id).ok().flatten();
    block.and_then(|block| exif::orientation_still_due(&block, stored)).unwrap_or(Orientation::NoTransforms)
}

/// Phones put video and blocks of their own after the picture, not always as well-formed boxes.
fn parse<'a>(bytes: &'a [u8], removed: &mut BTreeSet<Removed>) -> Result<File<'a>, Refusal> {
    let (mut end, mut has_items, mut other_form) = (0, false, None);
    for whole in BoxIter::new(bytes).map_while(Result::ok) {
        match &whole.header.box_type.0 {
            name @ (b"ftyp" | b"meta" | b"mdat") => {
                end = whole.content.as_ptr_range().end.addr() - bytes.as_ptr().addr();
                has_items |= name == b"meta" && memchr::memmem::find(whole.content, b"pitm").is_some();
            }
            b"moov" => {
                removed.insert(Removed::Animation);
                other_form = Some("a HEIF sequence with no still picture");
            }
            b"mini" => other_form = Some("HEIF's compact header"),
            _ => {}
        }
    }
    if let Some(form) = other_form.filter(|_| !has_items) {
        return Err(Refusal::Variant(form.to_owned()));
    }
    removed.extend((end < bytes.len()).then_some(Removed::Trailer));
    Ok(File::new(HeifFile::parse(&bytes[..end]).map_err(file::refusal)?))
}

fn note_metadata(file: &File, removed: &mut BTreeSet<Removed>) {
    let (heif, primary) = (&file.heif, file.heif.primary_id);
    removed.extend(heif.exif(primary).ok().flatten().into_iter().flat_map(|block| exif::inspect(&block).1));
    removed.extend(heif.xmp(primary).ok().flatten().into_iter().flat_map(|packet| removed::in_xmp(&packet)));
    removed.extend((!heif.referencing_items(primary, b"thmb").is_empty()).then_some(Removed::Thumbnail));
    let has_depth_or_gain_map = heif.referencing_items(primary, b"auxl").iter().any(|id| !file.is_alpha(*id));
    removed.extend((has_depth_or_gain_map || heif.top_level_image_ids().len() > 1).then_some(Removed::Other));
}

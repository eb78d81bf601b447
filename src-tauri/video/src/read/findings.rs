//! Looks through what is left behind, to tell the user what was removed.

use matinee_picture::Removed;

use super::{Unedited, header::TrackHeader, names, table::Table};
use crate::{
    Findings, Result,
    boxes::{self, Children, Mp4Box, Name},
    source::Source,
};

/// How much of a box or a sample is searched.
const SEARCHED_BYTES: usize = 16 * 1024;
const XMP_UUID: &[u8] = b"\xBE\x7A\xCF\xCB\x97\xA9\x42\xE8";
/// Boxes that only hold a file together, or describe its frames.
const STRUCTURE: [&Name; 23] = [
    b"ftyp", b"styp", b"sidx", b"ssix", b"mfra", b"wide", b"pdin", b"mvhd", b"iods", b"trak", b"mvex", b"tkhd",
    b"tapt", b"tref", b"edts", b"mdia", b"mdhd", b"hdlr", b"minf", b"vmhd", b"smhd", b"dinf", b"stbl",
];

pub fn in_box(top: &Mp4Box, source: &mut Source, found: &mut Findings) -> Result<()> {
    // One level into `udta`, which may hold a `meta` in turn.
    let inside = if top.name == *b"udta" { top.children(source)?.all } else { vec![top.clone()] };
    for item in inside.iter().filter(|item| !STRUCTURE.contains(&&item.name)) {
        if item.name == *b"meta" {
            in_meta(item, source, found)?;
            continue;
        }
        let body = source.peek(&item.body, SEARCHED_BYTES)?;
        let is_blank = body.iter().all(|byte| *byte == 0);
        let sort = if body.starts_with(XMP_UUID) { Removed::Xmp } else { names::of_box(&item.name) };
        found.extend((!is_blank).then_some(sort));
        let is_unsearched = !is_blank && sort != Removed::Comment && !found.contains(&Removed::Location);
        found.extend((is_unsearched && names::mentions_location(body)).then_some(Removed::Location));
    }
    Ok(())
}

fn in_meta(meta: &Mp4Box, source: &mut Source, found: &mut Findings) -> Result<()> {
    // MP4's form begins with a version, and QuickTime's does not.
    let version = if source.peek(&meta.body, 4)? == [0; 4] { 4 } else { 0 };
    let children = Children::within(source, meta.body.start + version..meta.body.end)?;
    for child in children.all.iter().filter(|child| !matches!(&child.name, b"hdlr" | b"free")) {
        match &child.name {
            b"keys" => {
                let keys = source.peek(&child.body, SEARCHED_BYTES)?.get(8..).unwrap_or_default();
                found.extend(boxes::split(keys).map(|(_, key)| names::of_key(key)));
            }
            // An item whose name is a number belongs to a key.
            b"ilst" => {
                let items = child.children(source)?.all;
                found.extend(items.iter().filter(|item| item.name[0] != 0).map(|item| names::of_box(&item.name)));
            }
            _ => {
                found.insert(Removed::Other);
                found.extend(names::mentions_location(source.peek(&child.body, 4096)?).then_some(Removed::Location));
            }
        }
    }
    Ok(())
}

pub fn in_movie(
    moov: &Children,
    tracks: &[TrackHeader],
    kept: &[&Unedited],
    source: &mut Source,
    found: &mut Findings,
) -> Result<()> {
    let of_tracks = tracks.iter().flat_map(|track| [&track.trak, &track.mdia]);
    for item in [moov].into_iter().chain(of_tracks).flat_map(|children| &children.all) {
        in_box(item, source, found)?;
    }
    // One sound that is left out is reported as the sound, not as an extra.
    let mut spare_sounds = usize::from(kept.len() == 1);
    for track in tracks {
        found.extend(track.has_time.then_some(Removed::Time));
        if kept.iter().any(|kept| std::ptr::eq(kept.header, track)) {
            found.extend(track.has_names.then_some(Removed::Other));
            continue;
        }
        match &track.handler {
            b"soun" if spare_sounds > 0 => spare_sounds -= 1,
            b"vide" | b"auxv" | b"pict" | b"soun" => _ = found.insert(Removed::ExtraTracks),
            handler => {
                let is_text = matches!(handler, b"text" | b"sbtl" | b"subt" | b"subp" | b"clcp" | b"hint");
                found.insert(if is_text { Removed::ExtraTracks } else { Removed::TimedMetadata });
                found.extend(holds_location(track, source).unwrap_or(false).then_some(Removed::Location));
            }
        }
    }
    Ok(())
}

/// By a track's description and its first sample. A track that is dropped may be damaged.
fn holds_location(track: &TrackHeader, source: &mut Source) -> Result<bool> {
    if names::mentions_location(source.peek(&track.stbl.need(b"stsd")?.body, SEARCHED_BYTES)?) {
        return Ok(true);
    }
    let (offsets, bytes) = track.stbl.find(b"co64").map_or((track.stbl.find(b"stco"), 4), |wide| (Some(wide), 8));
    let Some(start) = Table::counted(offsets, 8, bytes as u64 * 8, source)?.next(bytes, source)? else {
        return Ok(false);
    };
    let mut sizes = Table::over(track.stbl.need(b"stsz")?.body.clone());
    let (shared, _count) = (sizes.next(8, source)?.unwrap_or(0) as u32, sizes.next_u32(source)?);
    let size = if shared == 0 { sizes.next_u32(source)?.unwrap_or(0) } else { shared };
    let sample = start..start.saturating_add(size.into()).min(source.length);
    Ok(names::mentions_location(source.peek(&sample, SEARCHED_BYTES)?))
}

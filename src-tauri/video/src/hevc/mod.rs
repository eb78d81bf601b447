//! Which HEVC frames refer to which (ITU-T H.265, 7.3 and 8.3).
//!
//! Apple marks nearly every frame as a reference, so only the slice headers tell which hidden ones are unused.

mod parameters;
mod slice;

use parameters::Parameters;
use slice::Slice;

use crate::{
    Result,
    entry::configuration,
    frames::{Framing, nal::Nals, sei::unescape, units::Units},
    samples::Sample,
    source::Source,
    track::Track,
};

/// A slice header is shorter than this, as far as it is read.
const HEADER_BYTES: usize = 256;

/// Takes frames from a key frame on, each with whether it is shown, and drops the hidden ones that no other refers to.
/// If in doubt it keeps all.
pub fn drop_unreferenced(frames: &mut Vec<(Sample, bool)>, track: &Track, source: &mut Source) -> Result<()> {
    let Some((key, _)) = frames.first().filter(|(first, _)| first.is_key) else { return Ok(()) };
    let entry = track.entry(key);
    let Framing::Nals(nals @ Nals { is_hevc: true, has_alpha: false, .. }) = entry.framing else { return Ok(()) };
    let sets = configuration::hevc_units(&entry.picture.configuration)?;
    let Some(parameters) = Parameters::read(&sets) else { return Ok(()) };
    let mut slices = Vec::new();
    for (frame, _) in frames.iter() {
        match first_slice(frame, nals, &sets, source)?.filter(|_| frame.entry == key.entry) {
            Some(header) => slices.extend(Slice::read(&header, &parameters)),
            None => return Ok(()),
        }
    }
    if slices.len() < frames.len() {
        return Ok(());
    }

    // A frame lists all that it or any later one may use, so it is enough to ask the next one that stays.
    let (orders, anchor) = slice::orders(slices.iter(), &parameters);
    let (mut stays, mut next) = (vec![true; frames.len()], frames.len() - 1);
    for place in (1..next).rev() {
        stays[place] = frames[place].1 || slices[next].references.contains(&(orders[place] - orders[next]));
        next = if stays[place] { place } else { next };
    }
    // An order is stored as its low bits only, and those left must still be close enough to tell the rest.
    let left =
        slice::orders(slices.iter().zip(&stays).filter(|(_, stays)| **stays).map(|(slice, _)| slice), &parameters);
    let expected = orders.iter().zip(&stays).filter(|(_, stays)| **stays).map(|(order, _)| order);
    if left.0.iter().eq(expected) && left.1 == anchor {
        let mut stays = stays.into_iter();
        frames.retain(|_| stays.next() == Some(true));
    }
    Ok(())
}

/// None if the frame changes how it or later ones are read.
fn first_slice(frame: &Sample, nals: Nals, known: &[&[u8]], source: &mut Source) -> Result<Option<Vec<u8>>> {
    let (mut units, mut first) = (Units::new(nals, frame.range()), None);
    while let Some(unit) = units.next_kept(source)? {
        match nals.kind(&unit.head) {
            0..=9 | 16..=21 if first.is_none() => first = Some(unescape(source.peek(&unit.range, HEADER_BYTES)?)),
            33 | 34 if !known.contains(&source.peek(&unit.range, 4096)?) => return Ok(None),
            // The end of a sequence, or Dolby Vision's second layer, which has references of its own.
            36 | 37 | 63 => return Ok(None),
            _ => {}
        }
    }
    Ok(first)
}

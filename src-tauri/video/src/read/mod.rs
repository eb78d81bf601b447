//! From a file to the two tracks that are kept.

mod choice;
mod edits;
mod extent;
mod findings;
mod fragments;
mod groups;
mod header;
mod layout;
mod names;
mod sample_list;
mod table;
mod tables;
mod unedited;

use matinee_picture::Removed;

use crate::{
    Findings, Refusal, Result, Video, format,
    source::Source,
    timeline::prune,
    track::{Movie, Track},
};
use header::{MovieHeader, TrackHeader};
use layout::Layout;
use unedited::Unedited;

/// So few hidden packets of sound are an encoder's padding, not a trim.
const PADDING_PACKETS: usize = 16;

pub fn open(source: &mut Source) -> Result<Video> {
    format::check(source.peek(&(0..source.length), format::SNIFF_LENGTH)?)?;
    let mut found = Findings::new();
    let layout = Layout::read(source, &mut found)?;
    let moov = layout.moov.children(source)?;
    let header = MovieHeader::read(&moov, source)?;
    found.extend(header.has_time.then_some(Removed::Time));

    let tracks = TrackHeader::read_all(&moov, source)?;
    let filled: Vec<_> = tracks.iter().filter(|track| track.sample_count > 0 || !layout.fragments.is_empty()).collect();
    let (video_header, codec, video_entries) = choice::video(&filled, source, &mut found)?;
    let choice = choice::sound(&filled, video_header, source, &mut found)?;

    let mut read = |(track, entries)| Unedited::read(track, entries, &moov, &layout, source);
    let video = read((video_header, video_entries))?.ok_or_else(|| Refusal::damaged("it has no frames"))?;
    let sound = choice.kept.map(read).transpose()?.flatten();
    let is_mp2 = sound.as_ref().map_or(Ok(false), |sound| sound.is_mp2(source))?;
    let (sound, has_unplayable_sound) = (sound.filter(|_| !is_mp2), choice.is_unplayable || is_mp2);
    found.extend((has_unplayable_sound || choice.is_switched_off).then_some(Removed::Sound));

    let kept: Vec<_> = [&video].into_iter().chain(&sound).collect();
    let bytes = kept.iter().map(|track| track.samples.bytes).sum();
    let unreferenced = layout.media_bytes().checked_sub(bytes).ok_or_else(|| Refusal::damaged("its frames overlap"))?;
    found.extend((kept.len() == tracks.len() && unreferenced > 0).then_some(Removed::Other));
    findings::in_movie(&moov, &tracks, &kept, source, &mut found)?;

    let zero = extent::Zero::of(&kept);
    let mut shown = |track, padding| -> Result<Option<Track>> {
        let track = edits::apply(track, &header, zero, source)?;
        let before = track.samples.count;
        let pruned = prune(track, header.timescale, source)?;
        let after = pruned.as_ref().map_or(0, |track| track.samples.count);
        found.extend((before - after > padding).then_some(Removed::HiddenFrames));
        Ok(pruned)
    };
    let video = shown(video, 0)?.ok_or_else(|| Refusal::damaged("it shows none of its frames"))?;
    let sound = sound.map(|sound| shown(sound, PADDING_PACKETS)).transpose()?.flatten();
    let placement = video_header.placement.within(header.matrix);
    let movie = Movie { timescale: header.timescale, codec, placement, video, sound };
    Ok(Video { movie, removed: found, has_unplayable_sound })
}

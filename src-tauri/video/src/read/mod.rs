//! From a file to the two tracks that are kept.

mod choice;
mod edits;
mod findings;
mod fragments;
mod groups;
mod header;
mod layout;
mod names;
mod table;
mod tables;

use std::sync::Arc;

use matinee_picture::Removed;

use crate::{
    Findings, Refusal, Result, Video,
    boxes::Children,
    entry::Entry,
    format,
    frames::Framing,
    limits::{MAX_SECONDS, MAX_TRACKS},
    samples::Samples,
    source::Source,
    timeline::{prune, rescale},
    track::{Movie, Track},
};
use header::{MovieHeader, TrackHeader};
use layout::Layout;

pub fn open(source: &mut Source) -> Result<Video> {
    format::check(source.peek(&(0..source.length), format::SNIFF_LENGTH)?)?;
    let mut found = Findings::new();
    let layout = Layout::read(source, &mut found)?;
    let moov = layout.moov.children(source)?;
    let header = MovieHeader::read(&moov, source)?;
    if moov.named(b"trak").count() > MAX_TRACKS {
        return Err(Refusal::TooLarge("tracks"));
    }
    let mut tracks = Vec::new();
    for trak in moov.named(b"trak") {
        tracks.push(TrackHeader::read(trak, source)?);
    }
    let (video, codec, video_entries) = choice::video(&tracks, source, &mut found)?;
    let sound = choice::sound(&tracks, video, source, &mut found)?;

    let mut read = |track, entries| Unedited::read(track, entries, &moov, &layout, source);
    let unedited_video = read(video, video_entries)?.ok_or_else(|| Refusal::damaged("it has no frames"))?;
    let mut unedited_sound = sound.kept.map(|(track, entries)| read(track, entries)).transpose()?.flatten();
    let is_mp2 = unedited_sound.as_ref().map_or(Ok(false), |sound| sound.is_mp2(source))?;
    unedited_sound.take_if(|_| is_mp2);
    let kept: Vec<_> = [&unedited_video].into_iter().chain(&unedited_sound).collect();
    let bytes: u64 = kept.iter().map(|track| track.samples.bytes).sum();
    if bytes > layout.media_bytes() {
        return Err(Refusal::damaged("its frames overlap"));
    }
    found.extend(header.has_time.then_some(Removed::Time));
    found.extend((kept.len() == tracks.len() && bytes < layout.media_bytes()).then_some(Removed::Other));
    findings::in_movie(&moov, &tracks, &kept, source, &mut found)?;

    // A recording of a live stream may count its time from long before.
    let start_ns = |track: &&Unedited| rescale(track.samples.origin, 1_000_000_000u32, track.header.timescale);
    let zero =
        kept.into_iter().min_by_key(start_ns).map_or((0, 1), |track| (track.samples.origin, track.header.timescale));
    let mut finish = |unedited: Unedited| {
        let track = edits::apply(unedited, &header, zero, source)?;
        if track.duration() / i64::from(header.timescale) > MAX_SECONDS {
            return Err(Refusal::TooLarge("hours"));
        }
        // A few packets past the end are an encoder's padding, not a trim.
        let padding = if track.entries[0].pre_roll_ms.is_some() { 16 } else { 0 };
        let before = track.samples.count;
        let pruned = prune(track, header.timescale, source)?;
        let after = pruned.as_ref().map_or(0, |track: &Track| track.samples.count);
        found.extend((before - after > padding).then_some(Removed::HiddenFrames));
        Ok(pruned)
    };
    let placement = video.placement.within(header.matrix);
    let video = finish(unedited_video)?.ok_or_else(|| Refusal::damaged("it shows none of its frames"))?;
    let movie = Movie {
        timescale: header.timescale,
        codec,
        placement,
        video,
        sound: unedited_sound.map(finish).transpose()?.flatten(),
    };
    let has_unplayable_sound = sound.is_unplayable || is_mp2;
    found.extend((has_unplayable_sound || sound.is_switched_off).then_some(Removed::Sound));
    Ok(Video { movie, removed: found, has_unplayable_sound })
}

/// A track before its edit list is read.
struct Unedited<'a> {
    header: &'a TrackHeader,
    entries: Arc<[Entry]>,
    samples: Samples,
    /// Where the samples listed in `moov` end, if fragments add more.
    fragments_begin: Option<i64>,
}

impl<'a> Unedited<'a> {
    /// None if it has no samples.
    fn read(
        header: &'a TrackHeader,
        entries: Vec<Entry>,
        moov: &Children,
        layout: &Layout,
        source: &mut Source,
    ) -> Result<Option<Self>> {
        header.check_readable(source)?;
        let mut list = layout.sample_list(entries.len(), header.handler == *b"vide");
        tables::read(&header.stbl, source, &mut list)?;
        let (listed, end) = (list.samples.count, list.next_time());
        fragments::read(header.id, moov, layout, source, &mut list)?;
        let (samples, entries) = (list.samples, entries.into());
        let fragments_begin = (samples.count > listed).then_some(end);
        Ok((samples.count > 0).then_some(Self { header, entries, samples, fragments_begin }))
    }

    /// MP2, which browsers do not play, has the same sample entry as MP3.
    fn is_mp2(&self, source: &mut Source) -> Result<bool> {
        let Some(first) = self.samples.iter().next() else { return Ok(false) };
        let is_layer_3 = matches!(source.peek(&first.range(), 2)?, [_, second] if second >> 1 & 3 == 1);
        Ok(matches!(self.entries[usize::from(first.entry)].framing, Framing::Mp3) && !is_layer_3)
    }
}

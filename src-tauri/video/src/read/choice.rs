//! Which video track and which sound track are kept.

use std::cmp::Reverse;

use matinee_picture::video_frame::Codec;

use super::header::TrackHeader;
use crate::{
    Findings, Refusal, Result,
    bytes::number,
    entry::{self, Entry},
    source::Source,
};

pub fn video<'a>(
    tracks: &[&'a TrackHeader],
    source: &mut Source,
    found: &mut Findings,
) -> Result<(&'a TrackHeader, Codec, Vec<Entry>)> {
    let extras = extras(tracks, source)?;
    let candidates = || tracks.iter().copied().filter(|track| track.handler == *b"vide");
    let rank = |track: &TrackHeader| (!extras.contains(&track.id.into()), track.sample_count != 1, track.is_enabled);
    let best = || candidates().filter(|track| Some(rank(track)) == candidates().map(rank).max());
    // A motion photo's larger track is a few stills, and a preview has the same frames but smaller.
    let most = best().map(|track| track.sample_count).max().unwrap_or(0);
    let area = |track: &TrackHeader| u64::from(track.placement.size.0) * u64::from(track.placement.size.1);
    let chosen = best().filter(|track| track.sample_count * 4 >= most).min_by_key(|track| Reverse(area(track)));
    let has_sound = tracks.iter().any(|track| track.handler == *b"soun");
    let track = chosen.ok_or_else(|| {
        Refusal::unsupported(if has_sound { "sound without a picture" } else { "an MP4 without a picture" })
    })?;

    let stsd = track.stbl.load(b"stsd", source)?;
    let listed = entry::list(&stsd)?;
    let read = listed.iter().map(|(name, body)| entry::video::read(name, body, found));
    let (codecs, entries): (Vec<_>, Vec<_>) = read.collect::<Result<_>>()?;
    match codecs.iter().all(|codec| *codec == codecs[0]) {
        true => Ok((track, codecs[0], entries)),
        false => Err(Refusal::unsupported("a video that changes its codec midway")),
    }
}

/// The ids of chapter pictures, thumbnails, depth maps and enhancement layers.
fn extras(tracks: &[&TrackHeader], source: &mut Source) -> Result<Vec<u64>> {
    let mut ids = Vec::new();
    for track in tracks {
        let references = track.trak.inside(b"tref", source)?;
        if let Some(chapters) = references.find(b"chap") {
            ids.extend(source.peek(&chapters.body, 64)?.chunks(4).map(number));
        }
        let serves_another = [b"thmb", b"auxl", b"vdep", b"sbas"].iter().any(|name| references.find(name).is_some());
        ids.extend(serves_another.then_some(u64::from(track.id)));
    }
    Ok(ids)
}

#[derive(Default)]
pub struct Sound<'a> {
    pub kept: Option<(&'a TrackHeader, Vec<Entry>)>,
    pub is_unplayable: bool,
    pub is_switched_off: bool,
}

/// The first that browsers can play, with enabled ones before their alternatives.
pub fn sound<'a>(
    tracks: &[&'a TrackHeader],
    video: &TrackHeader,
    source: &mut Source,
    found: &mut Findings,
) -> Result<Sound<'a>> {
    let mut candidates: Vec<_> = tracks.iter().copied().filter(|track| track.handler == *b"soun").collect();
    candidates.sort_by_key(|track| !track.is_enabled);
    let Some(first) = candidates.first() else { return Ok(Sound::default()) };
    // An editor mutes a video by disabling its sound. Some writers enable no track at all.
    if video.is_enabled && !first.is_enabled {
        return Ok(Sound { is_switched_off: true, ..Sound::default() });
    }
    for track in candidates {
        let stsd = track.stbl.load(b"stsd", source)?;
        let listed = entry::list(&stsd)?;
        let read = listed.iter().map(|(name, body)| entry::sound::read(name, body, stsd[0] == 1, found));
        if let Some(entries) = read.collect::<Result<_>>()? {
            return Ok(Sound { kept: Some((track, entries)), ..Sound::default() });
        }
    }
    Ok(Sound { is_unplayable: true, ..Sound::default() })
}

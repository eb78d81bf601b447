//! Writes a movie as a new file: `ftyp`, `moov`, `mdat`.
//!
//! `moov` comes first and lists every sample's size, so the samples are measured in one pass and copied in a second.

mod chunks;
mod moov;
mod output;
mod tables;

use std::io::Write;

use matinee_picture::{Removed, video_frame::Codec};

use crate::{
    Findings, Refusal, Result,
    bytes::Put,
    frames::Sink,
    limits::MAX_FILE_BYTES,
    source::Source,
    track::{Movie, Track},
};
use chunks::Chunk;

/// `progress` is called after this much of the source.
const STEP_BYTES: u64 = 1 << 20;

/// A track with the sizes of its cleaned samples.
struct Measured<'a> {
    track: &'a Track,
    sizes: Vec<u32>,
}

/// Returns the new file's size and hash.
pub fn file(
    movie: &Movie,
    source: &mut Source,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(u64, u64) -> bool,
    removed: &mut Findings,
) -> Result<(u64, String)> {
    let total = movie.tracks().map(|track| track.samples.bytes).sum();
    let mut report = |done| if progress(done, total) { Ok(()) } else { Err(Refusal::Cancelled) };
    let mut tracks = Vec::new();
    for track in movie.tracks() {
        let mut sizes = Vec::with_capacity(track.samples.count);
        for sample in track.samples.iter() {
            if sizes.len().is_multiple_of(4096) {
                report(0)?;
            }
            sizes.push(track.entry(&sample).framing.cleaned_size(&sample, source)?);
        }
        tracks.push(Measured { track, sizes });
    }
    if tracks[0].sizes.iter().all(|size| *size == 0) {
        return Err(Refusal::damaged("its frames hold no picture"));
    }
    let chunks = chunks::interleave(&tracks);
    let media_bytes = chunks.iter().map(|chunk| u64::from(chunk.bytes)).sum::<u64>();
    // The header's length does not depend on the offsets in it.
    let header_bytes = header(movie, &tracks, &chunks, 0, media_bytes).len() as u64;
    let size = header_bytes + media_bytes;
    if size > MAX_FILE_BYTES {
        return Err(Refusal::TooManyBytes);
    }

    let sha256 = output::hashed(out, size, |output| {
        output.put(&header(movie, &tracks, &chunks, header_bytes as u32, media_bytes))?;
        let mut samples: Vec<_> = tracks.iter().map(|each| each.track.samples.iter().zip(&each.sizes)).collect();
        let (mut done, mut reported) = (0, 0);
        for chunk in &chunks {
            let track = tracks[usize::from(chunk.track)].track;
            for (sample, size) in samples[usize::from(chunk.track)].by_ref().take(chunk.samples as usize) {
                let expected = output.position() + u64::from(*size);
                removed.extend(track.entry(&sample).framing.clean(&sample, source, output)?.then_some(Removed::Other));
                if output.position() != expected {
                    return Err(Refusal::Read(std::io::Error::other("it changed meanwhile")));
                }
                done += u64::from(sample.size);
                if done - reported >= STEP_BYTES && done < total {
                    report(done)?;
                    reported = done;
                }
            }
        }
        Ok(())
    })?;
    report(total)?;
    Ok((size, sha256))
}

/// All that comes before the first sample, which is at `media_start`.
fn header(movie: &Movie, tracks: &[Measured], chunks: &[Chunk], media_start: u32, media_bytes: u64) -> Vec<u8> {
    let mut out = Vec::new();
    out.boxed(b"ftyp", |out| {
        out.extend(b"isom\0\0\0\0isomiso4mp41");
        out.extend(match movie.codec {
            Codec::H264 => b"avc1".as_slice(),
            Codec::Av1 => b"av01",
            Codec::Hevc | Codec::Vp9 => b"",
        });
        if movie.video.samples.iter().any(|sample| movie.video.entry(&sample).picture.has_dolby_vision) {
            out.extend(b"dby1");
        }
    });
    moov::put(&mut out, movie, tracks, chunks, media_start);
    out.u32s(&[media_bytes as u32 + 8]);
    out.extend(b"mdat");
    out
}

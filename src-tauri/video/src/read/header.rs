//! The headers of the movie and of each track.

use crate::{
    Refusal, Result,
    boxes::{self, Children, Name},
    bytes::{Reader, number},
    entry::Placement,
    limits::MAX_TRACKS,
    source::Source,
};

/// A coarser timescale could not end a trim between two frames.
const MIN_TIMESCALE: u32 = 600;

pub struct MovieHeader {
    /// The file's own, times `refinement`.
    pub timescale: u32,
    pub refinement: u32,
    pub matrix: [i32; 6],
    pub has_time: bool,
}

impl MovieHeader {
    pub fn read(moov: &Children, source: &mut Source) -> Result<Self> {
        if moov.find(b"cmov").is_some() {
            return Err(Refusal::unsupported("an old QuickTime video with a compressed index"));
        }
        if moov.find(b"rmra").is_some() {
            return Err(elsewhere());
        }
        let mvhd = moov.load(b"mvhd", source)?;
        let (mut fields, version, _, has_time) = dated(&mvhd)?;
        let given = Some(fields.u32()?).filter(|timescale| *timescale > 0).unwrap_or(MIN_TIMESCALE);
        fields.time(version)?;
        let (refinement, matrix) = (MIN_TIMESCALE.div_ceil(given), Placement::read_matrix(fields.skip(16)?)?);
        Ok(Self { timescale: given * refinement, refinement, matrix, has_time })
    }
}

pub struct TrackHeader {
    pub id: u32,
    pub is_enabled: bool,
    pub placement: Placement,
    pub volume: u16,
    pub timescale: u32,
    pub handler: Name,
    pub has_time: bool,
    /// A language, or a handler's name that tells what made the file.
    pub has_names: bool,
    /// Not counting fragments.
    pub sample_count: u64,
    pub trak: Children,
    pub mdia: Children,
    pub minf: Children,
    pub stbl: Children,
}

impl TrackHeader {
    pub fn read_all(moov: &Children, source: &mut Source) -> Result<Vec<Self>> {
        if moov.named(b"trak").count() > MAX_TRACKS {
            return Err(Refusal::TooLarge("tracks"));
        }
        let mut tracks = Vec::new();
        for trak in moov.named(b"trak") {
            let trak = trak.children(source)?;
            // A recorder that never started a track may leave an empty box for it.
            if trak.find(b"mdia").is_some() || trak.check_whole().is_err() {
                tracks.push(Self::read(trak, source)?);
            }
        }
        Ok(tracks)
    }

    fn read(trak: Children, source: &mut Source) -> Result<Self> {
        let mdia = trak.inside(b"mdia", source)?;
        let minf = mdia.inside(b"minf", source)?;
        let stbl = minf.inside(b"stbl", source)?;

        let tkhd = trak.load(b"tkhd", source)?;
        let (mut fields, version, flags, track_has_time) = dated(&tkhd)?;
        let id = fields.u32()?;
        fields.skip(4)?.time(version)?;
        let volume = fields.skip(12)?.u16()?;
        let matrix = Placement::read_matrix(fields.skip(2)?)?;
        let placement = Placement { matrix, size: (fields.u32()?, fields.u32()?) };

        let mdhd = mdia.load(b"mdhd", source)?;
        let (mut fields, version, _, media_has_time) = dated(&mdhd)?;
        let timescale = fields.u32()?;
        fields.time(version)?;
        // QuickTime's default, its "unspecified", and "und".
        let has_language = !matches!(fields.u16()?, 0 | 0x7FFF | 0x55C4);

        let hdlr = mdia.load(b"hdlr", source)?;
        let handler = Reader(&hdlr).skip(8)?.array()?;
        let name: Vec<u8> = hdlr.iter().skip(24).copied().filter(u8::is_ascii_graphic).collect();
        let is_generic = name.is_empty() || name.starts_with(b"VideoHandle") || name.starts_with(b"SoundHandle");

        let sizes = stbl.find(b"stsz").or(stbl.find(b"stz2")).map(|sizes| source.peek(&sizes.body, 12)).transpose()?;
        let sample_count = sizes.and_then(|sizes| sizes.get(8..)).map_or(0, number);
        let (is_enabled, has_time, has_names) =
            (flags & 1 == 1, track_has_time || media_has_time, has_language || !is_generic);
        Ok(Self {
            id,
            is_enabled,
            placement,
            volume,
            timescale,
            handler,
            has_time,
            has_names,
            sample_count,
            trak,
            mdia,
            minf,
            stbl,
        })
    }

    /// Only the tracks that are kept must pass this.
    pub fn check_readable(&self, source: &mut Source) -> Result<()> {
        self.stbl.check_whole()?;
        if self.timescale == 0 {
            return Err(Refusal::damaged("a track has no timescale"));
        }
        let dinf = self.minf.inside(b"dinf", source)?;
        let dref = dinf.find(b"dref").map(|dref| source.load(&dref.body)).transpose()?.unwrap_or_default();
        // The lowest flag means "in this file". Some writers leave it out, but then name no other file either.
        let is_elsewhere = |(_, place): (Name, &[u8])| place.len() > 5 && place[3] & 1 == 0;
        if boxes::split(dref.get(8..).unwrap_or_default()).any(is_elsewhere) { Err(elsewhere()) } else { Ok(()) }
    }
}

/// Passes what `mvhd`, `tkhd` and `mdhd` begin with: a version, flags, and two dates, which may be set.
fn dated(body: &[u8]) -> Result<(Reader<'_>, u8, u32, bool)> {
    let mut fields = Reader(body);
    let (version, flags) = fields.version_and_flags()?;
    let has_time = fields.time(version)? | fields.time(version)? != 0;
    Ok((fields, version, flags, has_time))
}

fn elsewhere() -> Refusal {
    Refusal::unsupported("a reference to video or sound in other files")
}

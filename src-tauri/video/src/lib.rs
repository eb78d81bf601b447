//! Copies an MP4 or a MOV by allow-list, without recompressing it.
//!
//! Reading turns the file into two [`track::Track`]s that have no place for metadata, and writing knows only those.
//! So cleaning a cleaned file changes nothing, and editing it equals editing the original.

mod bits;
mod boxes;
mod bytes;
mod entry;
mod format;
mod frames;
mod hevc;
mod limits;
mod read;
mod refusal;
mod remark;
mod samples;
mod source;
mod timeline;
mod track;
mod write;

use std::{
    collections::BTreeSet,
    io::{Read, Seek, Write},
};

use matinee_picture::{
    Removed,
    video_frame::{Codec, KeyFrame},
};
use serde::{Deserialize, Serialize};

pub use format::is_video;
pub use limits::MAX_FILE_BYTES;
pub use refusal::Refusal;
pub use remark::Remark;
use source::Source;
use track::Movie;

type Result<T, E = Refusal> = std::result::Result<T, E>;
type Findings = BTreeSet<Removed>;

/// Times are on the shown timeline. Each moves inwards to a key frame, so that nothing outside them is posted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
pub struct VideoEdit {
    pub mute: bool,
    pub start_ms: u32,
    pub end_ms: Option<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Description {
    pub codec: Codec,
    /// As displayed: cropped, stretched and turned.
    pub width: u32,
    pub height: u32,
    pub duration_ms: u32,
    /// Sound that is kept.
    pub has_sound: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cleaned {
    pub description: Description,
    pub size: u64,
    pub sha256: String,
    /// Sorted.
    pub removed: Vec<Removed>,
    pub remarks: Vec<Remark>,
}

/// A file's tables. The methods that take a file want the one that was opened.
#[derive(Debug, Clone)]
pub struct Video {
    movie: Movie,
    removed: Findings,
    has_unplayable_sound: bool,
}

impl Video {
    /// Refuses what cannot be cleaned, or is past a limit, without reading the frames.
    pub fn open(file: &mut (impl Read + Seek)) -> Result<Self> {
        read::open(&mut Source::new(file)?)
    }

    pub fn description(&self) -> Description {
        self.movie.description()
    }

    /// Where a trim may cut, ascending from 0.
    pub fn key_frames_ms(&self) -> Vec<u32> {
        timeline::cuts(&self.movie).iter().map(|cut| cut.ms()).collect()
    }

    /// The first key frame that is shown under this edit, so never one that was trimmed away.
    pub fn first_frame(&self, file: &mut (impl Read + Seek), edit: VideoEdit) -> Result<Option<KeyFrame>> {
        let source = &mut Source::new(file)?;
        frames::first_key_frame(&*timeline::edited(&self.movie, edit, source)?, source)
    }

    /// Streams the new file to `out`. `progress` is told the bytes done and their total, and cancels by returning false.
    pub fn clean(
        &self,
        file: &mut (impl Read + Seek),
        edit: VideoEdit,
        out: &mut (impl Write + Send),
        progress: &mut dyn FnMut(u64, u64) -> bool,
    ) -> Result<Cleaned> {
        self.copy(&mut Source::new(file)?, edit, out, progress)
    }

    /// Not generic, so that it is compiled here, where even a dev build optimises.
    fn copy(
        &self,
        source: &mut Source,
        edit: VideoEdit,
        out: &mut dyn Write,
        progress: &mut dyn FnMut(u64, u64) -> bool,
    ) -> Result<Cleaned> {
        let movie = timeline::edited(&self.movie, edit, source)?;
        let mut removed = self.removed.clone();
        removed.extend((self.movie.sound.is_some() && movie.sound.is_none()).then_some(Removed::Sound));
        let (size, sha256) = write::file(&movie, source, out, progress, &mut removed)?;
        let description = movie.description();
        let remarks = [
            (description.codec == Codec::Hevc, Remark::Hevc),
            (self.has_unplayable_sound && !edit.mute, Remark::UnplayableSound),
            (timeline::hides_frames(&movie), Remark::HiddenFramesRemain),
        ];
        let remarks = remarks.into_iter().filter_map(|(applies, remark)| applies.then_some(remark)).collect();
        Ok(Cleaned { description, size, sha256, removed: removed.into_iter().collect(), remarks })
    }
}

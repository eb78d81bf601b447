//! Cleans a video from one file into another, and takes a still of it.

use std::{fs::File, io::SeekFrom, thread};

use matinee_picture::{
    Facts, Prepared, Removed,
    video_frame::{self, KeyFrame},
};
use matinee_video::{Cleaned, Refusal, Remark, Video, VideoEdit};
use tokio_util::sync::CancellationToken;

use super::{
    Meter,
    source::{Reader, unreadable},
};
use crate::{Code, Failure, Result};

pub(super) struct Cleaning<'a> {
    pub name: &'a str,
    pub source: &'a mut dyn Reader,
    pub meter: &'a Meter,
    pub stop: CancellationToken,
}

pub(super) struct CleanVideo {
    /// Its blurhash is its still's, and empty without one.
    pub facts: Facts,
    pub duration_ms: u32,
    pub has_sound: bool,
    pub still: Option<Prepared>,
    pub removed: Vec<Removed>,
    pub remarks: Vec<Remark>,
    pub source_size: u64,
}

impl Cleaning<'_> {
    /// Blocks.
    pub fn write(mut self, edit: VideoEdit, out: &mut File) -> Result<CleanVideo> {
        let name = self.name;
        let video = Video::open(&mut self.source).map_err(|refusal| refused(name, refusal))?;
        let mut progress = |done, total| {
            self.meter.set(done, total);
            !self.stop.is_cancelled()
        };
        let frame = video.first_frame(&mut self.source, edit);
        // Decoding one frame can take as long as copying 100 MB, so the two run side by side.
        let (cleaned, still) = thread::scope(|scope| {
            let decoding = scope.spawn(|| still(frame));
            (video.clean(&mut self.source, edit, out, &mut progress), decoding.join().ok().flatten())
        });
        let Cleaned { description, size, sha256, removed, remarks } = cleaned.map_err(|why| refused(name, why))?;
        let blurhash = still.as_ref().map(|still| still.facts.blurhash.clone()).unwrap_or_default();
        let (width, height) = (description.width, description.height);
        Ok(CleanVideo {
            facts: Facts { mime: "video/mp4".to_owned(), width, height, size, sha256, blurhash },
            duration_ms: description.duration_ms,
            has_sound: description.has_sound,
            still,
            removed,
            remarks,
            source_size: self.source.seek(SeekFrom::End(0)).map_err(|error| unreadable(name, &error))?,
        })
    }
}

/// Blocks. A frame that our decoders cannot read may still play, so it costs only the still.
pub(super) fn still(frame: Result<Option<KeyFrame>, Refusal>) -> Option<Prepared> {
    video_frame::still(&frame.ok()??).ok()?
}

/// The codes are those of pictures, which released scripts know.
pub(super) fn refused(name: &str, refusal: Refusal) -> Failure {
    let code = match refusal {
        Refusal::Read(error) => return unreadable(name, &error),
        Refusal::Write(error) => return error.into(),
        Refusal::Unsupported(_) => Code::PictureUnsupported,
        Refusal::TooManyBytes | Refusal::TooLarge(..) => Code::PictureTooLarge,
        Refusal::Damaged(_) => Code::PictureDamaged,
        Refusal::EditOutside | Refusal::Cancelled => Code::InvalidInput,
    };
    Failure::new(code, format!("“{name}” {refusal}"))
}

//! The choices for preparing a picture or a video, and preparing one into a folder.

use std::{
    fs,
    path::{Path, PathBuf},
};

use matinee_picture::{Edit, Facts, Hdr, Removed, Size};
use matinee_video::VideoEdit;
use serde::Serialize;
use tokio::task::spawn_blocking;
use tokio_util::sync::CancellationToken;

use super::{Meter, Picture, Source, summary, video::Cleaning};
use crate::{Failure, Result};

/// What is not chosen is as in Settings, or else Standard with HDR.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Preparation {
    pub size: Option<Size>,
    pub keep_hdr: Option<bool>,
    pub video: VideoEdit,
    /// Follows the copying of a video.
    pub meter: Meter,
}

impl Preparation {
    pub(super) fn hdr(&self) -> Hdr {
        if self.keep_hdr == Some(false) { Hdr::Drop } else { Hdr::Keep }
    }
}

#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct PreparedFile {
    #[serde(skip)]
    pub path: PathBuf,
    pub mime: String,
    pub width: u32,
    pub height: u32,
    pub size: u64,
    pub sha256: String,
    /// `None` for a video whose first frame no decoder gave.
    pub blurhash: Option<String>,
    /// Of a video, in seconds.
    pub duration: Option<f64>,
    removed: Vec<Removed>,
    pub incomplete: bool,
    #[serde(rename = "hdr")]
    pub has_gain_map: bool,
    /// What the user should know of a video, in sentences.
    pub remarks: Vec<String>,
    #[serde(skip)]
    source_size: u64,
}

impl PreparedFile {
    fn new(path: PathBuf, facts: Facts, removed: Vec<Removed>, source_size: u64) -> Self {
        let Facts { mime, width, height, size, sha256, blurhash } = facts;
        Self {
            path,
            mime,
            width,
            height,
            size,
            sha256,
            blurhash: Some(blurhash).filter(|blurhash| !blurhash.is_empty()),
            duration: None,
            removed,
            incomplete: false,
            has_gain_map: false,
            remarks: Vec::new(),
            source_size,
        }
    }

    /// Such as "Location and camera details removed · 4.1 MB → 620 KB".
    pub fn summary(&self) -> String {
        summary(&self.removed, self.incomplete, self.has_gain_map, self.source_size, self.size)
    }
}

/// Writes a clean copy of a picture or a video, named by its hash. Dropping the future stops the copying of a video.
pub async fn prepare_into(folder: PathBuf, source: Source, choices: Preparation) -> Result<PreparedFile> {
    let stop = CancellationToken::new();
    let _guard = stop.clone().drop_guard();
    spawn_blocking(move || {
        let name = source.name();
        if let Some(mut reader) = source.open_video()? {
            return video_into(
                &folder,
                Cleaning { name: &name, source: &mut reader, meter: &choices.meter, stop },
                choices.video,
            );
        }
        let (size, hdr) = (choices.size.unwrap_or_default(), choices.hdr());
        let picture = Picture::prepare(&name, &source.load()?, size, hdr, &Edit::default())?;
        let path = folder.join(picture.file_name());
        fs::write(&path, picture.bytes()).map_err(|error| Failure::unwritable(&path, error))?;
        let Picture { facts, removed, incomplete, has_gain_map, source_size, .. } = picture;
        Ok(PreparedFile { incomplete, has_gain_map, ..PreparedFile::new(path, facts, removed, source_size) })
    })
    .await?
}

fn video_into(folder: &Path, cleaning: Cleaning, edit: VideoEdit) -> Result<PreparedFile> {
    #[cfg_attr(not(unix), expect(unused_mut))]
    let mut builder = tempfile::Builder::new();
    // As any other file of the user's, and not private as a temporary one is.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.tempfile_in(folder).map_err(|error| Failure::unwritable(folder, error))?;
    let video = cleaning.write(edit, file.as_file_mut())?;
    let path = folder.join(format!("{}.mp4", video.facts.sha256));
    file.persist(&path).map_err(|error| Failure::unwritable(&path, error))?;
    Ok(PreparedFile {
        duration: Some(f64::from(video.duration_ms) / 1000.0),
        remarks: video.remarks.iter().map(|remark| remark.text().to_owned()).collect(),
        ..PreparedFile::new(path, video.facts, video.removed, video.source_size)
    })
}

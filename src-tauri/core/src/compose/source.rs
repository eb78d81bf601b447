//! From what the user handed over to a prepared picture, off the calling thread.

use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
};

use matinee_picture::{Facts, Format, MAX_FILE_BYTES, Prepared, Refusal, Removed, SNIFF_LENGTH, Size};
use serde::Serialize;

use crate::{Code, Failure, Result};

#[non_exhaustive]
pub enum Source {
    File(PathBuf),
    /// A picture file that is on the clipboard rather than on a disk.
    Pasted(Vec<u8>),
    /// RGBA, as a clipboard gives it.
    Pixels {
        width: u32,
        height: u32,
        rgba: Vec<u8>,
    },
}

/// Clean, and ready to attach. It serialises as its facts and what was removed.
#[derive(Serialize)]
pub struct Picture {
    #[serde(flatten)]
    pub(crate) facts: Facts,
    pub(crate) removed: Vec<Removed>,
    #[serde(skip)]
    pub(crate) name: String,
    #[serde(skip)]
    pub(crate) source_size: u64,
    #[serde(skip)]
    pub(crate) bytes: Vec<u8>,
    #[serde(skip)]
    format: Format,
}

impl Source {
    /// For the user's eyes only; it is never sent anywhere.
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned(),
            Self::Pasted(_) | Self::Pixels { .. } => "Pasted picture".to_owned(),
        }
    }
}

impl Picture {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The hash and an extension: it says nothing of the source, and cannot collide with another picture's.
    pub fn file_name(&self) -> String {
        format!("{}.{}", self.facts.sha256, self.format.extension())
    }

    /// Such as "Location and camera details removed · 4.1 MB → 620 KB".
    pub fn summary(&self) -> String {
        summary(&self.removed, self.source_size, self.facts.size)
    }
}

pub async fn prepare(source: Source, size: Size) -> Result<Picture> {
    tokio::task::spawn_blocking(move || {
        let name = source.name();
        let bytes = match source {
            Source::File(path) => read(&path).map_err(|error| unreadable(&name, &error))?,
            Source::Pasted(bytes) => Ok(bytes),
            Source::Pixels { width, height, rgba } => matinee_picture::png_from_rgba(width, height, rgba),
        };
        let bytes = bytes.map_err(|refusal| refused(&name, &refusal))?;
        let Prepared { bytes: clean, format, facts, removed } =
            matinee_picture::prepare(&bytes, size).map_err(|refusal| refused(&name, &refusal))?;
        Ok(Picture { facts, removed, name, source_size: bytes.len() as u64, bytes: clean, format })
    })
    .await?
}

/// Looks at the start and the length first, so that a film dropped by mistake is not loaded to be refused.
fn read(path: &Path) -> io::Result<Result<Vec<u8>, Refusal>> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        // Opening a pipe or a device could block for ever.
        return Err(if metadata.is_dir() { io::ErrorKind::IsADirectory } else { io::ErrorKind::Unsupported }.into());
    }
    let mut file = File::open(path)?;
    let mut bytes = Vec::new();
    file.by_ref().take(SNIFF_LENGTH as u64).read_to_end(&mut bytes)?;
    if let Err(refusal) = Format::sniff(&bytes) {
        return Ok(Err(refusal));
    }
    if metadata.len() > MAX_FILE_BYTES {
        return Ok(Err(Refusal::TooManyBytes));
    }
    bytes.reserve(metadata.len() as usize);
    file.take(MAX_FILE_BYTES).read_to_end(&mut bytes)?;
    Ok(Ok(bytes))
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    let why = match error.kind() {
        io::ErrorKind::NotFound => "was not found.".to_owned(),
        io::ErrorKind::IsADirectory => "is a folder. Choose the pictures inside it.".to_owned(),
        io::ErrorKind::Unsupported => "is not an ordinary file.".to_owned(),
        io::ErrorKind::PermissionDenied => "cannot be read: you do not have permission.".to_owned(),
        _ => format!("cannot be read: {error}."),
    };
    Failure::new(Code::FileUnreadable, format!("“{name}” {why}"))
}

fn refused(name: &str, refusal: &Refusal) -> Failure {
    let code = match refusal {
        Refusal::Unsupported(_) | Refusal::Unknown => Code::PictureUnsupported,
        Refusal::TooManyBytes | Refusal::TooManyPixels { .. } | Refusal::TooManyFrames(_) => Code::PictureTooLarge,
        Refusal::Empty | Refusal::Damaged(_) => Code::PictureDamaged,
    };
    Failure::new(code, format!("“{name}” {refusal}"))
}

pub(super) fn summary(removed: &[Removed], before: u64, after: u64) -> String {
    let mut names: Vec<&str> = removed.iter().map(|removed| removed.name()).collect();
    names.dedup();
    let mut what = match names.split_last() {
        None => "no hidden details found".to_owned(),
        Some((only, [])) => format!("{only} removed"),
        Some((last, others)) => format!("{} and {last} removed", others.join(", ")),
    };
    what[..1].make_ascii_uppercase();
    match (file_size(before), file_size(after)) {
        (before, after) if before == after => format!("{what} · {after}"),
        (before, after) => format!("{what} · {before} → {after}"),
    }
}

fn file_size(bytes: u64) -> String {
    if bytes < 999_500 {
        format!("{} KB", ((bytes + 500) / 1000).max(1))
    } else {
        format!("{:.1} MB", bytes as f64 / 1e6)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_summary_is_a_plain_sentence() {
        let line = summary(&[Removed::Location, Removed::Exif], 4_100_000, 620_000);
        assert_eq!(line, "Location and camera details removed · 4.1 MB → 620 KB");
        assert_eq!(summary(&[], 300, 300), "No hidden details found · 1 KB");
    }
}

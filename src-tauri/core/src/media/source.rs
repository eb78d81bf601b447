//! From what the user handed over to a prepared picture, off the calling thread.

use std::{
    fs::{self, File},
    io::{self, BufReader, Read, Seek},
    path::{Path, PathBuf},
};

use matinee_picture::{Edit, Facts, Format, Hdr, MAX_FILE_BYTES, Prepared, Refusal, Removed, Size};
use serde::Serialize;

use crate::{Code, Failure, Result};

/// Enough for EXIF's thumbnail and the picture's dimensions, between which some phones put 400 KB of their own.
const JPEG_HEAD_BYTES: u64 = 1 << 20;
const GLIMPSE_EDGE: u32 = 320;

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

/// Clean, and ready to publish. It serialises as its facts and what was removed.
#[derive(Serialize)]
pub struct Picture {
    #[serde(flatten)]
    pub(crate) facts: Facts,
    pub(crate) removed: Vec<Removed>,
    pub(crate) incomplete: bool,
    #[serde(skip)]
    pub(crate) source_dimensions: (u32, u32),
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
            Self::File(path) => name_of(path),
            Self::Pasted(_) | Self::Pixels { .. } => "Pasted picture".to_owned(),
        }
    }

    /// Blocks.
    pub(super) fn load(self) -> Result<Vec<u8>> {
        let name = self.name();
        let bytes = match self {
            Self::File(path) => read(&path).map_err(|error| unreadable(&name, &error))?,
            Self::Pasted(bytes) => Ok(bytes),
            Self::Pixels { width, height, rgba } => matinee_picture::png_from_rgba(width, height, rgba),
        };
        bytes.map_err(|refusal| refused(&name, &refusal))
    }
}

impl Picture {
    /// Blocks.
    pub(super) fn prepare(name: &str, source: &[u8], size: Size, hdr: Hdr, edit: &Edit) -> Result<Self> {
        let Prepared { bytes, format, facts, removed, incomplete, source_dimensions } =
            matinee_picture::prepare_with(source, size, hdr, edit).map_err(|refusal| refused(name, &refusal))?;
        Ok(Self { facts, removed, incomplete, source_dimensions, source_size: source.len() as u64, bytes, format })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The hash and an extension: it says nothing of the source, and cannot collide with another picture's.
    pub fn file_name(&self) -> String {
        format!("{}.{}", self.facts.sha256, self.format.extension())
    }

    /// Such as "Location and camera details removed · 4.1 MB → 620 KB".
    pub fn summary(&self) -> String {
        summary(&self.removed, self.incomplete, self.source_size, self.facts.size)
    }
}

pub async fn prepare(source: Source, size: Size) -> Result<Picture> {
    prepare_with(source, size, Hdr::default()).await
}

pub async fn prepare_with(source: Source, size: Size, hdr: Hdr) -> Result<Picture> {
    tokio::task::spawn_blocking(move || Picture::prepare(&source.name(), &source.load()?, size, hdr, &Edit::default()))
        .await?
}

/// Blocks.
pub(super) fn glimpse(path: &Path) -> Option<Vec<u8>> {
    let mut head = Vec::new();
    open(path).ok()?.take(JPEG_HEAD_BYTES).read_to_end(&mut head).ok()?;
    let whole = || read(path).ok()?.ok();
    match Format::sniff(&head) {
        Some(Format::Jpeg) => matinee_picture::embedded_thumbnail(&head)
            .or_else(|| matinee_picture::thumbnail(&whole()?, GLIMPSE_EDGE).ok()),
        Some(_) => None,
        None => matinee_picture::embedded_thumbnail(&whole()?),
    }
}

pub(super) fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn open(path: &Path) -> io::Result<File> {
    // Opening a pipe or a device could block for ever.
    if fs::metadata(path)?.is_file() { File::open(path) } else { Err(io::ErrorKind::Unsupported.into()) }
}

/// Looks at the headers first, so that nothing is loaded only to be refused.
fn read(path: &Path) -> io::Result<Result<Vec<u8>, Refusal>> {
    let mut file = open(path)?;
    if let Err(refusal) = matinee_picture::check(&mut BufReader::new(&file)) {
        return Ok(Err(refusal));
    }
    file.rewind()?;
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(MAX_FILE_BYTES) as usize + 1);
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(Ok(bytes))
}

pub(super) fn unreadable(name: &str, error: &io::Error) -> Failure {
    let why = match error.kind() {
        io::ErrorKind::NotFound => "was not found.".to_owned(),
        io::ErrorKind::Unsupported => "is not an ordinary file.".to_owned(),
        io::ErrorKind::PermissionDenied => "cannot be read: you do not have permission.".to_owned(),
        _ => format!("cannot be read: {error}."),
    };
    Failure::new(Code::FileUnreadable, format!("“{name}” {why}"))
}

pub(super) fn refused(name: &str, refusal: &Refusal) -> Failure {
    let code = match refusal {
        Refusal::Unsupported(_) | Refusal::Unknown | Refusal::Variant(_) => Code::PictureUnsupported,
        Refusal::TooManyBytes | Refusal::TooManyPixels { .. } | Refusal::TooManyFrames => Code::PictureTooLarge,
        Refusal::EditOutside => Code::InvalidInput,
        Refusal::Empty | Refusal::Damaged(_) => Code::PictureDamaged,
    };
    Failure::new(code, format!("“{name}” {refusal}"))
}

pub fn summary(removed: &[Removed], incomplete: bool, before: u64, after: u64) -> String {
    let mut names: Vec<&str> = removed.iter().map(|removed| removed.name()).collect();
    names.dedup();
    let mut what = match names.split_last() {
        None => "no hidden details found".to_owned(),
        Some((only, [])) => format!("{only} removed"),
        Some((last, others)) => format!("{} and {last} removed", others.join(", ")),
    };
    what[..1].make_ascii_uppercase();
    if incomplete {
        what.insert_str(0, "The file lacks part of its picture · ");
    }
    match (file_size(before), file_size(after)) {
        (before, after) if before == after => format!("{what} · {after}"),
        (before, after) => format!("{what} · {before} → {after}"),
    }
}

pub fn file_size(bytes: u64) -> String {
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
        let line = summary(&[Removed::Location, Removed::Exif], false, 4_100_000, 620_000);
        assert_eq!(line, "Location and camera details removed · 4.1 MB → 620 KB");
        assert_eq!(summary(&[], false, 300, 300), "No hidden details found · 1 KB");
    }
}

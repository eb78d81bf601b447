//! What the user handed over, and reading it.

use std::{
    fs::{self, File},
    io::{self, BufReader, Cursor, Read, Seek},
    path::{Path, PathBuf},
};

use matinee_picture::{Format, MAX_FILE_BYTES, Refusal, SNIFF_LENGTH};

use crate::{Code, Failure, Result};

/// Enough for EXIF's thumbnail and the picture's dimensions, between which some phones put 400 KB of their own.
const JPEG_HEAD_BYTES: u64 = 1 << 20;
const GLIMPSE_EDGE: u32 = 320;

#[non_exhaustive]
pub enum Source {
    File(PathBuf),
    /// A file that is on the clipboard rather than on a disk.
    Pasted(Vec<u8>),
    /// RGBA, as a clipboard gives it.
    Pixels {
        width: u32,
        height: u32,
        rgba: Vec<u8>,
    },
}

pub(super) trait Reader: Read + Seek {}
impl<T: Read + Seek> Reader for T {}

impl Source {
    /// For the user's eyes only; it is never sent anywhere.
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => name_of(path),
            Self::Pasted(bytes) if is_video(bytes) => "Pasted video".to_owned(),
            Self::Pasted(_) | Self::Pixels { .. } => "Pasted picture".to_owned(),
        }
    }

    /// Blocks. `None` for anything but a video.
    pub(super) fn open_video(&self) -> Result<Option<Box<dyn Reader + '_>>> {
        Ok(match self {
            Self::File(path) if head(path).is_ok_and(|head| is_video(&head)) => {
                Some(Box::new(open(path).map_err(|error| unreadable(&self.name(), &error))?))
            }
            Self::Pasted(bytes) if is_video(bytes) => Some(Box::new(Cursor::new(bytes))),
            _ => None,
        })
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

fn is_video(bytes: &[u8]) -> bool {
    matinee_video::is_video(&bytes[..bytes.len().min(SNIFF_LENGTH)])
}

/// Blocks. As much as a file's type is told from.
pub(super) fn head(path: &Path) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    open(path)?.take(SNIFF_LENGTH as u64).read_to_end(&mut head)?;
    Ok(head)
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

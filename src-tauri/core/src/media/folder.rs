//! A folder stands for the pictures and videos in it.

use std::{
    fs,
    path::{Path, PathBuf},
};

use super::source::{head, name_of, unreadable};
use crate::{Code, Failure, Result};

/// For the file picker, and to tell a damaged picture from a file that was never one.
pub const PICTURE_EXTENSIONS: [&str; 15] =
    ["jpg", "jpeg", "jfif", "png", "apng", "webp", "gif", "heic", "heif", "hif", "avif", "jxl", "tif", "tiff", "bmp"];
pub const VIDEO_EXTENSIONS: [&str; 4] = ["mp4", "m4v", "mov", "3gp"];

#[non_exhaustive]
pub struct Folder {
    /// In the order of a file manager: without regard to case, and 2 before 10.
    pub pictures: Vec<PathBuf>,
    /// Says what else was there.
    pub remark: Option<String>,
}

/// Blocks. Folders inside it are not entered.
pub fn read_folder(path: &Path) -> Result<Folder> {
    read(path, is_picture)
}

/// As [`read_folder`], with the MP4 and MOV files among the pictures.
pub fn read_folder_with_videos(path: &Path) -> Result<Folder> {
    read(path, |file| is_picture(file) || (file.is_file() && is_named(file, &VIDEO_EXTENSIONS)))
}

fn read(path: &Path, is_wanted: fn(&Path) -> bool) -> Result<Folder> {
    let name = name_of(path);
    let entries = fs::read_dir(path).and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
    let visible = entries
        .map_err(|error| unreadable(&name, &error))?
        .into_iter()
        .map(|entry| entry.path())
        .filter(|path| !is_hidden(path));
    let (mut pictures, others): (Vec<PathBuf>, Vec<PathBuf>) = visible.partition(|path| is_wanted(path));
    if pictures.is_empty() {
        return Err(Failure::new(
            Code::PictureUnsupported,
            format!("The folder “{name}” has no pictures directly in it."),
        ));
    }
    pictures.sort_by(|a, b| {
        alphanumeric_sort::compare_str(name_of(a).to_lowercase(), name_of(b).to_lowercase()).then(a.cmp(b))
    });
    let remark = match others.as_slice() {
        [] => None,
        [only] => {
            Some(format!("“{}” in “{name}” is not a picture or an MP4 or MOV video, and was left out.", name_of(only)))
        }
        many => {
            Some(format!("{} things in “{name}” are not pictures or MP4 or MOV videos, and were left out.", many.len()))
        }
    };
    Ok(Folder { pictures, remark })
}

fn is_hidden(path: &Path) -> bool {
    let name = name_of(path).to_lowercase();
    name.starts_with('.') || name == "thumbs.db" || name == "desktop.ini"
}

fn is_picture(path: &Path) -> bool {
    let looks_so = || head(path).is_ok_and(|head| matinee_picture::is_picture(&head));
    path.is_file() && (is_named(path, &PICTURE_EXTENSIONS) || looks_so())
}

fn is_named(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|known| found.eq_ignore_ascii_case(known)))
}

//! A folder stands for the pictures in it.

use std::{
    fs::{self, File},
    io::Read,
    path::{Path, PathBuf},
};

use matinee_picture::SNIFF_LENGTH;

use super::source::{name_of, unreadable};
use crate::{Code, Failure, Result};

/// For the file picker, and to tell a damaged picture from a file that was never one.
pub const PICTURE_EXTENSIONS: [&str; 15] =
    ["jpg", "jpeg", "jfif", "png", "apng", "webp", "gif", "heic", "heif", "hif", "avif", "jxl", "tif", "tiff", "bmp"];

#[non_exhaustive]
pub struct Folder {
    /// In the order of a file manager: without regard to case, and 2 before 10.
    pub pictures: Vec<PathBuf>,
    /// Says what else was there.
    pub remark: Option<String>,
}

/// Blocks. Folders inside it are not entered.
pub fn read_folder(path: &Path) -> Result<Folder> {
    let name = name_of(path);
    let entries = fs::read_dir(path).and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
    let visible = entries
        .map_err(|error| unreadable(&name, &error))?
        .into_iter()
        .map(|entry| entry.path())
        .filter(|path| !is_hidden(path));
    let (mut pictures, others): (Vec<PathBuf>, Vec<PathBuf>) = visible.partition(|path| is_picture(path));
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
        [only] => Some(format!("“{}” in “{name}” is not a picture, and was left out.", name_of(only))),
        many => Some(format!("{} things in “{name}” are not pictures, and were left out.", many.len())),
    };
    Ok(Folder { pictures, remark })
}

fn is_hidden(path: &Path) -> bool {
    let name = name_of(path).to_lowercase();
    name.starts_with('.') || name == "thumbs.db" || name == "desktop.ini"
}

fn is_picture(path: &Path) -> bool {
    let is_named_so =
        path.extension().is_some_and(|found| PICTURE_EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)));
    let head = || {
        let mut head = Vec::new();
        File::open(path).and_then(|file| file.take(SNIFF_LENGTH as u64).read_to_end(&mut head)).map(|_| head)
    };
    path.is_file() && (is_named_so || head().is_ok_and(|head| matinee_picture::is_picture(&head)))
}

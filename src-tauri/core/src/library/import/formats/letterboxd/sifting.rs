//! Counts what is not imported, and drops it before it can be kept with an unfinished import.

use encoding_rs::WINDOWS_1252;

use crate::library::import::{
    file_names::{has_extension, within_export, words},
    files::ExportFile,
    history::Unread,
    tables::{Header, Layout, Table, text_of},
};

/// Gives the file back unless it is one of those. Of the profile it gives only the favourites.
pub fn sift(file: ExportFile, unread: &mut Unread) -> Option<ExportFile> {
    let (path, name) = (within_export(&file.name), words(&file.name).concat());
    let is_deleted = path.starts_with("deleted/");
    let what = match &*name {
        _ if !has_extension(&file.name, &["csv"]) => return Some(file),
        _ if path.starts_with("deleted/lists/") => {
            unread.add("Lists that you deleted on Letterboxd", 1);
            return None;
        }
        _ if is_deleted => "Entries and comments that you deleted on Letterboxd",
        "profile" => return Some(favourites_only(file, unread)),
        "comments" => "Comments on reviews and lists",
        "reviews" if path.starts_with("likes/") => "Likes of other people’s reviews",
        "lists" if path.starts_with("likes/") => "Likes of other people’s lists",
        _ => return Some(file),
    };
    match table(&file, |header| header.has_all(&["date", "content"]) || (is_deleted && header.has("date"))) {
        Some(table) => {
            unread.add(what, table.rows.len());
            unread.rows += table.rows.len() as u32;
        }
        None if is_deleted => unread.add_files(&[file.name]),
        None => return Some(file),
    }
    None
}

fn favourites_only(file: ExportFile, unread: &mut Unread) -> ExportFile {
    let Some(profile) = table(&file, |header| header.has_any(&["favoritefilms", "datejoined"])) else { return file };
    unread.add("Your Letterboxd profile, but for its favourite films", 1);
    let links: Vec<&str> = profile.column(profile.header.position("favoritefilms")).collect();
    ExportFile { bytes: format!("Favorite Films\n\"{}\"\n", links.join(",").replace('"', "")).into(), ..file }
}

fn table(file: &ExportFile, is_header: impl Fn(&Header) -> bool) -> Option<Table> {
    let text = text_of(&file.bytes, WINDOWS_1252);
    let (layout, ()) = Layout::find(&text, |header| is_header(header).then_some(()))?;
    Table::read(&file.name, &text, layout).ok()
}

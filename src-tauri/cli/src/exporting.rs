//! `export`.

use std::path::Path;

use clap::ValueEnum;
use matinee_core::{ExportFormat, Exported, Result};
use serde_json::json;

use crate::{
    location::Location,
    output::{Exit, Output},
};

#[derive(Clone, Copy, ValueEnum)]
pub enum ExportName {
    /// The whole library and its lists as JSON, which `import` reads back
    Matinee,
    /// CSV that Letterboxd imports, with files beside it for the watchlist and each list
    Letterboxd,
    /// Signed events, one a line
    Jsonl,
}

pub async fn export(location: &Location, format: ExportName, path: &Path, output: Output) -> Result<Exit> {
    let (profile, format) = match format {
        ExportName::Matinee => (location.open().await?, ExportFormat::Matinee),
        ExportName::Letterboxd => (location.open().await?, ExportFormat::Letterboxd),
        ExportName::Jsonl => (location.open_unlocked().await?, ExportFormat::Jsonl),
    };
    let Exported { films, watchlist_films, lists, left_out, files, problem, .. } =
        profile.library().export(format, path).await?;
    if let Some(why) = problem {
        output.caution(&format!("Reviews that you published elsewhere may be missing. {why}"));
    }
    if left_out > 0 {
        output.caution(&format!("This format holds only films. Series and books left out: {left_out}."));
    }
    let what = match format {
        ExportFormat::Matinee => format!("Works: {films}. Lists: {lists}."),
        ExportFormat::Letterboxd => {
            format!("Films seen: {films}. On the watchlist: {watchlist_films}. Lists: {lists}.")
        }
        _ => format!("Reviews: {films}."),
    };
    let files: Vec<String> = files.iter().map(|file| file.display().to_string()).collect();
    output.result(&json!({ "count": films, "files": files }), &format!("{what}\n{}", files.join("\n")));
    Ok(Exit::Done)
}
